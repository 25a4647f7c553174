"""Can a number's pieces all go into one bucket and leave it at rest, however far off the mouth is?"""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...rules.placements import Unreachable
from ..buckets.bucket import Bucket
from ..buckets.budget import OutOfBudget
from ..buckets.fillability import Refutation
from .search import Manner, Remainder, Search, Stage
from .spreading import Trail
from .witness import Witness, in_one_bucket

SHARE = 0.1  # of the budget, for each of: the floors, the tidiest plays, all plays


class Completeness(NamedTuple):
    complete: bool | None
    witness: Witness | None = None  # a play that works, or the longest one before it sticks
    floor: int | None = None  # the floor at fault, counted from 1
    fails_at: int | None = None  # the least number that cannot be played from it
    unfillable: str = ""  # why that floor can never be filled, if that is the fault


def _plays(search: Search, floor: Bucket, beam: int | None) -> Iterator[tuple[int, bool, Trail[Remainder] | None]]:
    """Plays each number into one bucket with this floor, until larger numbers only repeat smaller ones.

    Yields the number, whether some play ends at rest, and that play or else the longest one.
    """
    start = (Remainder(search.shape.settled(floor.cavity)),)
    for number, stages, _ in search.numbers(start, Manner(alone=True, beam=beam)):
        good = [trail for c, trail in stages[-1].survivors.items() if search.intended(c)]
        if good:
            yield number, True, good[0]
        else:
            yield number, False, _longest(stages)


def _longest(stages: list[Stage]) -> Trail[Remainder] | None:
    return next((trail for stage in reversed(stages) for trail in stage.survivors.values()), None)


def _from_every_floor(search: Search, beam: int | None) -> Completeness:
    shown = None
    spare = search.notches + search.headroom
    for k, floor in enumerate(search.gadget.floors, 1):
        for number, good, trail in _plays(search, floor, beam):
            if not good:
                return Completeness(False, in_one_bucket(search, number, trail, floor, 1), k, number)
            in_one_bucket(search, number, trail, floor, spare)
            if k == 1 and number <= 2:
                shown = in_one_bucket(search, number, trail, floor, 1)
    return Completeness(True, shown)


def _decide(search: Search) -> Completeness:
    fillings = [search.filling(Remainder(search.shape.settled(floor.cavity))) for floor in search.gadget.floors]
    for k, filling in enumerate(fillings, 1):
        if isinstance(filling, Refutation):
            return Completeness(False, floor=k, unfillable=filling.reason)
    result = Completeness(None)
    search.budget.renew(search.limit * SHARE)
    with suppress(OutOfBudget, Unreachable):
        result = _from_every_floor(search, beam=8)
    if not result.complete:
        search.budget.renew(search.limit * SHARE)
        result = _from_every_floor(search, beam=None)
    if result.complete and None in fillings:
        return Completeness(None, floor=fillings.index(None) + 1)
    return result


def completeness(search: Search) -> Completeness:
    search.budget.renew(search.limit * SHARE)
    try:
        return _decide(search)
    except (OutOfBudget, MemoryError, Unreachable):
        return Completeness(None)
    finally:
        search.budget.renew()
