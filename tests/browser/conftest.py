import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.helpers import need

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


@pytest.fixture(scope="package")
def shared_tab(browser, site):
    with browser.new_context(no_viewport=True) as context:
        yield Undrawn(context, site)


@pytest.fixture
def undrawn(shared_tab):
    """As `visit`, but quicker, for tests that only measure."""
    shared_tab.page.emulate_media(color_scheme="light")
    shared_tab.resize(1100)
    yield shared_tab
    seen = list(shared_tab.trouble)
    shared_tab.page.goto("about:blank")
    shared_tab.trouble.clear()
    assert seen == []
