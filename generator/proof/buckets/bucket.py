"""Buckets: a periodic shape, and the cells filled in it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...rules.bitboard import GUTTER, pack, unpack
from ...rules.board import Board
from ...rules.moves import TURNING_ROOM, Agility, Rules
from ...rules.pieces import Cell, Cells, Piece, moved
from ...rules.placements import Placements, refereed
from ...rules.referee import Replay
from ...rules.rotation import Rotation

WALL = 3  # columns of wall on each side: a turn at the mouth reaches no farther
Placement = tuple[Piece, Cells]


class Cavity(NamedTuple):
    """What is left to fill: a bitboard of open cells, in a bucket `top` rows high."""

    free: int
    top: int

    def without(self, position: int) -> "Cavity":
        return Cavity(self.free ^ position, self.top)


@dataclass(frozen=True)
class Shape:
    """The empty bucket: `base`, then `period` once per notch. Rows run upward; bit c-1 is an open column c."""

    base: tuple[int, ...]
    period: tuple[int, ...]

    @property
    def width(self) -> int:
        return max(self.base + self.period).bit_length()

    @cached_property  # Read in nearly every operation on a cavity.
    def stride(self) -> int:
        return self.width + 2 * WALL + GUTTER

    @cached_property  # Read whenever a cavity is grown or trimmed.
    def period_bits(self) -> int:
        return self._as_bitboard(self.period)

    @property
    def base_bits(self) -> int:
        return self._as_bitboard(self.base)

    @cached_property  # Read for every flood.
    def staging_bits(self) -> int:
        open_row = (1 << (self.width + 2 * WALL)) - 1
        return sum(open_row << (r * self.stride) for r in range(TURNING_ROOM))

    def _as_bitboard(self, rows: tuple[int, ...]) -> int:
        return sum(row << (r * self.stride + WALL) for r, row in enumerate(rows))

    def lowest_rows(self, count: int) -> int:
        """A bitboard with every bit set in the lowest `count` rows."""
        return (1 << (count * self.stride)) - 1

    def row(self, row: int) -> int:
        above = row - len(self.base) - 1
        return self.base[row - 1] if above < 0 else self.period[above % len(self.period)]

    def is_open(self, row: int, column: int) -> bool:
        return row >= 1 and column >= 1 and bool((self.row(row) >> (column - 1)) & 1)

    def top(self, notches: int) -> int:
        return len(self.base) + notches * len(self.period)

    def notches_to_hold(self, row: int) -> int:
        return max(0, math.ceil((row - len(self.base)) / len(self.period)))

    def mirrored(self) -> "Shape":
        def flip(rows: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(int(f"{row:0{self.width}b}"[::-1], 2) for row in rows)

        return Shape(flip(self.base), flip(self.period))

    def pack(self, cells: Iterable[Cell]) -> int:
        return pack(cells, self.stride) << WALL

    def unpack(self, board: int) -> Cells:
        return unpack(board >> WALL, self.stride)

    def grown(self, cavity: Cavity, notches: int) -> Cavity:
        free, top = cavity
        for _ in range(notches):
            free |= self.period_bits << (top * self.stride)
            top += len(self.period)
        return Cavity(free, top)

    def trimmed(self, cavity: Cavity) -> Cavity:
        """The cavity without the untouched periods at its top."""
        free, top = cavity
        size = len(self.period)
        while top >= size and free >> ((top - size) * self.stride) == self.period_bits:
            top -= size
            free &= self.lowest_rows(top)
        return Cavity(free, top)

    def settled(self, cavity: Cavity) -> Cavity:
        """The cavity without the finished rows at its bottom, so that equal shapes at any height are equal."""
        free, top = cavity
        if not free:
            return Cavity(0, 0)
        lowest_open_cell = free & -free
        finished = (lowest_open_cell.bit_length() - 1) // self.stride
        return Cavity(free >> (finished * self.stride), top - finished)

    def form(self, cavity: Cavity) -> Cavity:
        """The cavity without its finished rows and untouched periods.

        Buckets that differ only in those share a form.
        """
        return self.trimmed(self.settled(cavity))


def paper_shape(first_notch: int = 5) -> Shape:
    return Shape((0b111,) * (first_notch - 1), (0b11111,) + (0b111,) * 5)


@dataclass(frozen=True)
class Bucket:
    shape: Shape
    filled: frozenset[Cell] = frozenset()
    notches: int | None = None  # None: the walls go on upward

    def with_cells(self, cells: Iterable[Cell]) -> "Bucket":
        return Bucket(self.shape, self.filled.union(cells), self.notches)

    def mirrored(self) -> "Bucket":
        cells = frozenset((r, self.shape.width + 1 - c) for r, c in self.filled)
        return Bucket(self.shape.mirrored(), cells, self.notches)

    def ending(self, notches: int | None) -> "Bucket":
        return replace(self, notches=notches)

    @property
    def height(self) -> int:
        """The highest filled row."""
        return max(self.filled, default=(0, 0))[0]

    @property
    def notches_used(self) -> int:
        return self.shape.notches_to_hold(self.height) if self.notches is None else self.notches

    @cached_property  # Judging one bucket reads it several times.
    def cavity(self) -> Cavity:
        """The open cells up to the bucket's end or, if it has none, up to the first possible end above its contents."""
        shape = self.shape
        base = Cavity(shape.base_bits, len(shape.base))
        free, top = shape.grown(base, self.notches_used)
        return Cavity(free & ~shape.pack(self.filled), top)

    @property
    def form(self) -> Cavity:
        return self.shape.form(self.cavity)

    @property
    def finished_rows(self) -> int:
        return self.cavity.top - self.shape.settled(self.cavity).top


def with_form(shape: Shape, form: Cavity) -> Bucket | None:
    """A bucket that has this form above its base, with a finished period underneath.

    Returns None if the form fits only within the base.
    """
    empty = Bucket(shape, notches=2 + form.top // len(shape.period)).cavity
    lowest_top = shape.top(shape.notches_to_hold(form.top) + 1)
    for top in range(lowest_top, empty.top + 1, len(shape.period)):
        free = form.free << ((top - form.top) * shape.stride)
        room = empty.free & shape.lowest_rows(top)
        if free & room == free:
            return Bucket(shape, frozenset(shape.unpack(room ^ free)))
    return None


def level_mouths(buckets: list[Bucket], wall: int = WALL) -> tuple[Board, list[Cell]]:
    """Sets buckets side by side on a gameboard under a staging area, with the shorter ones raised to the same top.

    Returns the board, and the rows and columns by which each bucket's cells are moved.
    """
    shape = buckets[0].shape
    tops = [shape.top(bucket.notches_used) for bucket in buckets]
    height = max(tops)
    pitch = shape.width + wall
    corners = [(height - top, WALL + n * pitch) for n, top in enumerate(tops)]
    width = 2 * WALL + len(buckets) * pitch - wall
    rows = [(1 << width) - 1] * height
    filled: list[Cell] = []
    for bucket, (up, across) in zip(buckets, corners, strict=True):
        for r in range(height - up):
            rows[up + r] -= shape.row(r + 1) << across
        filled += moved(bucket.filled, up, across)
    return Board(width, height + TURNING_ROOM, tuple(rows)).with_cells(filled), corners


def within_reach(shape: Shape, cavity: Cavity, piece: Piece, rules: Rules) -> set[int]:
    """The placements, as bitboards, that the piece can reach under these rules, including their limit on agility.

    The bucket is taken to stand alone on a board.
    """
    width = shape.width + 2 * WALL
    full_row = (1 << width) - 1
    rows = tuple(full_row & ~(cavity.free >> (r * shape.stride)) for r in range(cavity.top))
    board = with_room(Board(width, cavity.top + TURNING_ROOM, rows), rules)
    return set(Placements(board, piece, rules).positions())  # That board has the shape's own stride.


def with_room(board: Board, rules: Rules) -> Board:
    """The board, made taller if the rules limit the moves between drops: a piece then needs more rows to cross it."""
    if isinstance(rules.agility, int):
        return board._replace(height=board.height + board.width)
    return board


def side_by_side(buckets: list[Bucket], notches: int, wall: int = WALL) -> tuple[Board, list[int]]:
    """Buckets of one height as a gameboard, and each one's column offset."""
    board, corners = level_mouths([bucket.ending(notches) for bucket in buckets], wall)
    return board, [column for _, column in corners]


def referee_steps(
    bucket: Bucket, notches: int, steps: Iterable[Placement], rotation: Rotation, agility: Agility = None
) -> Replay:
    """Have the referee replay placements in one bucket, each from its initial state."""
    board, _ = side_by_side([bucket], notches)
    rules = Rules(rotation, agility, clears=False)
    targets = [(piece, moved(cells, 0, WALL)) for piece, cells in steps]
    return refereed(with_room(board, rules), rules, targets)
