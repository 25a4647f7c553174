"""The paper's "valid" (start of Section 5): able to appear in a play that clears the board.

A configuration that leaves every bucket fillable is still not valid if the pieces to come must ruin it.
"""

from collections.abc import Iterator

from .gadget import Gadget, Pieces
from .search import Configuration, Search, Stage, Survivors


def lasting(stages: list[Stage]) -> list[set[Configuration]]:
    """The configurations from which some play survives the last piece: a set for the start, and one for each stage."""
    found = [set(stages[-1].survivors)]
    for stage in reversed(stages):
        found.insert(0, {before for before, after in stage.edges if after in found[0]})
    return found


def _sequels(gadget: Gadget, pieces: Pieces) -> Iterator[tuple[Pieces, bool]]:
    """For each place where these pieces occur in a number's sequence, yields what follows them.

    That is the rest of the phase in which they end, and whether that phase is the terminator.
    """
    for number in range(len(pieces) + 2):
        before: Pieces = ()
        for phase, own in gadget.phases(number):
            for n in range(1, len(own) + 1):
                if (before + own[:n])[-len(pieces) :] == pieces:
                    yield own[n:], phase == "terminator"
            before += own


def _after(search: Search, survivors: Survivors, pieces: Pieces) -> Survivors:
    return search.run(survivors, "", pieces)[-1].survivors if pieces else survivors


def _finishes(search: Search, survivors: Survivors) -> bool:
    """Whether anything survives some fillers and then the terminator."""
    seen: set[Configuration] = set()
    while survivors:
        if _after(search, survivors, search.gadget.terminator):
            return True
        seen.update(survivors)
        following = _after(search, survivors, search.gadget.filler)
        survivors = {c: trail for c, trail in following.items() if c not in seen}
    return False


def doomed(search: Search, configuration: Configuration, pieces: Pieces) -> bool:
    """Whether a configuration reached by these pieces must die before its number ends."""
    sequels = set(_sequels(search.gadget, pieces))
    for rest, last in sorted(sequels):
        survivors = _after(search, {configuration: None}, rest)
        if survivors and (last or _finishes(search, survivors)):
            return False
    return bool(sequels)


def outcomes(search: Search, start: Configuration, pieces: Pieces) -> dict[Configuration, bool]:
    """Each configuration in which the pieces leave every bucket fillable, and whether it is doomed all the same."""
    search.budget.renew(search.limit)
    try:
        return {end: doomed(search, end, pieces) for end in _after(search, {start: None}, pieces)}
    finally:
        search.budget.renew()
