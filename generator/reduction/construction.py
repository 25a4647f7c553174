"""The game built from an instance (Sections 3, 6 and 7.2), run-length encoded throughout."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM
from ..rules.objectives import Objective
from ..rules.pieces import MIRROR, Cell, Cells, Piece, moved
from .partition import Instance

INITIATOR = (Piece.I, Piece.LG, Piece.SQ)
FILLER = (Piece.LG, Piece.LS, Piece.LG, Piece.LG, Piece.SQ)
TERMINATOR = (Piece.SQ, Piece.SQ)

# Where each key sits in a lock, with the lock's top row as row 0. The snake's head stays outside.
KEYHOLES: dict[Piece, Cells] = {
    Piece.RG: ((-1, 1), (0, 1), (0, 2), (0, 3)),
    Piece.T: ((-1, 2), (0, 1), (0, 2), (0, 3)),
    Piece.RS: ((-1, 2), (0, 1), (0, 2), (1, 1)),
}


class Band(NamedTuple):
    """Rows, bottom first, that repeat."""

    rows: tuple[int, ...]
    repeat: int = 1


class Run(NamedTuple):
    """Pieces that repeat. `number` is the index of the number they stand for."""

    phase: str
    pieces: tuple[Piece, ...]
    repeat: int = 1
    number: int | None = None


class Count(NamedTuple):
    statement: str
    what: str
    formula: str
    expected: int
    counted: int


@dataclass(frozen=True)
class Reduction:
    """`key` is named as for the unmirrored board. A reservoir, in rows, gives Figure 9(b)."""

    instance: Instance
    staging: int
    tetris_rows: bool = False
    reservoir: int = 0
    key: Piece = Piece.RG
    mirror: bool = False

    @cached_property
    def s(self) -> int:
        return self.instance.s

    @cached_property
    def target(self) -> int:
        return self.instance.target

    @property
    def width(self) -> int:
        return 6 * self.s + (7 if self.reservoir else 3)

    @property
    def shaft(self) -> int:
        """The column under the lock, before mirroring."""
        return 6 * self.s + 3

    @property
    def floor(self) -> int:
        """The rows under the buckets."""
        return self.reservoir + 2 if self.reservoir else 4 * self.tetris_rows

    @property
    def top(self) -> int:
        return self.floor + 6 * self.target + 22

    @property
    def height(self) -> int:
        return self.top + self.staging

    @property
    def area_above_reservoir(self) -> int:
        """The paper's A."""
        return (6 * self.target + 24 + self.staging) * (6 * self.s + 7)

    def column(self, column: int) -> int:
        return self.width + 1 - column if self.mirror else column

    def piece(self, piece: Piece) -> Piece:
        return MIRROR[piece] if self.mirror else piece

    def cells(self, cells: Iterable[Cell]) -> Cells:
        return tuple(sorted((r, self.column(c)) for r, c in cells))

    def _row(self, in_each_bucket: Iterable[int] = (), also: Iterable[int] = ()) -> int:
        """A row that is full but for these columns."""
        open_columns = [6 * j + c for c in in_each_bucket for j in range(self.s)] + list(also)
        return (1 << self.width) - 1 - sum(1 << self.column(c) - 1 for c in open_columns)

    def keyhole(self, second: bool = False) -> Cells:
        """The key's cells in the lock, or in the second lock, before mirroring."""
        row, column = (self.floor, 6 * self.s + 4) if second else (self.top, 6 * self.s)
        return moved(KEYHOLES[self.key], row, column)

    def _lock_rows(self, in_each_bucket: tuple[int, ...], second: bool) -> tuple[int, ...]:
        top = self.floor if second else self.top
        return tuple(
            self._row(in_each_bucket, [c for r, c in self.keyhole(second) if r == row]) for row in (top - 1, top)
        )

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        shaft = [self.shaft]
        plain, notched = self._row((1, 2, 3), shaft), self._row((1, 2, 3, 4, 5), shaft)
        below: tuple[Band, ...] = ()
        if self.reservoir:
            below = (Band((1 << self.column(1) - 1,), self.reservoir), Band(self._lock_rows((), second=True)))
        elif self.tetris_rows:
            below = (Band((self._row(also=[6]),), 4),)
        return (
            *below,
            Band((self._row((3,), shaft),), 4),
            Band((notched, *[plain] * 5), self.target + 2),
            Band((notched, *[plain] * 3, *self._lock_rows((1, 2, 3), second=False))),
        )

    def filled(self, row: int, column: int) -> bool:
        for rows, repeat in self.bands:
            if row <= len(rows) * repeat:
                return bool(rows[(row - 1) % len(rows)] >> (column - 1) & 1)
            row -= len(rows) * repeat
        return False

    def is_open(self, row: int, column: int) -> bool:
        return row >= 1 and 1 <= column <= self.width and not self.filled(row, column)

    def board(self) -> Board:
        return Board(self.width, self.height, tuple(row for rows, repeat in self.bands for row in rows * repeat))

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        runs = []
        for n, a in enumerate(self.instance.numbers):
            runs += [
                Run("initiator", INITIATOR, 1, n),
                Run("filler", FILLER, a, n),
                Run("terminator", TERMINATOR, 1, n),
            ]
        runs += [
            Run("topping off", (Piece.I,), self.s),
            Run("key", (self.key,)),
            Run("clearing", (Piece.I,), 3 * self.target // 2 + 5),
        ]
        if self.reservoir:
            squares = self.reservoir * (self.width - 1) // 4
            runs += [Run("second key", (self.key,)), Run("reservoir", (Piece.SQ,), squares)]
        elif self.tetris_rows:
            runs.append(Run("last tetris", (Piece.I,)))
        return tuple(run._replace(pieces=tuple(map(self.piece, run.pieces))) for run in runs)

    @property
    def piece_count(self) -> int:
        return sum(len(run.pieces) * run.repeat for run in self.runs)

    def pieces(self) -> Iterator[Piece]:
        for run in self.runs:
            for _ in range(run.repeat):
                yield from run.pieces

    def counts(self) -> list[Count]:
        """Theorem 3.2 and Facts 5.1 and 5.2, counted on Section 3's board and sequence."""
        plain = replace(self, tetris_rows=False, reservoir=0, key=Piece.RG, mirror=False)
        s, t = self.s, self.target

        def unfilled(first: int, last: int) -> int:
            columns = (1 << last) - (1 << first - 1)
            return sum(repeat * (~row & columns).bit_count() for rows, repeat in plain.bands for row in rows)

        key = next(n for n, run in enumerate(plain.runs) if run.phase == "key")
        cells = [4 * len(run.pieces) * run.repeat for run in plain.runs]
        rows = sum(len(band.rows) * band.repeat for band in plain.bands)
        columns = max(row for band in plain.bands for row in band.rows).bit_length()
        in_buckets, in_lock = 64 * s + 20 * s * t, 6 * t + 24
        return [
            Count("Theorem 3.2", "rows", "6T + 22", 6 * t + 22, rows),
            Count("Theorem 3.2", "columns", "6s + 3", 6 * s + 3, columns),
            Count(
                "Theorem 3.2", "pieces", "16s + 5sT + 3T/2 + 6", 16 * s + 5 * s * t + 3 * t // 2 + 6, sum(cells) // 4
            ),
            Count("Fact 5.1", "open cells in the buckets", "64s + 20sT", in_buckets, unfilled(1, 6 * s)),
            Count("Fact 5.1", "open cells in the lock", "6T + 24", in_lock, unfilled(6 * s + 1, 6 * s + 3)),
            Count("Fact 5.2", "cells of the pieces before the key", "64s + 20sT", in_buckets, sum(cells[:key])),
            Count("Fact 5.2", "cells of the pieces from the key on", "6T + 24", in_lock, sum(cells[key:])),
        ]


def even_at_least(n: int) -> int:
    return n + n % 2


def reduce(
    instance: Instance,
    objective: Objective = Objective.CLEARED_ROWS,
    key: Piece = Piece.RG,
    mirror: bool = False,
    staging: int | None = None,
    reservoir: int | None = None,
) -> Reduction:
    """The game for an objective. The instance must already have an even T."""
    staging = 3 * instance.s + TURNING_ROOM if staging is None else staging
    game = Reduction(instance, staging, objective is Objective.TETRISES, reservoir or 0, key, mirror)
    if objective is Objective.PLACED_PIECES and not reservoir:
        # Theorem 6.3 needs a reservoir whose open area exceeds 2A.
        return replace(game, reservoir=even_at_least(2 * game.area_above_reservoir // (6 * instance.s + 6) + 1))
    return game
