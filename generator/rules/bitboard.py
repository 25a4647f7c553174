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
    return sum(1 << ((r - 1) * stride + c - 1) for r, c in set(cells))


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


def with_falls(board: int, free: int, stride: int) -> int:
    """The bits of `board`, and all bits that they can fall to through `free`.

    The fall is taken 1, 2, 4, ... rows at a time.
    """
    free_that_far = free
    distance = stride
    while fallen := (board >> distance) & free_that_far:
        board |= fallen
        free_that_far &= free_that_far >> distance
        distance += distance
    return board


class Mover:
    """One piece's moves under one rotation model, as bit shifts on boards of one stride.

    If `generous`, a turn may take any kick that fits, so that filling a cell never makes a position reachable.
    """

    def __init__(self, piece: Piece, rotation: Rotation, stride: int, generous: bool = False) -> None:
        def flat(cells: Cells) -> list[int]:
            return [r * stride + c for r, c in cells]

        def lifted(cells: Cells) -> list[int]:
            return [self._lift + at for at in flat(cells)]

        def turn_in_bits(orientation: int, clockwise: bool) -> tuple[int, list[int], list[int]]:
            after, shifts, swept = turn(rotation, piece, orientation, clockwise)
            return after, flat(shifts), lifted(swept)

        shapes = SHAPES[piece]
        self.stride = stride
        self._generous = generous
        # Shifting the board up first makes every look-up a right shift.
        self._lift = 4 * stride
        self._cells = [lifted(shape) for shape in shapes]
        self._rises = [stride * max(r for r, _ in shape) for shape in shapes]  # from the centre to the top row
        self._turns = [[turn_in_bits(o, clockwise=True), turn_in_bits(o, clockwise=False)] for o in range(4)]
        # Turning a Sq never changes its cells.
        self._orientations = [0] if piece is Piece.SQ else [0, 1, 2, 3]

        alike: dict[Cells, list[int]] = {}
        for o in self._orientations:
            alike.setdefault(cornered(shapes[o]), []).append(o)
        first_cells = [flat(shape)[0] for shape in shapes]
        self._alike = [[(o, first_cells[o]) for o in group] for group in alike.values()]

        # One mask per distinct shape, with its first cell at bit 0: mask * bit is a position.
        self.masks: list[int] = []
        for group in alike.values():
            cells = flat(shapes[group[0]])
            self.masks.append(sum(1 << (at - cells[0]) for at in cells))

    def fits(self, free: int) -> States:
        lifted = free << self._lift
        return [(lifted >> a) & (lifted >> b) & (lifted >> c) & (lifted >> d) for a, b, c, d in self._cells]

    def turn(self, orientation: int, way: int, free: int) -> tuple[int, int, list[int]]:
        """Describes the turn from this orientation, clockwise if `way` is 0 and counterclockwise if it is 1.

        Returns the new orientation, the centres at which the turn has room to sweep, and its kicks as bit shifts.
        """
        after, shifts, swept = self._turns[orientation][way]
        lifted = free << self._lift
        able = -1  # every bit set
        for at in swept:
            able &= lifted >> at
        return after, able, shifts

    def flood(self, free: int, seeds: States) -> States:
        """Every state that some sequence of moves leads to from the seeds.

        Searches spend most of their time here, so its slides and turns are not functions of their own.
        """
        fits = self.fits(free)
        stride = self.stride
        lifted = free << self._lift
        reached = [0, 0, 0, 0]
        fresh = [seed & fit for seed, fit in zip(seeds, fits, strict=True)]
        pending = True
        while pending:
            pending = False
            for o in self._orientations:
                states = fresh[o] | reached[o]
                if states == reached[o]:
                    continue

                # Drop and slide until nothing is new.
                fit = fits[o]
                neighbours = (states >> stride) | (states << 1) | (states >> 1)
                grown = states | (neighbours & fit)
                while grown != states:
                    grown = with_falls(grown, fit, stride)
                    states = grown
                    grown |= ((grown << 1) | (grown >> 1)) & fit
                reached[o] = states

                if len(self._orientations) == 1:
                    continue
                for after, shifts, swept in self._turns[o]:
                    if reached[after] == fits[after]:
                        continue
                    turning = states
                    for at in swept:
                        turning &= lifted >> at
                    for by in shifts:
                        landed = turning << by if by >= 0 else turning >> -by
                        landed &= fits[after]
                        if landed & ~reached[after]:
                            fresh[after] |= landed
                            pending = True
                        if not self._generous and len(shifts) > 1:  # A piece takes the first kick that fits.
                            turning ^= shift(landed, -by)
        return reached

    def below(self, states: States, rows: int) -> States:
        """The given states that lie wholly in the lowest `rows` rows."""
        lowest_rows = (1 << (rows * self.stride)) - 1
        return [centres & (lowest_rows >> rise) for centres, rise in zip(states, self._rises, strict=True)]

    def resting(self, free: int, states: States) -> States:
        """The given states from which the piece cannot drop."""
        fits = self.fits(free)
        return [centres & ~(fit << self.stride) for centres, fit in zip(states, fits, strict=True)]

    def anchors(self, states: States) -> list[int]:
        """For each of `masks`, a bitboard of the first cells of these states. States with equal cells share a bit."""
        result = []
        for group in self._alike:
            merged = 0
            for o, first in group:
                merged |= states[o] >> -first
            result.append(merged)
        return result

    def positions(self, states: States) -> list[int]:
        """The distinct cell sets of these states, each as a bitboard."""
        anchors_by_mask = zip(self.masks, self.anchors(states), strict=True)
        return [mask * anchor for mask, anchors in anchors_by_mask for anchor in bits(anchors)]


@cache  # A search asks for the same few movers on every board.
def mover(piece: Piece, rotation: Rotation, stride: int, generous: bool = False) -> Mover:
    return Mover(piece, rotation, stride, generous)
