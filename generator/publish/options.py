"""The options of a build."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .record import Look

Progress = Callable[[Iterable[Any], int], Iterable[Any]]


def _silent(steps: Iterable[Any], count: int) -> Iterable[Any]:
    return steps


@dataclass(frozen=True)
class Options:
    look: Look = Look()  # noqa: RUF009
    jobs: int | None = None
    cache: Path | None = None
    force: bool = False
    progress: Progress = _silent
    workbench: bool = False
    strict: bool = False
    seed: int = 0
    drafts: bool = False  # whether to show them
