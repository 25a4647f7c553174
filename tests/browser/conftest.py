import os
from functools import partial
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.helpers import need

HEIGHT = 900
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
LEAN = [
    "--disable-gpu",
    "--window-size=100,100",  # for `undrawn`; a viewport sets its own size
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


def lay_out(session, width):
    """As in a window of this width, of which only a corner is turned into pixels."""
    metrics = {"width": width, "height": HEIGHT, "deviceScaleFactor": 1, "mobile": False, "dontSetVisibleSize": True}
    session.send("Emulation.setDeviceMetricsOverride", metrics)


@pytest.fixture
def visit(browser, site):
    """Opens a page from file://. The test fails on any console error, failed request or network request."""
    contexts, trouble = [], []

    def visit(path, width=1100, undrawn=False, **options):
        """A page that is `undrawn` can be measured but not clicked. Its `lay_out` changes its width."""
        size = {"no_viewport": True} if undrawn else {"viewport": {"width": width, "height": HEIGHT}}
        contexts.append(browser.new_context(**size, **options))
        page = contexts[-1].new_page()
        if undrawn:
            page.lay_out = partial(lay_out, contexts[-1].new_cdp_session(page))
            page.lay_out(width)
        page.on("console", lambda message: message.type in ("error", "warning") and trouble.append(message.text))
        page.on("pageerror", trouble.append)
        # Leaving a page aborts what it was still loading, which is no failure.
        page.on("requestfailed", lambda request: "ABORTED" in request.failure or trouble.append(request.url))
        page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))
        page.goto(path.as_uri() if isinstance(path, Path) else f"{site.as_uri()}/{path}")
        return page

    visit.trouble = trouble
    yield visit
    seen = list(trouble)
    for context in contexts:
        context.close()
    assert seen == []
