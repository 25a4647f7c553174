"""Where pieces can go in a cavity, and whether those positions can tile it."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from ...rules.bitboard import Mover, States, bits, mover, with_falls
from ...rules.pieces import Piece
from ...rules.rotation import Rotation
from .bucket import Cavity, Shape
from .budget import Budget

# One shape of one piece: its mask, and the bits at which its first cell may lie.
Tile = tuple[Piece, int, int]
Cover = list[tuple[Piece, int]]  # pieces, each with its position
TILES_PER_STEP = 150  # tiles tried for one step of the budget
REMEMBERED = 20_000  # how many floods are cached


class _InReach(NamedTuple):
    """The states and tiles that one piece can reach inside one cavity."""

    states: States
    tiles: list[Tile]


# Different judges flood the same cavities. The budget is charged all the same, so no verdict depends on this cache.
@lru_cache(maxsize=REMEMBERED)
def _flooded(piece: Piece, moves: Mover, staging: int, cavity: Cavity) -> _InReach:
    mouth = cavity.top * moves.stride
    # Pieces start with their centres two rows clear of the mouth.
    sky = (staging >> (2 * moves.stride)) << (2 * moves.stride)
    reached = moves.flood(cavity.free | (staging << mouth), [sky << mouth] * 4)
    states = moves.below(reached, cavity.top)
    tiles = [(piece, mask, at) for mask, at in zip(moves.masks, moves.anchors(states), strict=True) if at]
    return _InReach(states, tiles)


def _movers(rotation: Rotation, stride: int, generous: bool) -> dict[Piece, Mover]:
    # Only kicks can be generous, and a square turns onto itself under every model.
    movers = {piece: mover(piece, rotation, stride, generous and rotation.kicks) for piece in Piece}
    movers[Piece.SQ] = mover(Piece.SQ, Rotation.INSTANTANEOUS, stride, False)
    return movers


class Reach:
    """Move generation in buckets of one shape under one rotation model."""

    def __init__(self, shape: Shape, rotation: Rotation, budget: Budget | None = None) -> None:
        self.shape = shape
        self.rotation = rotation
        self._stride = shape.stride
        self._budget = budget or Budget()
        self._real = _movers(rotation, shape.stride, generous=False)
        self._generous = _movers(rotation, shape.stride, generous=True)

    def _in_reach(self, cavity: Cavity, piece: Piece, moves: Mover) -> _InReach:
        """What the piece can reach in the cavity, starting from the staging area. The work is charged to the budget."""
        self._budget.spend(1 + cavity.top * self._stride / 2000)
        return _flooded(piece, moves, self.shape.staging_bits, cavity)

    def placements(self, cavity: Cavity, piece: Piece, generous: bool = False) -> list[int]:
        """Reachable resting positions wholly inside the cavity, lowest first. See `Mover` for `generous`."""
        moves = self._generous[piece] if generous else self._real[piece]
        states = self._in_reach(cavity, piece, moves).states
        return sorted(moves.positions(moves.resting(cavity.free, states)))

    def tiles(self, cavity: Cavity, pieces: Iterable[Piece]) -> list[Tile]:
        """Every position that a later filling could use, resting or not: those that generous moves reach now."""
        tiles = []
        for piece in pieces:
            tiles += self._in_reach(cavity, piece, self._generous[piece]).tiles
        return tiles

    def sealed(self, cavity: Cavity) -> int:
        """The open cells with no path to the mouth."""
        free = cavity.free
        if not free:
            return 0
        stride = self._stride
        seen = free & ~self.shape.lowest_rows(cavity.top - 1)
        while True:
            seen = with_falls(seen, free, stride)
            grown = seen | (((seen << 1) | (seen >> 1)) & free)
            grown |= ((grown << 1) | (grown >> 1) | (grown << stride)) & free
            if grown in (seen, free):
                return free ^ grown
            seen = grown


def uncovered(need: int, tiles: list[Tile]) -> int:
    """The needed cells that lie in no tile."""
    for _, mask, at in tiles:
        _, second, third, fourth = _offsets(mask)
        need &= ~(at | (at << second) | (at << third) | (at << fourth))
    return need


@cache  # The pieces have only a few masks, and every tile has one of them.
def _offsets(mask: int) -> list[int]:
    return [cell.bit_length() - 1 for cell in bits(mask)]


def tiling(free: int, need: int, tiles: list[Tile], spend: Callable[[], None]) -> Cover | None:
    """Finds disjoint tiles within `free` that cover `need`, its lowest rows. Returns None if there are none.

    It calls `spend` once for each step of work.
    """
    # For each set of cells left: the set before the last tile, and that tile's piece.
    came_from: dict[int, tuple[int, Piece] | None] = {free: None}
    starting_at: dict[int, list[tuple[Piece, int]]] = {}  # the same cell is often the lowest one again
    stack = [free]
    tried = 0
    while stack:
        tried += len(tiles)
        if tried > TILES_PER_STEP:
            tried = 0
            spend()
        left = stack.pop()
        lowest = left & -left
        if not lowest & need:
            return _tiles_laid(left, came_from)
        options = starting_at.get(lowest)
        if options is None:
            options = [(piece, mask * lowest) for piece, mask, at in tiles if at & lowest]
            starting_at[lowest] = options
        for piece, position in options:
            if position & left == position:
                after = left ^ position
                if after not in came_from:
                    came_from[after] = (left, piece)
                    stack.append(after)
    return None


def _tiles_laid(left: int, came_from: dict[int, tuple[int, Piece] | None]) -> Cover:
    laid = []
    while step := came_from[left]:
        before, piece = step
        laid.append((piece, before ^ left))
        left = before
    return laid[::-1]
