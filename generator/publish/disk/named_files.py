"""Writing the files that a user names with `-o`, without losing their work."""

import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from io import BytesIO
from itertools import count
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from ...draw.export import PPTX_DATE
from ...errors import OutputError, stop_if_warned, warn
from ...seal import is_sealed
from .filesystem import patiently, reserved_name

_KEYS_OF_OUR_JSON = ({"rows", "pieces", "play"}, {"gadget", "models", "windows"})  # a game, or a certificate


def _is_our_pptx(data: bytes) -> bool:
    """Whether a PPTX still has the fixed dates that we give its parts. Any program that saves it changes them."""
    with suppress(BadZipFile), ZipFile(BytesIO(data)) as deck:
        return all(entry.date_time == PPTX_DATE for entry in deck.infolist())
    return False


def _is_our_json(data: bytes) -> bool:
    with suppress(ValueError, TypeError, RecursionError):
        return any(keys <= set(json.loads(data)) for keys in _KEYS_OF_OUR_JSON)
    return False


def holds_users_work(path: Path) -> bool:
    """Whether `path` is a file that tetrisproof did not write, or that was edited since, as far as its format shows."""
    data = path.read_bytes() if path.is_file() else b""
    if not data:
        return False
    match path.suffix.lower():
        case ".png" | ".jpg" | ".pdf":  # These are made from something else.
            return False
        case ".svg":  # A drawing program writes a root element of its own.
            return not data.startswith(b"<svg font-family=")
        case ".pptx":
            return not _is_our_pptx(data)
        case ".tex":
            return not is_sealed(data, "%")
        case ".yaml" | ".yml":
            return not is_sealed(data, "#")
    return not _is_our_json(data)


def _keep_a_copy(path: Path) -> None:
    names = (f"{path.name}.bak{n if n > 1 else ''}" for n in count(1))
    copy = next(path.with_name(name) for name in names if not os.path.lexists(path.with_name(name)))
    shutil.copy2(path, copy)
    warn(f"{path} was not as tetrisproof writes it, so what it held is kept as {copy}")


def write_files(files: Iterable[tuple[Path, bytes]], strict: bool = False) -> list[Path]:
    """Writes all the files or none, and returns their paths. One that holds a user's work is first copied to `.bak`.

    With `strict`, any warning that was given in making them stops it.
    """
    partials: dict[Path, Path] = {}
    try:
        for n, (path, data) in enumerate(files):
            device = reserved_name(path.name)
            if device:
                raise OutputError(f"Windows keeps the name `{device}` for a device; choose another")
            if strict:
                stop_if_warned()
            partials[path] = path.with_name(f".{n}.tetrisproof-{os.getpid()}")
            path.parent.mkdir(parents=True, exist_ok=True)
            partials[path].write_bytes(data)
        for path, partial in partials.items():
            if holds_users_work(path) and path.read_bytes() != partial.read_bytes():
                _keep_a_copy(path)
        for path, partial in partials.items():
            patiently(partial.replace, path)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        for partial in partials.values():
            with suppress(OSError):
                partial.unlink()
    return list(partials)
