"""The options of a build."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .record import Look

Progress = Callable[[Iterable[Any], int], Iterable[Any]]


def _silent(steps: Iterable[Any], count: int) -> Iterable[Any]:
    return steps


class Audience(NamedTuple):
    """What the readers of a build may see, besides what is public."""

    answers: bool = False
    drafts: bool = False


@dataclass(frozen=True)
class Options:
    look: Look = Look()  # noqa: RUF009
    jobs: int | None = None
    cache: Path | None = None
    force: bool = False
    progress: Progress = _silent
    workbench: bool = False
    strict: bool = False
    seed: int | None = None  # in place of the site spec's
    versions: int = 0  # of each sheet, for a class set
    audience: Audience = Audience()  # noqa: RUF009
