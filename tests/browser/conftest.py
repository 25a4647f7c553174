import os
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.tools import need

HEIGHT = 900
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
LEAN = [
    "--disable-gpu",
    "--window-size=100,100",  # for `Undrawn`; a viewport sets its own size
    # RenderDocument makes every page load dearer. The flag replaces Playwright's own, so the rest repeats that.
    "--disable-features=RenderDocument,PaintHolding,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying",
]
# The first that is installed. The headless shell draws pages as the full browser does, for half the work.
BROWSERS = (os.environ.get("CHROMIUM", "chromium-headless-shell"), "chromium", "chromium-browser", "google-chrome")
# Only rules that can find something serious are run, and the shapes of drawings, which no rule is about, are left out.
# Of the words of a listing that have one colour, twenty keep it.
AXE = """async () => {
  const isSerious = (each) => ["serious", "critical"].includes(each.impact);
  const mild = axe._audit.rules.filter((rule) => rule.impact && !isSerious(rule));
  const rules = Object.fromEntries(mild.map((rule) => [rule.id, { enabled: false }]));
  document.querySelectorAll(".panel svg :is(path, circle)").forEach((shape) => shape.remove());
  for (const kind of new Set([...document.querySelectorAll("pre span[class]")].map((span) => span.className))) {
    const alike = [...document.querySelectorAll(`pre span[class="${kind}"]`)];
    alike.slice(20).forEach((span) => span.replaceWith(...span.childNodes));
  }
  const { violations } = await axe.run({ preload: false, resultTypes: ["violations"], rules });
  return violations.filter(isSerious).map((each) => [each.id, each.nodes[0].html.slice(0, 200)]);
}"""


@pytest.fixture(scope="package")
def browser():
    program = need(*BROWSERS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET + LEAN)


def watched(page, trouble):
    page.on("console", lambda message: message.type in ("error", "warning") and trouble.append(message.text))
    page.on("pageerror", trouble.append)
    # Leaving a page aborts what it was still loading, which is no failure.
    page.on("requestfailed", lambda request: "ABORTED" in request.failure or trouble.append(request.url))
    page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))
    return page


def address(site, path):
    return path.as_uri() if isinstance(path, Path) else f"{site.as_uri()}/{path}"


@pytest.fixture
def visit(browser, site):
    """Opens a page from file://. The test fails on any console error, failed request or network request."""
    contexts, trouble = [], []

    def visit(path, width=1100, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": HEIGHT}, **options))
        page = watched(contexts[-1].new_page(), trouble)
        page.goto(address(site, path))
        return page

    yield visit
    seen = list(trouble)
    for context in contexts:
        context.close()
    assert seen == []


class Undrawn:
    """A tab whose pages are laid out in full, with only a corner turned into pixels. They cannot be clicked."""

    def __init__(self, context, site):
        self.trouble = []
        self.page = watched(context.new_page(), self.trouble)
        self._site = site
        self._session = context.new_cdp_session(self.page)

    def resize(self, width):
        size = {"width": width, "height": HEIGHT, "deviceScaleFactor": 1, "mobile": False, "dontSetVisibleSize": True}
        self._session.send("Emulation.setDeviceMetricsOverride", size)

    def open(self, path, **options):
        self.page.goto(address(self._site, path), **options)
        return self.page


@pytest.fixture
def undrawn(browser, site):
    """As `visit`, but quicker, for tests that only measure. Each test has a tab of its own."""
    with browser.new_context(no_viewport=True, color_scheme="light") as context:
        tab = Undrawn(context, site)
        tab.resize(1100)
        yield tab
        seen = list(tab.trouble)
    assert seen == []


@pytest.fixture(scope="session")
def serious_violations():
    """A function that lists the serious faults of accessibility that axe finds in a page."""
    axe = Path(need("node_modules/axe-core/axe.min.js"))

    def violations(page):
        if not page.evaluate("'axe' in window"):
            # The browser keeps the compiled code of a script that has an address. A served page may not load a file.
            page.add_script_tag(**({"url": axe.as_uri()} if page.url.startswith("file:") else {"path": axe}))
        return [tuple(violation) for violation in page.evaluate(AXE)]

    return violations


@pytest.fixture(scope="session")
def invalid_html():
    """A function that lists the Nu validator's complaints about the pages in some folders."""
    command = [
        need("java"),
        *("-Xss4m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),  # The last two halve its work.
        "-jar",
        need("node_modules/vnu-jar/build/dist/vnu.jar"),
        "--errors-only",
        "--no-langdetect",  # It can only warn.
        "--skip-non-html",
    ]

    def complaints(*folders):
        result = subprocess.run([*command, *folders], capture_output=True, text=True)
        found = [line for line in result.stderr.splitlines() if not line.startswith("Picked up ")]
        assert bool(found) == bool(result.returncode), result.stderr[:2000]
        return found

    return complaints
