"""Verdicts, and how several are summed up."""

from collections.abc import Sequence
from typing import NamedTuple

from ...draw.layout import Status


def status_of(truth: bool | None) -> Status:
    if truth is None:
        return "undecided"
    return "holds" if truth else "fails"


def overall(statuses: Sequence[Status]) -> Status:
    """Sums up several statuses: undecided if any is, otherwise fails if any does, otherwise holds."""
    if "undecided" in statuses:
        return "undecided"
    if "fails" in statuses:
        return "fails"
    return "holds"


def all_of(truths: Sequence[bool | None]) -> bool | None:
    """Like `all`, where None means unknown: False if any is False, otherwise None if any is None."""
    if False in truths:
        return False
    if None in truths:
        return None
    return True


class Verdict(NamedTuple):
    """The engine's answer to one claim: whether it holds, over which cases, and on what evidence."""

    id: str  # the name that parts and chapters use; it stays the same when the claim is reworded
    status: Status
    claim: str  # the sentence that is judged
    scope: str  # what the check covered, such as the rotation models and any bound
    evidence: str  # what was found, in a sentence or two
    statements: tuple[str, ...] = ()  # the statements of the paper that it bears on, such as "Lemma 5.4"
    bounded: bool = False  # whether the check covers less than the paper's statement, such as only small sizes


def is_a_no(verdict: Verdict) -> bool:
    """Whether the verdict only says that some numbers have no partition."""
    return (verdict.id, verdict.status) == ("partition", "fails")
