"""Python for the browser and the libraries that the engine needs, fetched and compiled once."""

from collections.abc import Mapping
from pathlib import Path

from ...cache import digest, entry_or_made
from . import contents
from .archives import archive, unpacked
from .bytecode import compiled, with_bytecode
from .fetch import fetch
from .licences import licences

_STDLIB = "python_stdlib.zip"
_LIBRARIES = "libraries.zip"
_FETCHED_BY = ("archives.py", "contents.py", "fetch.py", "licences.py", "pins.py", "python-licence.txt", "runtime.py")
_COMPILED_BY = (*_FETCHED_BY, "bytecode.py", "compiler.mjs", "compiler.py")


def _key(stage: str, makers: tuple[str, ...]) -> str:
    sources = [Path(__file__).with_name(name).read_bytes() for name in makers]
    return f"runtime-{stage}-{digest(sources)[:24]}"


def _as_source() -> dict[str, bytes]:
    pyodide, libraries = fetch()
    stdlib = unpacked(pyodide[_STDLIB])
    return pyodide | {
        _STDLIB: archive(contents.kept_of_stdlib(stdlib)),
        _LIBRARIES: archive(contents.kept_of_libraries(libraries)),
        "licences.txt": licences(libraries),
    }


def _compiled_archives(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The archives of the standard library and the libraries, with bytecode. Empty if Node.js could not make it."""
    stdlib = unpacked(files[_STDLIB])
    libraries = unpacked(files[_LIBRARIES])
    bytecode = compiled("compile_modules", files, contents.hot_of_stdlib(stdlib) | libraries)
    if bytecode is None:
        return {}
    return {
        _STDLIB: archive(with_bytecode(stdlib, bytecode)),
        _LIBRARIES: archive(with_bytecode(libraries, bytecode)),
    }


def runtime(cache: Path | None) -> dict[str, bytes]:
    """The files of Pyodide and the libraries, by name. Raises UsageError if they cannot be downloaded.

    They are cached apart from the figures, since they outlast a version of the engine.
    """
    files = entry_or_made(cache, _key("source", _FETCHED_BY), _as_source)
    # An entry of its own, so that a failure to compile is tried again without the network.
    archives = entry_or_made(cache, _key("bytecode", _COMPILED_BY), lambda: _compiled_archives(files))
    return files | archives
