"""This checkout and the release that it is measured against, each with a folder and a cache of its own."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tests.helpers import ROOT

RELEASE = "fae74ed"
IMPORTS_FROM = "import os, sys, tetrisproof as t; assert os.path.samefile(t.__file__, sys.argv[1]), t.__file__"


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # 0 where there is no /proc


def resident_megabytes(pid):
    pages = int(Path(f"/proc/{pid}/statm").read_text("utf-8").split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def with_workers(pid):
    return [pid, *Path(f"/proc/{pid}/task/{pid}/children").read_text("utf-8").split()]


class Version:
    def __init__(self, source, folder, specs):
        self.folder = folder
        own = {"PYTHONPATH": str(source / "editable"), "TETRISPROOF_CACHE": str(folder / "cache")}
        self.environment = os.environ | own
        for name in ("paper", "examples"):
            shutil.copytree(specs / name, folder / "specs" / name)
        self.python("-m", "compileall", "-q", source / "generator")
        # If both versions imported one source, every ratio would read 1.
        self.python("-c", IMPORTS_FROM, source / "generator/__init__.py")

    def python(self, *arguments, cwd=None, statuses=(0,), quiet=False):
        command = [sys.executable, *map(str, arguments)]
        samples = [0.0]
        finished = threading.Event()

        def sample():
            while not finished.wait(0.02):
                with suppress(OSError):
                    samples.append(sum(map(resident_megabytes, with_workers(process.pid))))

        start = time.perf_counter()
        output = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL if quiet else None}
        process = subprocess.Popen(command, cwd=cwd or self.folder, env=self.environment, **output)
        threading.Thread(target=sample).start()
        status = process.wait()
        seconds = time.perf_counter() - start
        finished.set()
        if status not in statuses:
            raise subprocess.CalledProcessError(status, command)
        return Cost(seconds, max(samples))

    def run(self, *arguments):
        return self.python("-W", "ignore::UserWarning", "-m", "tetrisproof", *arguments)  # Some inputs draw many.

    def remove(self, *names):
        for name in names:
            shutil.rmtree(self.folder / name, ignore_errors=True)


def release_and_checkout(scratch):
    """The release comes from git, and runs on the libraries of this environment."""
    source = scratch / RELEASE
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(source, filter="data")
    specs = source / "specs"  # Both build these, so that they do the same work.
    return Version(source, scratch / "release", specs), Version(ROOT, scratch / "checkout", specs)
