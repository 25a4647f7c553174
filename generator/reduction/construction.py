"""The game built from an instance (Sections 3, 6 and 7.2), run-length encoded throughout."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM
from ..rules.objectives import Objective
from ..rules.pieces import MIRROR, Cell, Cells, Piece, moved
from .design import CLOSING, PAPERS, TIMER, Design
from .ending import CLEARINGS, KEYHOLES, SNAKES, Clearing
from .partition import Instance

NARROWEST = 7  # columns in which a new I can turn under every model


class Band(NamedTuple):
    """A group of rows, bottom first, that occurs `repeat` times in succession on the board."""

    rows: tuple[int, ...]
    repeat: int = 1


class Run(NamedTuple):
    """A group of pieces that comes `repeat` times in succession. `number` is the index of the number it encodes."""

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
    """The game that encodes a 3-Partition instance: its board and its sequence of pieces.

    `key`, `clearer` and `second_key` name pieces as for the unmirrored board. `reservoir` is the number of rows in the
    reservoir of Figure 9(b), or 0 for none. With `timer`, the top row covers the lock, and pits keep a winning
    play from clearing that row until the numbers are over.
    """

    instance: Instance
    staging: int
    tetris_rows: bool = False
    reservoir: int = 0
    key: Piece = Piece.RG
    mirror: bool = False
    design: Design = PAPERS
    clearer: Piece = Piece.I  # of the lock's shaft
    second_key: Piece | None = None  # if it differs from the first
    timer: bool = False

    @property
    def s(self) -> int:
        return self.instance.s

    @property
    def target(self) -> int:
        return self.instance.target

    @property
    def is_the_papers(self) -> bool:
        return self.design is PAPERS

    @property
    def pitch(self) -> int:
        """The width of one bucket together with the wall on its right."""
        return self.design.width + 1

    @cached_property  # Read for every row of the board.
    def pits(self) -> int:
        """How many pits the timer has: one more than the numbers have pieces that fit a pit."""
        if not self.timer:
            return 0
        design = self.design
        in_a_filler = sum(map(design.fits_a_pit, design.filler))
        in_the_rest = sum(map(design.fits_a_pit, design.initiator + design.terminator))
        return sum(a * in_a_filler + in_the_rest for a in self.instance.numbers) + 1

    @property
    def lock_top(self) -> int:
        """The keyhole's highest row, but for a snake's head."""
        return self.top - 1 if self.timer else self.top

    @property
    def clearing(self) -> Clearing:
        return CLEARINGS[self.clearer]

    @property
    def _lock_width(self) -> int:
        if self.key is Piece.I:
            return 1
        has_room_for_shaft = self.clearing.width == 1 or self.key in (Piece.LG, Piece.RG)
        return 3 if has_room_for_shaft else 4

    @property
    def _keyhole_inset(self) -> int:
        """How many of the lock's columns lie left of the keyhole. An LS key leaves room there for a wide shaft."""
        return self._lock_width - 3 if self.key is Piece.LS else 0

    @property
    def _head_rests_on_wall(self) -> bool:
        """Whether a snake's spare cell is to end on the reservoir's filled column, clear of the squares."""
        return bool(self.reservoir) and self.key in SNAKES and not self.is_the_papers

    @property
    def lock(self) -> range:
        """The columns of the lock, before mirroring."""
        first = self.pitch * (self.s + self.pits) + 1
        if self._head_rests_on_wall:
            # That column must be odd, to leave room for whole squares on both sides.
            _, head = KEYHOLES[self.key][-1]
            first += (first + self._keyhole_inset + head) % 2
        return range(first, first + self._lock_width)

    @cached_property  # Read for every cell that is looked up.
    def width(self) -> int:
        columns = self.lock[-1]
        if self.reservoir:
            columns += 4  # for the second lock
            columns += 1 - columns % 2  # Lemma R.1 needs an odd width.
        return max(columns, NARROWEST)

    @property
    def shaft_columns(self) -> range:
        """The columns of the shaft under the lock, before mirroring. They avoid the key's foot and a snake's head."""
        if self.key in (Piece.LG, Piece.LS):
            return self.lock[: self.clearing.width]
        return self.lock[-self.clearing.width :]

    @property
    def shaft(self) -> int:
        return self.shaft_columns[0]

    @property
    def reservoir_wall(self) -> int:
        """The reservoir's one filled column, before mirroring."""
        _, head = self.keyhole()[-1]
        return head if self._head_rests_on_wall else 1

    @property
    def lock_rows(self) -> int:
        """The number of rows that are gone once the key is in: those that it clears, and the timer's."""
        of_the_key = 4 if self.key is Piece.I else 2
        return of_the_key + 1 if self.timer else of_the_key

    @property
    def footing(self) -> int:
        """The number of rows put under the buckets so that whole rounds of clearers empty the shaft.

        These rows are solid except for the shaft.
        """
        return (self.lock_rows - self.design.rows(self.target)) % self.clearing.rows

    @property
    def added_rows(self) -> int:
        """The number of rows that the objective adds at the bottom: a reservoir and its lock, or the last tetris."""
        if self.reservoir:
            return self.reservoir + 2  # The second lock takes two rows.
        return 4 if self.tetris_rows else 0

    @property
    def floor(self) -> int:
        """The number of rows under the buckets."""
        return self.added_rows + self.footing

    @cached_property  # Read for every piece that is played or drawn.
    def top(self) -> int:
        return self.floor + self.design.rows(self.target)

    @property
    def height(self) -> int:
        return self.top + self.staging

    @property
    def rows_above_reservoir(self) -> int:
        """The number of rows above the reservoir, staging rows included. This edition calls it H, and the paper a."""
        return 2 + self.footing + self.design.rows(self.target) + self.staging

    @property
    def area_above_reservoir(self) -> int:
        """The number of cells above the reservoir, filled or open. The paper calls it A."""
        return self.rows_above_reservoir * replace(self, reservoir=2).width

    def column(self, column: int) -> int:
        return self.width + 1 - column if self.mirror else column

    def piece(self, piece: Piece) -> Piece:
        return MIRROR[piece] if self.mirror else piece

    def cells(self, cells: Iterable[Cell]) -> Cells:
        return tuple(sorted((r, self.column(c)) for r, c in cells))

    def _row(self, in_each_bucket: int = 0, also: Iterable[int] = (), in_each_pit: int = 0) -> int:
        """A board row as bits, filled except for the given bits of every bucket and pit, and columns `also`."""
        open_columns = list(also)
        for bits, places in (in_each_bucket, range(self.s)), (in_each_pit, range(self.s, self.s + self.pits)):
            own = [c + 1 for c in range(self.design.width) if (bits >> c) & 1]
            open_columns += [self.pitch * place + c for c in own for place in places]
        full = (1 << self.width) - 1
        return full - sum(1 << (self.column(c) - 1) for c in open_columns)

    def keyhole(self, second: bool = False) -> Cells:
        """The key's cells in the lock, or in the second lock, before mirroring."""
        if second:
            return moved(KEYHOLES[self.second_key or self.key], self.added_rows, self.lock[-1] + 1)
        return moved(KEYHOLES[self.key], self.lock_top, self.lock[0] - 1 + self._keyhole_inset)

    def _lock_rows(self, in_each_bucket: tuple[int, ...], second: bool) -> tuple[int, ...]:
        top = self.added_rows if second else self.top
        keyhole = self.keyhole(second)
        rows = []
        for row, own in enumerate(in_each_bucket, top - 1):
            key_columns = [c for r, c in keyhole if r == row]
            rows.append(self._row(own, key_columns))
        return tuple(rows)

    def _beside_shaft(self, bucket_rows: Iterable[int]) -> tuple[int, ...]:
        return tuple(self._row(row, self.shaft_columns) for row in bucket_rows)

    def _timer_rows(self, in_each_bucket: tuple[int, ...]) -> tuple[int, ...]:
        """The board's highest rows, with the pits, and with the lock under its cover."""
        pit = self.design.pit
        in_each_pit = (0,) * (len(in_each_bucket) - len(pit)) + pit
        rows = []
        numbers = range(self.top - len(in_each_pit) + 1, self.top + 1)
        for row, own, of_pit in zip(numbers, in_each_bucket, in_each_pit, strict=True):
            in_lock = self.shaft_columns if row < self.lock_top - 1 else [c for r, c in self.keyhole() if r == row]
            rows.append(self._row(own, in_lock, of_pit))
        return tuple(rows)

    def _bands_below(self) -> tuple[Band, ...]:
        """The rows that the objective adds at the bottom of the board."""
        if self.reservoir:
            only_the_wall = 1 << (self.column(self.reservoir_wall) - 1)
            reservoir = Band((only_the_wall,), self.reservoir)
            second_lock = Band(self._lock_rows((0, 0), second=True))
            return reservoir, second_lock
        if self.tetris_rows:
            well = self._row(also=[self.pitch])
            return (Band((well,), 4),)
        return ()

    @cached_property  # Read for every cell that is looked up.
    def bands(self) -> tuple[Band, ...]:
        design = self.design
        # The top band is whole periods. It must hold the lock's two rows, and any timer's row and pits.
        special_rows = max(3, len(design.pit)) if self.timer else 2
        top_periods = math.ceil(special_rows / len(design.period))
        top_rows = design.period * top_periods
        footing = (0,) * self.footing

        base = Band(self._beside_shaft(footing + design.start))
        middle = Band(self._beside_shaft(design.period), design.periods(self.target) - top_periods)
        if self.timer:
            top = Band(self._timer_rows(top_rows))
        else:
            top = Band(self._beside_shaft(top_rows[:-2]) + self._lock_rows(top_rows[-2:], second=False))
        return (*self._bands_below(), base, middle, top)

    def filled(self, row: int, column: int) -> bool:
        for rows, repeat in self.bands:
            if row <= len(rows) * repeat:
                cells = rows[(row - 1) % len(rows)]
                return bool((cells >> (column - 1)) & 1)
            row -= len(rows) * repeat
        return False

    def is_open(self, row: int, column: int) -> bool:
        return row >= 1 and 1 <= column <= self.width and not self.filled(row, column)

    def board(self) -> Board:
        rows = tuple(row for band in self.bands for row in band.rows * band.repeat)
        return Board(self.width, self.height, rows)

    @cached_property  # Read whenever the pieces are counted or listed.
    def runs(self) -> tuple[Run, ...]:
        design = self.design
        runs = []
        for n, a in enumerate(self.instance.numbers):
            runs += [
                Run("initiator", design.initiator, 1, n),
                Run("filler", design.filler, a, n),
                Run("terminator", design.terminator, 1, n),
            ]
        shaft_rows = self.footing + design.rows(self.target) - self.lock_rows
        runs.append(Run(CLOSING, design.closer, self.s))
        if self.timer:
            runs.append(Run(TIMER, design.closer, self.pits))
        runs += [
            Run("key", (self.key,)),
            Run("clearing", (self.clearer,) * len(self.clearing.drops), shaft_rows // self.clearing.rows),
        ]
        if self.reservoir:
            squares = self.reservoir * (self.width - 1) // 4
            runs += [Run("second key", (self.second_key or self.key,)), Run("reservoir", (Piece.SQ,), squares)]
        elif self.tetris_rows:
            runs.append(Run("last tetris", (Piece.I,)))
        return tuple(map(self._as_played, runs))

    def _as_played(self, run: Run) -> Run:
        """The run with its pieces mirrored, if the board is mirrored."""
        return run._replace(pieces=tuple(map(self.piece, run.pieces)))

    @property
    def piece_count(self) -> int:
        return sum(len(run.pieces) * run.repeat for run in self.runs)

    def pieces(self) -> Iterator[Piece]:
        for run in self.runs:
            for _ in range(run.repeat):
                yield from run.pieces

    def counts(self) -> list[Count]:
        """The counts of Theorem 3.2 and Facts 5.1 and 5.2, each as expected and as counted on Section 3's game.

        The paper has no formulas for another gadget, so its open cells are compared with the cells of its pieces.
        """
        unmirrored = replace(self, mirror=False)
        if not self.is_the_papers:
            return replace(unmirrored, reservoir=0)._counts_against_pieces()
        plain = replace(unmirrored, tetris_rows=False, reservoir=0, key=Piece.RG)
        return plain._counts_against_formulas()

    def _open_cells(self) -> tuple[int, int]:
        """The numbers of open cells in the buckets and in the lock's columns. The board must not be mirrored."""

        def between(first: int, last: int) -> int:
            columns = (1 << last) - (1 << (first - 1))
            return sum(repeat * (~row & columns).bit_count() for rows, repeat in self.bands for row in rows)

        return between(1, self.lock[0] - 1), between(self.lock[0], self.lock[-1])

    def _piece_cells(self) -> tuple[int, int]:
        """The numbers of cells in the pieces before the key, and in the pieces from the key on."""
        key = [run.phase for run in self.runs].index("key")
        cells = [4 * len(run.pieces) * run.repeat for run in self.runs]
        return sum(cells[:key]), sum(cells[key:])

    def _counts_against_pieces(self) -> list[Count]:
        buckets, lock = self._open_cells()
        before_key, from_key = self._piece_cells()
        places = "buckets and pits" if self.timer else "buckets"
        above_lock = sum(1 for r, _ in self.keyhole() if r > self.top)
        return [
            Count("Fact 5.1", f"open cells in the {places}", "the pieces before the key", before_key, buckets),
            Count("Fact 5.1", "open cells in the lock", "the rest", from_key - above_lock, lock),
        ]

    def _counts_against_formulas(self) -> list[Count]:
        buckets, lock = self._open_cells()
        before_key, from_key = self._piece_cells()
        rows = sum(len(band.rows) * band.repeat for band in self.bands)
        columns = max(row for band in self.bands for row in band.rows).bit_length()

        s = self.s
        t = self.target
        pieces = 16 * s + 5 * s * t + 3 * t // 2 + 6
        in_buckets = 64 * s + 20 * s * t
        in_lock = 6 * t + 24
        return [
            Count("Theorem 3.2", "rows", "6T + 22", 6 * t + 22, rows),
            Count("Theorem 3.2", "columns", "6s + 3", 6 * s + 3, columns),
            Count("Theorem 3.2", "pieces", "16s + 5sT + 3T/2 + 6", pieces, self.piece_count),
            Count("Fact 5.1", "open cells in the buckets", "64s + 20sT", in_buckets, buckets),
            Count("Fact 5.1", "open cells in the lock", "6T + 24", in_lock, lock),
            Count("Fact 5.2", "cells of the pieces before the key", "64s + 20sT", in_buckets, before_key),
            Count("Fact 5.2", "cells of the pieces from the key on", "6T + 24", in_lock, from_key),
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
    design: Design = PAPERS,
    clearer: Piece = Piece.I,
    second_key: Piece | None = None,
    timer: bool = False,
) -> Reduction:
    """Builds the game that encodes the instance, for one objective. The instance must already have an even T."""
    if staging is None:
        bucket_columns = (design.width + 1) * instance.s
        staging = bucket_columns // 2 + TURNING_ROOM
    tetris_rows = objective is Objective.TETRISES
    game = Reduction(instance, staging, tetris_rows, reservoir or 0, key, mirror, design, clearer, second_key, timer)
    if objective is Objective.PLACED_PIECES and not reservoir:
        # Theorem 6.3 needs a reservoir whose open area exceeds 2A.
        open_cells_in_a_row = replace(game, reservoir=2).width - 1
        rows = 2 * game.area_above_reservoir // open_cells_in_a_row + 1
        return replace(game, reservoir=even_at_least(rows))
    return game
