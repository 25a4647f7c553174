import os
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.tools import need

HEIGHT = 900
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# The first that is installed. The headless shell draws pages as the full browser does, for half the work.
BROWSERS = (os.environ.get("CHROMIUM", "chromium-headless-shell"), "chromium", "chromium-browser", "google-chrome")
AXE = "axe.run({preload: false, resultTypes: ['violations']})"


@pytest.fixture(scope="package")
def browser():
    program = need(*BROWSERS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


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

    visit.trouble = trouble
    yield visit
    seen = list(trouble)
    for context in contexts:
        context.close()
    assert seen == []


@pytest.fixture(scope="session")
def serious_violations():
    """A function that lists the serious faults of accessibility that axe finds in a page."""
    axe = Path(need("node_modules/axe-core/axe.min.js"))

    def violations(page):
        page.add_script_tag(path=axe)
        serious = [each for each in page.evaluate(AXE)["violations"] if each["impact"] in ("serious", "critical")]
        return [(each["id"], each["nodes"][0]["html"][:200]) for each in serious]

    return violations


@pytest.fixture(scope="session")
def invalid_html():
    """A function that lists the Nu validator's complaints about the pages in some folders."""
    command = [
        need("java"),
        "-Xss4m",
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
