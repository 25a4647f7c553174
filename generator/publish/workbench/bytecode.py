"""Bytecode for the browser. Only Pyodide's own Python can write it, so it runs here under Node.js."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal
from zipfile import ZIP_STORED

from ...errors import warn
from . import programs
from .archives import archive, unpacked

LAUNCHER = Path(__file__).with_name("compiler.mjs")
COMPILER = Path(__file__).with_name("compiler.py")
Job = Literal["compile_modules", "compile_engine"]


def _run(job: Job, runtime: Mapping[str, bytes], files: Mapping[str, bytes]) -> dict[str, bytes]:
    node = programs.find("node")
    if not node:
        raise programs.Failed("it was not found")
    with TemporaryDirectory(prefix="tetrisproof-") as temporary:
        folder = Path(temporary)
        for name, data in runtime.items():
            (folder / name).write_bytes(data)
        (folder / "input.zip").write_bytes(archive(files, ZIP_STORED))
        programs.run([node, str(LAUNCHER), str(COMPILER), job], folder)
        return unpacked((folder / "output.zip").read_bytes())


def compiled(job: Job, runtime: Mapping[str, bytes], files: Mapping[str, bytes]) -> dict[str, bytes] | None:
    """Runs the function `job` of compiler.py on the files under Node.js, and returns the files that it makes.

    If it cannot run, this warns and returns None, since the workbench also works from source.
    """
    try:
        return _run(job, runtime, files)
    except (programs.Failed, OSError) as reason:
        warn(f"the workbench will start more slowly, as Node.js could not compile it: {reason}")
        return None


def with_bytecode(files: Mapping[str, bytes], bytecode: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files, with each module's source replaced by its bytecode if it has any. Python would prefer the source."""
    result = {}
    for name, data in files.items():
        if f"{name}c" in bytecode:
            result[f"{name}c"] = bytecode[f"{name}c"]
        else:
            result[name] = data
    return result
