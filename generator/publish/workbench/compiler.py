"""A script that Pyodide runs during a build. Each job reads input.zip and writes output.zip."""

import marshal
import sys
from importlib import import_module
from importlib.util import MAGIC_NUMBER, source_hash
from pathlib import Path
from zipfile import ZipFile

_WORK = Path("/work")
_INSTALLED = Path("/engine")  # as in worker.js, because Jinja knows a template by its path
_UNCHECKED_HASH = (1).to_bytes(4, "little")  # a .pyc with no date in it
# Docstrings are left out of the rest, to keep the download small. These need their docstrings or assertions.
_WHOLE = ("_pyodide/", "pyodide/", "tetrisproof/")


def _bytecode(name: str, source: bytes) -> bytes:
    level = 0 if name.startswith(_WHOLE) else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=level)
    return MAGIC_NUMBER + _UNCHECKED_HASH + source_hash(source) + marshal.dumps(code)


def compile_modules() -> None:
    with ZipFile(_WORK / "input.zip") as sources, ZipFile(_WORK / "output.zip", "w") as output:
        for name in sources.namelist():
            if name.endswith(".py"):
                output.writestr(f"{name}c", _bytecode(name, sources.read(name)))


def compile_engine() -> None:
    """Compiles the engine's modules into output.zip, then runs the engine to add its compiled templates."""
    compile_modules()
    for name in ("libraries.zip", "input.zip", "output.zip"):
        with ZipFile(_WORK / name) as files:
            files.extractall(_INSTALLED)
    # Otherwise Python would compile the source again.
    for bytecode in _INSTALLED.rglob("*.pyc"):
        bytecode.with_suffix(".py").unlink(missing_ok=True)
    sys.path.insert(0, str(_INSTALLED))
    templates = import_module("tetrisproof.publish.workbench.live").compile_templates()
    with ZipFile(_WORK / "output.zip", "a") as output:
        for path in templates:
            output.writestr(path.relative_to(_INSTALLED).as_posix(), path.read_bytes())
