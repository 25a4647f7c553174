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
    """What that function of `compiler.py` makes of the files. None if it could not run, as source works too."""
    try:
        return _run(job, runtime, files)
    except (programs.Failed, OSError) as reason:
        warn(f"the workbench will start more slowly, as Node.js could not compile it: {reason}")
        return None


def with_bytecode(files: Mapping[str, bytes], bytecode: Mapping[str, bytes]) -> dict[str, bytes]:
    """Each module that has bytecode loses its source, which Python would prefer."""
    result = {}
    for name, data in files.items():
        if f"{name}c" in bytecode:
            result[f"{name}c"] = bytecode[f"{name}c"]
        else:
            result[name] = data
    return result
