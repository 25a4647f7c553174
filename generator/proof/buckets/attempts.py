"""Every way to try to cover some cells, each followed until it is stuck: a bucket's death, spelled out for a reader.

Cells and positions are bitboards. This only explains a verdict, and never decides one.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...rules.bitboard import bits
from ...rules.pieces import Piece
from .bucket import Cavity
from .reach import Reach

MOST_ATTEMPTS = 24

CanJoin = Callable[[Sequence[int], int], bool]  # whether a position can be in one filling with those already chosen


class Attempt(NamedTuple):
    """One failed way to cover the cells: the positions tried, and the cell that is then left over."""

    covers: tuple[tuple[int, int], ...]  # each a cell, and the position that is put over it
    stuck: int  # a cell that no position can then cover; 0 if all are covered


def _tries(cells: int, positions: list[int], chosen: tuple[int, ...], can_join: CanJoin | None) -> Iterator[Attempt]:
    if not cells:
        yield Attempt((), 0)
        return
    usable = [position for position in positions if position & cells]
    if can_join and chosen:
        usable = [position for position in usable if can_join(chosen, position)]
    covering = {cell: [position for position in usable if position & cell] for cell in bits(cells)}
    cell = min(covering, key=lambda cell: len(covering[cell]))  # It gives the reader the least to check.
    if not covering[cell]:
        yield Attempt((), cell)
    for position in covering[cell]:
        others = [other for other in usable if not other & position]
        for later in _tries(cells & ~position, others, (*chosen, position), can_join):
            yield Attempt(((cell, position), *later.covers), later.stuck)


def attempts(cells: int, positions: list[int], can_join: CanJoin | None = None) -> list[Attempt]:
    """Every way to try to cover the cells with disjoint positions. Empty if one succeeds, or if there are too many."""
    found = []
    for attempt in islice(_tries(cells, positions, (), can_join), MOST_ATTEMPTS + 1):
        if not attempt.stuck:
            return []
        found.append(attempt)
    return found if len(found) <= MOST_ATTEMPTS else []


class Working(NamedTuple):
    """Some cells of a dead bucket, and every way to try to cover them with pieces that can get to them."""

    cells: int
    kinds: list[Piece]  # those that can get to any of the cells
    attempts: list[Attempt]
    by_order: bool  # whether it matters that one piece can shut another out


def _playable_together(reach: Reach, cavity: Cavity, kinds: dict[int, Piece], positions: list[int]) -> bool:
    """Whether the pieces can get to these positions in some order, leaving aside what they rest on."""

    def can_come_last(position: int) -> bool:
        others = sum(positions) - position
        first_cell = position & -position
        tiles = reach.tiles(cavity.without(others), [kinds[position]])
        return any(at & first_cell and mask * first_cell == position for _, mask, at in tiles)

    if len(positions) == 1:
        return True
    # Taking a piece away blocks no route, so any piece that can come last will do.
    last = next(filter(can_come_last, positions), None)
    return last is not None and _playable_together(reach, cavity, kinds, [p for p in positions if p != last])


def working(reach: Reach, cavity: Cavity, pieces: Sequence[Piece], suspects: Sequence[int]) -> Working | None:
    """Spells out why the first of the sets of cells in `suspects` that is hopeless cannot be covered.

    Returns None if that takes too many attempts for each of them.
    """
    highest = max(suspects).bit_length()
    kinds: dict[int, Piece] = {}
    for piece, mask, at in reach.tiles(cavity, pieces):
        kinds |= {mask * first_cell: piece for first_cell in bits(at & ((1 << highest) - 1))}

    def can_join(chosen: Sequence[int], position: int) -> bool:
        return _playable_together(reach, cavity, kinds, [*chosen, position])

    for by_order in (False, True):
        for cells in suspects:
            found = attempts(cells, sorted(kinds), can_join if by_order else None)
            if found:
                in_reach = {piece for position, piece in kinds.items() if position & cells}
                return Working(cells, [piece for piece in pieces if piece in in_reach], found, by_order)
    return None
