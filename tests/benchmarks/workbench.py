"""The workbench in Chromium, over loopback."""

import gzip
import os
import shutil
import time
from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser.conftest import QUIET
from tests.helpers import served


def measure(site):
    """Megabytes to download, and the seconds to the first figure and for an edit."""
    files = [site / "workbench.html", *(site / "workbench").iterdir(), *(site / "assets").iterdir()]
    size, firsts, edits = sum(len(gzip.compress(path.read_bytes())) for path in files), [], []
    program = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    with served(site) as address, sync_playwright() as playwright:
        for _ in range(3):
            browser = playwright.chromium.launch(executable_path=program, args=QUIET)
            page, start = browser.new_page(), time.perf_counter()
            page.goto(f"{address}/workbench.html#numbers=4,5,5,6,4,4")
            page.wait_for_function("document.querySelector('.result h2').textContent.includes('6')", timeout=60_000)
            firsts.append(time.perf_counter() - start)
            for numbers in ("5, 5, 6, 5, 5, 6", "3, 3, 4, 3, 4, 3", "4, 4, 6, 4, 5, 5"):
                start = time.perf_counter()
                page.locator("[name=numbers]").fill(numbers)
                page.wait_for_function(
                    "(n) => document.querySelector('.result h2').textContent.includes(n)", arg=numbers
                )
                edits.append(time.perf_counter() - start)
            browser.close()
    return size / 1e6, min(firsts), median(edits)
