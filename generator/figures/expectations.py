"""Compares a figure with what its spec lists under `expect` and `errata`."""

from collections.abc import Iterator
from typing import Any

from ..spec.base import Spec
from ..spec.files.document import Where
from ..spec.values.fields import items, word
from .model.figure import Figure

Failure = tuple[str, Where]  # a message, and the place in the spec that it is about

_TRUTHS = {"true": "yes", "false": "no", "none": "undecided"}
_MAY_BE_ABSENT = ("partition", "configuration")
_MEANS = {
    "misprint": "Nothing: the bucket's verdict is the same, and so is the proof.",
    "unfillable": "Nothing: the paper never says that this bucket can be filled, and rules the branch out later.",
}


def _plain(value: Any) -> Any:
    """Normalises a result or an expectation for comparison: lists are sorted, and `true` becomes `yes`."""
    if isinstance(value, list | tuple):
        return sorted((_plain(item) for item in value), key=str)
    text = word(value)
    return str(int(text)) if text.isdecimal() else _TRUTHS.get(text, text)


def _shown(result: Any) -> str:
    if result is None:
        return "undecided or absent"
    return str(_plain(result)) if isinstance(result, list | tuple) else str(result).lower()


def _allows_undecided(key: str, expected: Any) -> bool:
    """Whether this expectation accepts an undecided result.

    For a key in `_MAY_BE_ABSENT`, null means "none" instead.
    """
    return _plain(expected) == "undecided" and key not in _MAY_BE_ABSENT


def _unmet(spec: Spec, figure: Figure) -> Iterator[Failure]:
    """Yields a message for each expectation that the figure misses, and for an unexpected undecided verdict."""
    # The keys of a spec are read in lower case, and so `T` is `t` there.
    results = {key.lower(): value for key, value in figure.results.items()} | {"verdict": figure.status}
    for key, expected in spec.expect.items():
        found = results.get(key)
        if isinstance(found, list | tuple) and isinstance(expected, str):
            expected = [expected] if key == "obstructions" else [item for _, item in items(expected)]
        if _allows_undecided(key, expected):
            continue  # A stronger engine must not fail a build.
        if _plain(found) != _plain(expected):
            wanted = "undecided" if expected is None else expected
            yield f"expected {key} to be {wanted}, but it is {_shown(found)}", ("expect", key)
    may_be_undecided = any(_allows_undecided(key, expected) for key, expected in spec.expect.items())
    if figure.status == "undecided" and not may_be_undecided:
        verdict = next(verdict for verdict in figure.verdicts if verdict.status == "undecided")
        yield f"undecided: {verdict.claim}. {verdict.evidence} To accept this, write `expect: undecided`.", ()


def _reconcile(spec: Spec, figure: Figure) -> Iterator[Failure]:
    """Yields a message for each erratum that is in the figure but not in the spec, or the other way round.

    Also fills in `means` on each of the figure's errata that the spec does list.
    """
    recorded = {(listed.at, str(listed.kind)): listed for listed in spec.errata}
    for n, erratum in enumerate(figure.errata):
        kind = erratum.kind
        if kind == "gap" and (erratum.at, "gap") not in recorded:
            kind = "argument"  # Format 1 allows this word for gaps, as well as for false statements.
        listed = recorded.pop((erratum.at, kind), None)
        if listed:
            means = listed.means or _MEANS.get(erratum.kind, "")
            figure.errata[n] = erratum._replace(means=means)
        else:
            entry = f"{{at: {erratum.at}, kind: {erratum.kind}}}"
            message = f"disagrees with the paper, and `errata` lacks {entry}. {erratum.claim} {erratum.computed}"
            yield message, ("errata",)
    for (at, kind), listed in recorded.items():
        message = f"the erratum at {at} ({kind}) no longer disagrees with the paper; remove it"
        yield message, ("errata", spec.errata.index(listed))


def failures(spec: Spec, figure: Figure) -> list[Failure]:
    """A message for each way in which the figure disagrees with its spec's `expect` and `errata`."""
    return [*_unmet(spec, figure), *_reconcile(spec, figure)]
