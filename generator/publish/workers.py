"""Running independent specs, or the trials of a search, on all the cores."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from ..cache import Cache
from ..errors import SpecError, UsageError, show_plainly

if TYPE_CHECKING:
    from ..figures.proofs import Shared
    from ..spec.load import Loaded

T = TypeVar("T")
Work = Callable[["Loaded", "Shared"], T]
WINDOWS_WORKERS = 61  # the most processes that Windows can wait for at once

_INTERRUPTS = {signal.SIGINT, signal.SIGTERM}


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    from multiprocessing import parent_process

    def leave_with_parent() -> None:
        parent = parent_process()
        if parent:
            parent.join()
            os._exit(1)

    show_plainly()  # a worker that is spawned inherits nothing
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTS)  # They were held when it was started.
    threading.Thread(target=leave_with_parent, daemon=True).start()


@lru_cache(maxsize=1)
def shared_through(folder: Path | None) -> "Shared":
    """This process's one `Shared` for a cache folder, so that what one spec has read is at hand for the next."""
    from ..figures.proofs import Shared

    return Shared(Cache(folder))


def _attempt(work: Work[T], loaded: "Loaded", folder: Path | None) -> T | SpecError:
    try:
        return work(loaded, shared_through(folder))
    except SpecError as error:
        return error


def _order(specs: Sequence["Loaded"]) -> list[int]:
    """The specs' indices with the slow kinds first, so that no core is left with one of those at the end."""
    return sorted(range(len(specs)), key=lambda n: -specs[n].spec.effort)


def run(
    work: Work[T], specs: Sequence["Loaded"], jobs: int | None, folder: Path | None
) -> Iterator[tuple[int, T | SpecError]]:
    """Runs `work` on the specs in parallel, and yields each spec's index and its result or SpecError as it finishes.

    `folder` is the cache for what the specs share.
    """
    return on_all_cores(_attempt, [(work, loaded, folder) for loaded in specs], jobs, _order(specs))


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Delays interrupts. One that comes during a fork is raised inside a hook, where Python prints it and goes on."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def on_all_cores(
    function: Callable[..., T], calls: Sequence[tuple[Any, ...]], jobs: int | None, order: Sequence[int] = ()
) -> Iterator[tuple[int, T]]:
    """Calls `function` with each tuple of `calls` in a pool of processes, and yields (index, result) as each ends.

    `order` lists the indices in the order in which workers should start on them.
    """
    jobs = min(jobs or cores(), len(calls))
    if sys.platform == "win32":
        jobs = min(jobs, WINDOWS_WORKERS)
    if jobs <= 1:
        yield from ((n, function(*arguments)) for n, arguments in enumerate(calls))
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
    from multiprocessing import active_children

    others = set(active_children())
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    try:
        with _interrupts_held():
            futures = {pool.submit(function, *calls[n]): n for n in order or range(len(calls))}
        for future in as_completed(futures):
            yield futures[future], future.result()
    except BaseException as error:
        for worker in set(active_children()) - others:
            worker.kill()
        if isinstance(error, BrokenExecutor):
            raise UsageError("a worker was killed, perhaps for lack of memory; try --jobs 1") from None
        raise
    finally:
        pool.shutdown()
