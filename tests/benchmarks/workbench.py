"""The workbench in Chromium, over loopback."""

import shutil
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.benchmarks.measuring import Cost, resident_megabytes
from tests.browser.conftest import BROWSERS, QUIET
from tests.helpers import served

PATIENCE_MS = 120_000
EDITS = ("5, 5, 6, 5, 5, 6", "3, 3, 4, 3, 4, 3", "4, 4, 6, 4, 5, 5")
TITLE_HAS = "(numbers) => document.querySelector('.result h2').textContent.includes(numbers)"


@contextmanager
def new_page():
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=program, args=QUIET).new_page()
        page.set_default_timeout(PATIENCE_MS)
        yield page


@contextmanager
def first_figure(site):
    """The page in a new Chromium, once it shows its first figure, and the seconds that this took."""
    with served(site) as address, new_page() as page:
        began = time.perf_counter()
        page.goto(f"{address}/workbench.html#numbers=4,5,5,6,4,4")
        page.wait_for_function(TITLE_HAS, arg="4, 5, 5, 6, 4, 4")
        yield page, time.perf_counter() - began


def start(site):
    """The time to the first figure, and the browser's memory then."""
    with first_figure(site) as (page, seconds):
        processes = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
        sizes = [resident_megabytes(process["id"]) for process in processes if Path("/proc").exists()]
        return Cost(seconds, sum(sizes))


def edits(site):
    times = []
    with first_figure(site) as (page, _):
        for numbers in EDITS * 3:
            began = time.perf_counter()
            page.locator("[name=numbers]:visible").fill(numbers)
            page.wait_for_function(TITLE_HAS, arg=numbers)
            times.append(time.perf_counter() - began)
    return Cost(median(times), 0)
