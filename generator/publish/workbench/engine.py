"""This package, as the archive that the browser unpacks."""

from collections.abc import Mapping
from pathlib import Path

from ...cache import Cache, digest, entry_or_made
from ...resources import PACKAGE, resource
from .archives import archive
from .bytecode import LAUNCHER, compiled, with_bytecode
from .contents import kept_of_engine


def _files(folder: Path, pattern: str, prefix: str) -> dict[str, bytes]:
    return {prefix + path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(folder.rglob(pattern))}


def _sources() -> dict[str, bytes]:
    """The modules, templates and specs that the browser needs, by their paths in an installed package."""
    modules = _files(PACKAGE, "*.py", "tetrisproof/")
    templates = _files(resource("templates"), "*.html", "tetrisproof/templates/")
    specs = _files(resource("specs"), "*.*", "tetrisproof/specs/")
    return kept_of_engine(modules | templates | specs)


def _bytecode(sources: Mapping[str, bytes], runtime: Mapping[str, bytes], cache: Cache) -> dict[str, bytes]:
    """The engine's compiled modules and templates, from the cache if possible. Empty if Node.js could not make them."""
    # The cache's folder already depends on the modules, the templates and the pins, so the key need not.
    key = digest("engine bytecode", LAUNCHER.read_bytes())
    return entry_or_made(cache.folder, key, lambda: compiled("compile_engine", runtime, sources) or {})


def engine(runtime: Mapping[str, bytes], cache: Cache) -> bytes:
    sources = _sources()
    bytecode = _bytecode(sources, runtime, cache)
    files = with_bytecode(sources, bytecode) | bytecode  # the templates' bytecode replaces no file
    return archive(files)
