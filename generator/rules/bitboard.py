"""Reachability for all positions of a piece at once, with Python ints as bitboards.

Cell [r, c] is bit (r-1) * stride + c-1. A set of states is four ints, one per orientation, with a
bit at each centre.
"""

from collections.abc import Iterable, Iterator
from functools import cache

from .pieces import SHAPES, Cell, Cells, Piece, cornered
from .rotation import Rotation, turn

GUTTER = 3  # closed columns between rows: no shift or sweep reaches across them
States = list[int]


def pack(cells: Iterable[Cell], stride: int) -> int:
    return sum(1 << (r - 1) * stride + c - 1 for r, c in set(cells))


def bits(board: int) -> Iterator[int]:
    """Each set bit as a one-bit int, lowest first."""
    while board:
        low = board & -board
        yield low
        board ^= low


def unpack(board: int, stride: int) -> Cells:
    indices = (low.bit_length() - 1 for low in bits(board))
    return tuple((i // stride + 1, i % stride + 1) for i in indices)


def shift(board: int, by: int) -> int:
    return board << by if by >= 0 else board >> -by


class Mover:
    """One piece's moves under one rotation model, as shifts for one stride.

    If `generous`, a turn may take any kick that fits, so that filling a cell never makes a position reachable.
    """

    def __init__(self, piece: Piece, rotation: Rotation, stride: int, generous: bool = False) -> None:
        def flat(cells: Cells) -> list[int]:
            return [r * stride + c for r, c in cells]

        self.stride, self._generous = stride, generous
        # Shifting the board up first makes every look-up a right shift.
        self._lift = lift = 4 * stride
        self._cells = [[lift + at for at in flat(shape)] for shape in SHAPES[piece]]
        self._turns = [
            [
                (t.orientation, flat(t.shifts), [lift + at for at in flat(t.swept)])
                for t in (turn(rotation, piece, o, True), turn(rotation, piece, o, False))
            ]
            for o in range(4)
        ]
        # Turning a Sq never changes its cells.
        self._orientations = [0] if piece is Piece.SQ else [0, 1, 2, 3]
        alike: dict[Cells, list[int]] = {}
        for o in self._orientations:
            alike.setdefault(cornered(SHAPES[piece][o]), []).append(o)
        self._alike = [[(o, flat(SHAPES[piece][o])[0]) for o in group] for group in alike.values()]
        # One mask per distinct shape, with its first cell at bit 0: mask * bit is a position.
        firsts = [flat(SHAPES[piece][group[0]]) for group in alike.values()]
        self.masks = [sum(1 << at - cells[0] for at in cells) for cells in firsts]

    def fits(self, free: int) -> States:
        up = free << self._lift
        return [up >> a & up >> b & up >> c & up >> d for a, b, c, d in self._cells]

    def turn(self, orientation: int, way: int, free: int) -> tuple[int, int, list[int]]:
        """For way 0 (clockwise) or 1: the new orientation, the centres that have room to sweep, and the shifts."""
        after, shifts, swept = self._turns[orientation][way]
        able, up = -1, free << self._lift
        for at in swept:
            able &= up >> at
        return after, able, shifts

    def flood(self, free: int, seeds: States) -> States:
        """Every state that some sequence of moves leads to from the seeds."""
        fits, stride, up = self.fits(free), self.stride, free << self._lift
        reached = [0, 0, 0, 0]
        fresh = [seed & fit for seed, fit in zip(seeds, fits, strict=True)]
        pending = True
        while pending:
            pending = False
            for o in self._orientations:
                states, fit = fresh[o] | reached[o], fits[o]
                if states == reached[o]:
                    continue
                grown = states | (states >> stride | states << 1 | states >> 1) & fit
                while grown != states:
                    # Drop 1, 2, 4, ... rows at a time through runs of open positions.
                    run, by = fit, stride
                    while fallen := grown >> by & run:
                        grown |= fallen
                        run &= run >> by
                        by += by
                    states = grown
                    grown |= (grown << 1 | grown >> 1) & fit
                reached[o] = states
                for after, shifts, swept in self._turns[o] if len(self._orientations) > 1 else ():
                    turning = states
                    for at in swept:
                        turning &= up >> at
                    for by in shifts:
                        landed = (turning << by if by >= 0 else turning >> -by) & fits[after]
                        if landed & ~reached[after]:
                            fresh[after] |= landed
                            pending = True
                        if not self._generous and len(shifts) > 1:
                            turning ^= shift(landed, -by)
        return reached

    def resting(self, free: int, states: States) -> States:
        return [s & ~(fit << self.stride) for s, fit in zip(states, self.fits(free), strict=True)]

    def anchors(self, states: States) -> list[int]:
        """Per mask, the first cells of these states. States with equal cells fall together."""
        result = []
        for group in self._alike:
            merged = 0
            for o, first in group:
                merged |= states[o] >> -first
            result.append(merged)
        return result

    def positions(self, states: States) -> list[int]:
        """The distinct cell sets of these states, each as a bitboard."""
        return [mask * low for mask, at in zip(self.masks, self.anchors(states), strict=True) for low in bits(at)]


@cache
def mover(piece: Piece, rotation: Rotation, stride: int, generous: bool = False) -> Mover:
    return Mover(piece, rotation, stride, generous)
