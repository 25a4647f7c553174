"""A cache of computed figures. Losing it, or finding it damaged, only costs time."""

import hashlib
import os
import pickle
import shutil
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

from .resources import (
    BUNDLED_GADGETS,
    PACKAGE,
    found_gadget_files,
    gadget_file,
    glossary_file,
    kept_certificate_files,
    resource,
    valve_files,
)

T = TypeVar("T")
Stamps = dict[str, tuple[int, int, int] | None]
_LIBRARIES = (
    *("jinja2", "markdown_it", "math_core", "mdit_py_plugins", "pydantic", "pygments", "svgwrite"),
    *("yaml", "PIL", "pptx", "pypdf", "vl_convert"),
)
_KEPT_ENGINES = 3
_KEPT_SECONDS = 30 * 86400
_KEPT_IN_MEMORY = 32
_PREFIX = "engine-"


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def stamps(paths: Iterable[str]) -> Stamps:
    """The size and times of each file, or None for a missing one. Comparing two results shows if a file has changed."""
    found: Stamps = {}
    for path in paths:
        try:
            status = os.stat(path)
            found[path] = (status.st_size, status.st_mtime_ns, status.st_ctime_ns)
        except (OSError, ValueError):
            found[path] = None
    return found


def tree_digest(folder: Path, suffix: str = "") -> str:
    """A hash of the names and contents of the files under a folder that end in `suffix`.

    Every command that uses the cache starts with this, so it avoids pathlib, which is slow.
    """
    checksums = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if name != "__pycache__"]
        within = parent.removeprefix(str(folder))
        for name in names:
            path = f"{parent}/{name}"
            if name.endswith(suffix) and os.path.isfile(path):
                with open(path, "rb") as file:
                    checksums.append((within, name, hashlib.sha256(file.read()).digest()))
    return digest(sorted(checksums))


def engine_digest() -> str:
    """A hash that identifies this version of the engine, and so names its folder in the cache.

    It covers the source, the templates, the glossary, the bundled designs and certificates, Python and the libraries.
    """
    origins = [spec.origin for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
    libraries = [(origin, os.stat(origin).st_mtime_ns) for origin in origins]
    gadgets = [*map(gadget_file, BUNDLED_GADGETS), *found_gadget_files(), *valve_files()]
    kept = [(path.name, path.read_bytes()) for path in (glossary_file(), *kept_certificate_files(), *gadgets)]
    content = (tree_digest(resource("templates")), kept)
    return digest(tree_digest(PACKAGE, ".py"), content, sys.version, libraries)


def default_folder() -> Path:
    chosen = os.environ.get("TETRISPROOF_CACHE")
    if chosen:
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "tetrisproof"


def read_entry(folder: Path | None, key: str) -> Any:
    """Returns the value cached under `key`, or None if the entry is missing or damaged."""
    if folder:
        with suppress(OSError, ValueError, EOFError):
            stored = (folder / key).read_bytes()
            checksum = stored[:32]
            data = stored[32:]
            if hashlib.sha256(key.encode() + data).digest() == checksum:
                return pickle.loads(data)
    return None


def write_entry(folder: Path | None, key: str, value: Any) -> None:
    if not folder:
        return
    data = pickle.dumps(value)
    partial = folder / f"{key}.{os.getpid()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(hashlib.sha256(key.encode() + data).digest() + data)
        partial.replace(folder / key)
    except OSError:
        with suppress(OSError):
            partial.unlink()


def entry_or_made(folder: Path | None, key: str, make: Callable[[], T]) -> T:
    """Returns the value cached under `key`, or else calls `make` and caches its result.

    An empty result stands for a failure. It is not stored, so the next build tries again.
    """
    value: T = read_entry(folder, key)
    if not value:
        value = make()
        if value:
            write_entry(folder, key, value)
    return value


class Cache:
    """Values kept on disk between runs, separately for each version of the engine.

    With no folder, nothing goes to disk, and only the latest results of `remembered` are kept, in memory.
    """

    def __init__(self, folder: Path | None) -> None:
        self.root = folder
        self._in_memory: dict[str, tuple[Any]] = {}

    @cached_property
    def folder(self) -> Path | None:
        return self.root / f"{_PREFIX}{engine_digest()[:24]}" if self.root else None

    def get(self, key: str) -> Any:
        return read_entry(self.folder, key)

    def put(self, key: str, value: Any) -> None:
        write_entry(self.folder, key, value)

    def remembered(self, key: object, make: Callable[[], T]) -> T:
        """Returns the result of `make`, from memory or disk if it was computed before.

        `key` must hold all that the result depends on besides the engine.
        """
        name = digest("shared", key)
        # The value goes in a tuple, because it may itself be None.
        found: tuple[T] | None = self._in_memory.pop(name, None) or self.get(name)
        if found is None:
            found = (make(),)
            self.put(name, found)
        self._in_memory[name] = found
        if len(self._in_memory) > _KEPT_IN_MEMORY:
            least_recent = next(iter(self._in_memory))
            del self._in_memory[least_recent]
        return found[0]

    def prune(self) -> None:
        """Drop old entries, and all but the latest few versions of the engine."""
        if not self.folder:
            return
        with suppress(OSError):
            engines = sorted(self.folder.parent.glob(_PREFIX + "[0-9a-f]" * 24), key=lambda path: path.stat().st_mtime)
            for stale in engines[:-_KEPT_ENGINES]:
                shutil.rmtree(stale, ignore_errors=True)
            for entry in self.folder.iterdir():
                if entry.stat().st_mtime < time.time() - _KEPT_SECONDS:
                    entry.unlink()
