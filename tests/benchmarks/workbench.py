"""The workbench in Chromium, over loopback, and a bare load of Pyodide to hold it against."""

import gzip
import shutil
import threading
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser.conftest import BROWSERS, QUIET
from tests.helpers import write
from tetrisproof.publish.workbench.fetch import pyodide_files, pyodide_tarball

RUNS = 3
PATIENCE_MS = 120_000
EDITS = ("5, 5, 6, 5, 5, 6", "3, 3, 4, 3, 4, 3", "4, 4, 6, 4, 5, 5")
TITLE_HAS = "(numbers) => document.querySelector('.result h2').textContent.includes(numbers)"
BARE = {
    "bare.html": """<!doctype html><script>
        new Worker("bare.mjs", { type: "module" }).onmessage = () => { window.loaded = true; };
    </script>""",
    "bare.mjs": """import { loadPyodide } from "./pyodide.mjs";
        await loadPyodide();
        postMessage("loaded");""",
}


class Handler(SimpleHTTPRequestHandler):
    # Unlike the workbench, a bare Pyodide needs the right type for WebAssembly.
    extensions_map = {".wasm": "application/wasm", ".mjs": "text/javascript", ".js": "text/javascript"}  # noqa: RUF012

    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def new_page():
    """In a new Chromium, which has nothing cached."""
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program, args=QUIET) as browser:
        page = browser.new_page()
        page.set_default_timeout(PATIENCE_MS)
        yield page


def megabytes(site):
    files = [site / "workbench.html", *(site / "workbench").iterdir(), *(site / "assets").iterdir()]
    sizes = [len(gzip.compress(path.read_bytes())) for path in files]
    return sum(sizes) / 1e6


def first_figure(page, address):
    start = time.perf_counter()
    page.goto(f"{address}/workbench.html#numbers=4,5,5,6,4,4")
    page.wait_for_function(TITLE_HAS, arg="4, 5, 5, 6, 4, 4")
    return time.perf_counter() - start


def edit(page, numbers):
    start = time.perf_counter()
    page.locator("[name=numbers]:visible").fill(numbers)
    page.wait_for_function(TITLE_HAS, arg=numbers)
    return time.perf_counter() - start


def measure(site, runs=RUNS):
    """Megabytes to download, and the seconds to the first figure and for an edit."""
    firsts = []
    edits = []
    with served(site) as address:
        for _ in range(runs):
            with new_page() as page:
                firsts.append(first_figure(page, address))
                edits += [edit(page, numbers) for numbers in EDITS]
    return megabytes(site), min(firsts), median(edits)


def bare_load(folder, runs=RUNS):
    """The seconds until a worker has loaded the unchanged Pyodide, whose npm package is kept in the folder."""
    folder = Path(folder)
    write(folder, BARE)
    tarball = pyodide_tarball(folder)
    for name, data in pyodide_files(tarball).items():
        (folder / name).write_bytes(data)
    loads = []
    with served(folder) as address:
        for _ in range(runs):
            with new_page() as page:
                start = time.perf_counter()
                page.goto(f"{address}/bare.html")
                page.wait_for_function("window.loaded")
                loads.append(time.perf_counter() - start)
    return min(loads)
