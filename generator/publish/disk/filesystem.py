"""Where Linux, macOS and Windows differ about files."""

import ctypes
import os
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

PAUSES = (0.05, 0.1, 0.25, 0.6)  # seconds between tries
_DEVICE = re.compile(r"(?:^|/)(con|prn|aux|nul|com[1-9]|lpt[1-9])(?=$|[./])", re.IGNORECASE)
# Linux's constants for renameat2, which the standard library does not expose.
_AT_FDCWD = -100
_RENAME_EXCHANGE = 2


def reserved_name(path: str) -> str | None:
    """On Windows, the part of the path that names a device and so cannot name a file."""
    if sys.platform != "win32":
        return None
    match = _DEVICE.search(path)
    return match[1] if match else None


def ignores_case(folder: Path, entries: Collection[str]) -> bool:
    """Whether the folder's file system ignores case, tested by looking up one of its entries in the other case."""
    for name in entries:
        other_spelling = name.swapcase()
        if other_spelling not in entries:
            return os.path.lexists(folder / other_spelling)
    return False


def is_inside(path: Path, folder: Path) -> bool:
    """Whether `path` is `folder` or lies in it. It compares files, not names, since two names may be one folder."""
    path = path.resolve()
    if not folder.exists():
        return False
    return any(place.exists() and os.path.samefile(place, folder) for place in (path, *path.parents))


def patiently(rename: Callable[[Path], object], target: Path) -> None:
    """Calls `rename(target)`, and tries again a few times after a PermissionError.

    Windows refuses a rename while anything, such as a virus scanner, has a file open. That often passes.
    """
    for pause in PAUSES:
        try:
            rename(target)
            return
        except PermissionError:
            time.sleep(pause)
    rename(target)


def exchanged(one: Path, other: Path) -> bool:
    """Swaps two folders atomically, and returns whether that worked. Only Linux can do it."""
    if sys.platform != "linux":
        return False
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    if rename is None:
        return False
    status: int = rename(_AT_FDCWD, os.fsencode(one), _AT_FDCWD, os.fsencode(other), _RENAME_EXCHANGE)
    return status == 0


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keeps other builds from writing to the folder during a `with` block.

    On Windows it does nothing. The lock is on the parent folder, which outlives the swap and needs no lock file.
    """
    if sys.platform == "win32":
        yield
        return
    import fcntl

    descriptor = os.open(folder.parent, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


@contextmanager
def uninterrupted() -> Iterator[None]:
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
