"""`tetrisproof serve` and `mkdocs serve`, on loopback, while one of the same twelve chapters is edited."""

import random
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from statistics import median
from urllib.request import urlopen

from tests.benchmarks.measuring import resident_megabytes
from tests.benchmarks.workbench import new_page
from tests.helpers import write

SECTION = "## Part {0}\n\nA bucket of $a_{{{0}}}$ cells, with *one* notch. " + "More words follow it. " * 25 + "\n\n"
PATIENCE_SECONDS = 120


def chapter(week, edit=0):
    sections = "".join(SECTION.format(n) for n in range(12))
    return f"---\nkind: chapter\ntitle: Week {week}\n---\nEdit {edit}.\n\n::: figure f{week}\n:::\n\n{sections}"


def write_notes(folder):
    files = {"mkdocs.yml": "site_name: Course\ndocs_dir: notes\nuse_directory_urls: false"}
    for week in range(12):
        files[f"notes/week{week}.md"] = chapter(week)
        files[f"notes/f{week}.yaml"] = f"kind: instance\nnumbers: 3 3 4 3 3 4\ntitle: Figure {week}"
    write(folder, files)


def edit(folder, number):
    write(folder, {"notes/week5.md": chapter(5, number)})


def wait_for(address, words):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError), urlopen(address) as page:
            if words in page.read().decode():
                return
        time.sleep(0.05)
    raise TimeoutError(address)


@contextmanager
def serving(runner, program):
    """Starts a server on fresh notes, and yields its process and the address of the chapter that is edited."""
    write_notes(runner.folder)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    options = {"tetrisproof": ["notes", "--port", str(port)], "mkdocs": ["--livereload", "-a", f"127.0.0.1:{port}"]}
    command = [sys.executable, "-m", program, "serve", *options[program]]
    silent = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=runner.folder, env=runner.environment, **silent) as server:
        try:
            address = f"http://127.0.0.1:{port}/week5.html"
            wait_for(address, "Edit 0.")
            yield server, address
        finally:
            server.terminate()


def seconds_to_see_an_edit(runner, program, edits=15):
    """The median time from saving a chapter until the browser, left to itself, shows the new words."""
    rng = random.Random(1)
    times = []
    with serving(runner, program) as (_, address), new_page() as page:
        # MkDocs' theme asks another site for its highlighter.
        page.route(lambda url: not url.startswith("http://127.0.0.1"), lambda route: route.abort())
        page.goto(address)
        for number in range(1, edits + 1):
            page.wait_for_timeout(1000 + 1000 * rng.random())  # so that the edits do not fall in step with any polling
            began = time.perf_counter()
            edit(runner.folder, number)
            page.wait_for_function("(words) => document.body?.textContent.includes(words)", arg=f"Edit {number}.")
            times.append(time.perf_counter() - began)
    return median(times)


def megabytes_after(runner, counts):
    """The memory of `tetrisproof serve` after each of these numbers of edits."""
    sizes = []
    with serving(runner, "tetrisproof") as (server, address):
        for number in range(1, max(counts) + 1):
            edit(runner.folder, number)
            wait_for(address, f"Edit {number}.")
            if number in counts:
                sizes.append(resident_megabytes(server.pid))
    return sizes
