"""Running the checkout in a folder and with a cache of its own, and measuring time and memory."""

import os
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tests.helpers import ROOT


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # 0 where there is no /proc


def resident_megabytes(pid):
    pages = int(Path(f"/proc/{pid}/statm").read_text("utf-8").split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def with_workers(pid):
    return [pid, *Path(f"/proc/{pid}/task/{pid}/children").read_text("utf-8").split()]


class Runner:
    def __init__(self, folder):
        self.folder = folder
        self.environment = os.environ | {"TETRISPROOF_CACHE": str(folder / "cache")}
        self.python("-m", "compileall", "-q", ROOT / "generator")

    def python(self, *arguments):
        command = [sys.executable, *map(str, arguments)]
        samples = [0.0]
        finished = threading.Event()

        def sample():
            while not finished.wait(0.02):
                with suppress(OSError):
                    samples.append(sum(map(resident_megabytes, with_workers(process.pid))))

        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=self.folder, env=self.environment, stdout=subprocess.DEVNULL)
        threading.Thread(target=sample).start()
        status = process.wait()
        seconds = time.perf_counter() - start
        finished.set()
        if status:
            raise subprocess.CalledProcessError(status, command)
        return Cost(seconds, max(samples))

    def run(self, *arguments):
        return self.python("-W", "ignore::UserWarning", "-m", "tetrisproof", *arguments)  # Some inputs draw many.

    def remove(self, *names):
        for name in names:
            shutil.rmtree(self.folder / name, ignore_errors=True)
