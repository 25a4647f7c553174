"""The README's two commands for a machine without make: `python tasks.py site` and `python tasks.py test`."""

import os
import subprocess
import sys
import venv
from pathlib import Path

# For each task, what to install, and then the module to run with its arguments.
TASKS = {
    "site": (".", ["tetrisproof", "build", "--strict"]),
    "test": (".[slides,dev]", ["pytest", "-n", "auto"]),
}


def run_module(python: Path, arguments: list[str]) -> None:
    """Returns only if the module succeeds."""
    status = subprocess.call([python, "-m", *arguments])
    if status != 0:
        sys.exit(status)


def main(arguments: list[str]) -> None:
    if len(arguments) != 1 or arguments[0] not in TASKS:
        sys.exit(__doc__)
    package, command = TASKS[arguments[0]]
    os.chdir(Path(__file__).parent)
    python = Path(".venv", "Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(".venv", with_pip=True)
    run_module(python, ["pip", "install", "--quiet", "--disable-pip-version-check", "-e", package])
    run_module(python, command)


if __name__ == "__main__":
    main(sys.argv[1:])
