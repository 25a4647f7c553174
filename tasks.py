"""The README's two commands for a machine without make: `python tasks.py site` and `python tasks.py test`."""

import os
import subprocess
import sys
import venv
from pathlib import Path

TASKS = {"site": (".", ["tetrisproof", "build"]), "test": (".[slides,dev]", ["pytest", "-n", "auto"])}

if __name__ == "__main__":
    if sys.argv[1:] not in (["site"], ["test"]):
        sys.exit(__doc__)
    os.chdir(Path(__file__).parent)
    python = Path(".venv", "Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(".venv", with_pip=True)
    package, module = TASKS[sys.argv[1]]
    for arguments in (["pip", "install", "--quiet", "--disable-pip-version-check", "-e", package], module):
        if status := subprocess.call([python, "-m", *arguments]):
            sys.exit(status)
