"""Pyodide from npm and the libraries from pip, each checked against its pin."""

import hashlib
import sys
import tarfile
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from ...errors import UsageError
from . import pins, programs
from .archives import unpacked

PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip")


def _npm() -> str:
    npm = programs.find("npm")
    if not npm:
        raise UsageError("--workbench needs npm, which comes with Node.js, and it was not found. Nothing was written.")
    return npm


def _require_pip() -> None:
    if not find_spec("pip"):
        raise UsageError(
            "--workbench needs pip, which is missing from this Python. Nothing was written. "
            f"Get it with `{sys.executable} -m ensurepip`, or with `uv pip install pip` if uv made the environment."
        )


def _download(client: str, command: list[str], folder: Path) -> None:
    try:
        programs.run(command, folder)
    except programs.Failed as reason:
        raise UsageError(
            f"{client} could not fetch the workbench's runtime, which needs the network once. Nothing was written; "
            f"without --workbench the build is offline. {client} said: {reason}"
        ) from None


def _arrived(client: str, folder: Path, pattern: str) -> Path:
    for path in sorted(folder.iterdir()):
        # Mirrors differ in the case of a wheel's name.
        if Path(path.name.lower()).match(pattern):
            return path
    raise UsageError(f"{client} did not deliver {pattern} for the workbench's runtime. Nothing was written.")


def _verified(client: str, path: Path, pinned: str) -> bytes:
    data = path.read_bytes()
    found = hashlib.sha256(data).hexdigest()
    if found != pinned:
        raise UsageError(
            f"{path.name} is not the file that the workbench pins: its SHA-256 is {found}, not {pinned}. "
            f"Nothing was written. Clear {client}'s cache, check which registry it uses, and try again."
        )
    return data


def pyodide_files(tarball: Path) -> dict[str, bytes]:
    """Extracts the files that a browser needs from Pyodide's npm package. Raises UsageError on a wrong checksum."""
    data = _verified("npm", tarball, pins.PYODIDE_SHA256)
    files = {}
    with tarfile.open(fileobj=BytesIO(data)) as package:
        for name in PYODIDE_FILES:
            file = package.extractfile(f"package/{name}")
            assert file, "the pinned package has it"
            files[name] = file.read()
    return files


def pyodide_tarball(folder: Path) -> Path:
    """The path of Pyodide's npm package in `folder`, downloaded if need be. Raises UsageError if that fails."""
    name = f"pyodide-{pins.PYODIDE}.tgz"
    if not (folder / name).is_file():
        command = [_npm(), "pack", f"pyodide@{pins.PYODIDE}", "--ignore-scripts", "--fetch-retries=0"]
        _download("npm", command, folder)
    return _arrived("npm", folder, name)


def _wheel_files(wheel: pins.Wheel, folder: Path) -> dict[str, bytes]:
    path = _arrived("pip", folder, f"{wheel.name}-{wheel.version}-*.whl")
    if wheel.native and pins.PLATFORM not in path.name:
        raise UsageError(
            f"pip found no WebAssembly wheel of {wheel.name} {wheel.version}, and took {path.name}, which cannot run "
            f"in a browser. Nothing was written. Check that pip's index has the wheel for {pins.PLATFORM}."
        )
    return unpacked(_verified("pip", path, wheel.sha256))


def _libraries(folder: Path) -> dict[str, bytes]:
    # PyYAML and MarkupSafe have no wheel for the browser. Their Linux ones work without the native part.
    target = ["--platform", pins.PLATFORM, "--platform", "manylinux2014_x86_64", "--python-version", pins.PYTHON]
    options = ["--no-deps", "--only-binary=:all:", "--retries=1", "--disable-pip-version-check", "--no-input"]
    wanted = [f"{wheel.name}=={wheel.version}" for wheel in pins.WHEELS]
    _download("pip", [sys.executable, "-m", "pip", "download", *options, *target, *wanted], folder)
    files: dict[str, bytes] = {}
    for wheel in pins.WHEELS:
        files |= _wheel_files(wheel, folder)
    return files


def fetch() -> tuple[dict[str, bytes], dict[str, bytes]]:
    """Downloads Pyodide and the libraries, and returns the files of each. Raises UsageError if that fails."""
    _require_pip()
    try:
        with TemporaryDirectory(prefix="tetrisproof-") as name:
            folder = Path(name)
            pyodide = pyodide_files(pyodide_tarball(folder))
            return pyodide, _libraries(folder)
    except OSError as error:
        raise UsageError(f"the workbench's runtime could not be unpacked, so nothing was written: {error}") from None
