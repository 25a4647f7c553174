"""Running the command in a fork of a process that has already imported it, which is most of a small run's time."""

import multiprocessing
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

AVAILABLE = sys.platform == "linux"


def _as_the_command(arguments, cwd, environment, first, folder):
    from tetrisproof.cli import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, name in (1, "stdout"), (2, "stderr"):
        os.dup2(os.open(Path(folder, name), os.O_WRONLY | os.O_CREAT), descriptor)
    multiprocessing.set_start_method(None, force=True)  # Its own workers start as they usually do.
    sys.argv = ["tetrisproof", *arguments]
    exec(first, {})
    main()


def run(arguments, cwd, environment, first):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["tests.preloaded"])
    with TemporaryDirectory() as folder:
        given = (arguments, cwd or os.getcwd(), environment, first, folder)
        process = context.Process(target=_as_the_command, args=given)
        process.start()
        process.join()
        output = [Path(folder, name).read_text("utf-8") for name in ("stdout", "stderr")]
    return subprocess.CompletedProcess(arguments, process.exitcode, *output)
