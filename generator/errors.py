"""The errors that a user can cause, which print as plain messages with exit status 2, and the warnings."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple


class TetrisproofError(Exception):
    """The base of every error that tetrisproof raises on purpose."""


class UsageError(TetrisproofError):
    """A request that cannot be carried out as it stands."""


class OutputError(TetrisproofError):
    """The output could not be written. What was there before is still there."""


class TetrisproofWarning(UserWarning):
    """The work goes on, but the result may not be what the user meant."""


_warnings_given: set[str] = set()


def stop_if_warned() -> None:
    """For `--strict`: raises UsageError if this process has given any warning."""
    if _warnings_given:
        raise UsageError("--strict allows no warning, so nothing was written")


def warn(text: str) -> None:
    _warnings_given.add(text)
    warnings.warn(text, TetrisproofWarning, stacklevel=1)


@contextmanager
def caught_warnings() -> Iterator[list[str]]:
    """Suppresses the warnings of a `with` block, and yields a list that gets our own warnings' texts when it ends."""
    texts: list[str] = []
    with warnings.catch_warnings(record=True, action="always", category=TetrisproofWarning) as caught:
        yield texts
    texts += dict.fromkeys(str(each.message) for each in caught or () if each.category is TetrisproofWarning)


def show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def show_plainly() -> None:
    """Print warnings as messages, without the line of source that raised them."""
    warnings.showwarning = show_warning


class Problem(NamedTuple):
    file: str
    line: int  # 0 if the problem is with the file as a whole
    column: int
    cause: str
    text: str = ""

    def __str__(self) -> str:
        where = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        message = f"{where}: {self.cause}"
        excerpt = self.text.rstrip()[:120]
        shown = "".join(ch if ch.isprintable() else " " for ch in excerpt)
        if shown.strip():
            message += f"\n    {self.line} | {shown}"
        return message


class SpecError(TetrisproofError):
    """One or more specs are invalid. `problems` lists each mistake with its file and line."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def stop_at(problems: Iterable[Problem]) -> None:
    """Raises SpecError if there are any problems. Each is listed once, though a deck repeats those of its figures."""
    distinct = dict.fromkeys(problems)
    if distinct:
        raise SpecError(distinct)
