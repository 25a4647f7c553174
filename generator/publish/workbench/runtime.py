"""Python for the browser and the libraries that the engine needs, fetched once with npm and pip."""

import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from ...cache import digest, read_entry, write_entry
from ...errors import UsageError

PYODIDE, PYTHON, PLATFORM = "314.0.8", "3.14", "pyemscripten_2026_0_wasm32"
LIBRARIES = (
    *("annotated-types==0.8.0", "jinja2==3.1.6", "latex2mathml==3.81.1", "markdown-it-py==4.4.0", "markupsafe==3.0.4"),
    *("mdit-py-plugins==0.8.0", "mdurl==0.1.2", "pydantic==2.14.4", "pydantic-core==2.50.5", "pyyaml==6.0.5"),
    *("svgwrite==1.4.3", "typing-extensions==4.16.0", "typing-inspection==0.4.5"),
)
_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip")
_SECONDS = 300
_NOTICE = f"""The workbench runs on the software below, with some files that it does not need left out.

Pyodide {PYODIDE} is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, and the notices of what it contains, are at https://github.com/pyodide/pyodide
It contains CPython {PYTHON}, under the Python Software Foundation License: https://docs.python.org/{PYTHON}/license.html
"""


def archive(files: Mapping[str, bytes]) -> bytes:
    """With no dates, so that equal files give equal bytes."""
    data = BytesIO()
    with zipfile.ZipFile(data, "w") as made:
        for name in sorted(files):
            made.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _run(client: str, command: list[str], folder: Path) -> None:
    try:
        result = subprocess.run(command, cwd=folder, capture_output=True, timeout=_SECONDS, stdin=subprocess.DEVNULL)
        lines = result.stderr.decode(errors="replace").strip().splitlines()
        said = next((line for line in lines if "error" in line.lower()), "".join(lines[-1:])) or "no reason"
        if not result.returncode:
            return
    except (OSError, subprocess.TimeoutExpired) as error:
        said = str(error)
    raise UsageError(
        f"{client} could not fetch the workbench's runtime, which needs the network once. Nothing was written; "
        f"without --workbench the build is offline. {client} said: {said}"
    )


def _pyodide(folder: Path) -> dict[str, bytes]:
    if not (npm := shutil.which("npm")):
        raise UsageError("--workbench needs npm, which comes with Node.js, and it was not found. Nothing was written.")
    _run("npm", [npm, "pack", f"pyodide@{PYODIDE}", "--ignore-scripts", "--fetch-retries=0"], folder)
    with tarfile.open(folder / f"pyodide-{PYODIDE}.tgz") as package:
        return {name: file.read() for name in _FILES if (file := package.extractfile(f"package/{name}"))}


def _libraries(folder: Path) -> dict[str, bytes]:
    # PyYAML and MarkupSafe have no wheel for the browser. Their Linux ones work without the native part.
    platforms = ["--platform", PLATFORM, "--platform", "manylinux2014_x86_64", "--python-version", PYTHON]
    options = ["--no-deps", "--only-binary=:all:", "--retries=1", "--disable-pip-version-check", "--no-input"]
    _run("pip", [sys.executable, "-m", "pip", "download", *options, *platforms, *LIBRARIES], folder)
    files: dict[str, bytes] = {}
    for path in sorted(folder.glob("*.whl")):
        with zipfile.ZipFile(path) as wheel:
            names = [name for name in wheel.namelist() if not name.endswith(("/", "linux-gnu.so", ".pyi", "RECORD"))]
            files |= {name: wheel.read(name) for name in names if not name.startswith("pydantic/v1/")}
    return files


def _licences(libraries: Mapping[str, bytes]) -> bytes:
    texts = {
        name: data
        for name, data in sorted(libraries.items())
        if ".dist-info/" in name and any(word in name.upper() for word in ("LICEN", "NOTICE", "COPYING"))
    }
    # Not every wheel has a licence file, but each names its licence.
    for name, data in sorted(libraries.items()):
        if name.endswith(".dist-info/METADATA"):
            texts[name] = b"\n".join(
                re.findall(rb"^(?:Name|Version|Author\S*|License\S*|Project-URL): .*", data, re.MULTILINE)
            )
    with suppress(OSError):
        texts["CPython"] = Path(sysconfig.get_path("stdlib"), "LICENSE.txt").read_bytes()
    return _NOTICE.encode() + b"".join(f"\n\n===== {name} =====\n\n".encode() + data for name, data in texts.items())


def _fetch() -> dict[str, bytes]:
    with TemporaryDirectory(prefix="tetrisproof-") as folder:
        try:
            pyodide, libraries = _pyodide(Path(folder)), _libraries(Path(folder))
        except (OSError, KeyError, EOFError, tarfile.TarError, zipfile.BadZipFile) as error:
            raise UsageError(f"the workbench's runtime arrived damaged, so nothing was written: {error}") from None
    return pyodide | {"libraries.zip": archive(libraries), "licences.txt": _licences(libraries)}


def runtime(cache: Path | None) -> dict[str, bytes]:
    """It is cached apart from the figures, since it outlasts a version of the engine. Raises UsageError."""
    key = f"runtime-{digest(Path(__file__).read_bytes())[:24]}"
    files: dict[str, bytes] | None = read_entry(cache, key)
    if not files:
        write_entry(cache, key, files := _fetch())
    return files
