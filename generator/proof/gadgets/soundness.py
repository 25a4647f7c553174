"""Must a number's pieces all go into one bucket (Lemma 5.14)? Searched up to a bound on height."""

from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from ...rules.placements import Unreachable
from ..buckets.budget import OutOfBudget
from .search import Manner, Search, Stage, Survivors, untidiness
from .witness import Witness, leaving_fillable

BEAMS = (1, 4, 16)
# Shares of the budget. The rest is for completeness.
LISTING = 0.5
HUNTING = 0.2


@dataclass
class Soundness:
    sound: bool | None = None
    stages: list[Stage] = field(default_factory=list)  # of the last number that was searched in full
    repeats_after: int | None = None  # fillers
    playable: list[bool] = field(default_factory=list)  # for each number searched, whether the intended play survives
    counterexample: Witness | None = None
    why_undecided: str = ""


def _counterexample(search: Search, number: int, survivors: Survivors) -> Witness | None:
    """A refereed play, other than the intended one, that leaves every bucket fillable. None if none is found.

    A play that splits the number over two buckets is preferred.
    """
    for configuration in sorted(survivors, key=lambda c: (len(c) != 2, untidiness(c))):
        if not search.intended(configuration) and all(isinstance(search.filling(r), int) for r in configuration):
            with suppress(Unreachable):
                return leaving_fillable(search, number, survivors[configuration])
    return None


def _exhaust(search: Search, result: Soundness) -> None:
    for number, stages, repeats in search.numbers(()):
        survivors = stages[-1].survivors
        result.stages = stages
        result.repeats_after = number if repeats else None
        result.playable.append(any(map(search.intended, survivors)))
        result.counterexample = _counterexample(search, number, survivors)
        if result.counterexample:
            return
        if not all(map(search.intended, survivors)):
            result.why_undecided = "some other plays leave buckets that could be neither filled nor ruled out"


def _hunt(search: Search) -> Witness | None:
    """Looks for a counterexample by beam search, for when there are too many plays to list.

    Cheating is then usually easy, and the tidiest plays show it.
    """
    with suppress(OutOfBudget, MemoryError):
        for beam in BEAMS:
            for number, stages, _ in islice(search.numbers((), Manner(beam=beam)), 2):
                witness = _counterexample(search, number, stages[-1].survivors)
                if witness:
                    return witness
    return None


def soundness(search: Search) -> Soundness:
    result = Soundness()
    search.budget.renew(search.limit * LISTING)
    try:
        _exhaust(search, result)
    except OutOfBudget:
        result.why_undecided = f"the search outgrew its budget of {search.limit:,}; raise `budget` in the spec"
    except MemoryError:
        result.why_undecided = "the search ran out of memory"
    if result.why_undecided and not result.counterexample:
        search.budget.renew(search.limit * HUNTING)
        result.counterexample = _hunt(search)
    search.budget.renew()
    if result.counterexample:
        result.sound = False
        result.why_undecided = ""
    elif not result.why_undecided:
        result.sound = True
    return result
