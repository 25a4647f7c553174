import os

import pytest
from playwright.sync_api import sync_playwright

from tests.helpers import need

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# RenderDocument makes every page load a fifth dearer. The flag replaces Playwright's own, so the rest repeats that.
LEAN = ["--disable-features=RenderDocument,PaintHolding,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying"]
# The first that is installed. The headless shell draws pages as the full browser does, for half the work.
BROWSERS = (os.environ.get("CHROMIUM", "chromium-headless-shell"), "chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="package")
def browser():
    program = need(*BROWSERS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET + LEAN)


@pytest.fixture
def visit(browser, site):
    """Opens a page from file://. The test fails on any console error, failed request or network request."""
    contexts, trouble = [], []

    def visit(path, width=1100, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type in ("error", "warning") and trouble.append(message.text))
        page.on("pageerror", trouble.append)
        # Leaving a page aborts what it was still loading, which is no failure.
        page.on("requestfailed", lambda request: "ABORTED" in request.failure or trouble.append(request.url))
        page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))
        page.goto(f"{site.as_uri()}/{path}")
        return page

    visit.trouble = trouble
    yield visit
    seen = list(trouble)
    for context in contexts:
        context.close()
    assert seen == []
