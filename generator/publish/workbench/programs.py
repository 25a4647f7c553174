"""Finding and running npm, pip and Node.js."""

import shutil
import subprocess
import sys
from pathlib import Path

_SECONDS = 300


class Failed(Exception):
    """A program could not start, timed out, or exited with an error. The message is the reason, in one line."""


def find(name: str) -> str | None:
    if sys.platform == "win32":
        # Given a bare name, Python 3.12.0 finds npm's shell script, which Windows cannot run.
        return shutil.which(f"{name}.cmd") or shutil.which(f"{name}.exe")
    return shutil.which(name)


def _reason(stderr: bytes) -> str:
    lines = stderr.decode(errors="replace").strip().splitlines()
    for line in lines:
        if "error" in line.lower():
            return line
    return lines[-1] if lines else "no reason"


def run(command: list[str], folder: Path) -> None:
    """Runs a command in `folder` with its output hidden. Raises Failed if it cannot start, times out or fails."""
    try:
        result = subprocess.run(command, cwd=folder, capture_output=True, timeout=_SECONDS, stdin=subprocess.DEVNULL)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Failed(str(error)) from None
    if result.returncode:
        raise Failed(_reason(result.stderr))
