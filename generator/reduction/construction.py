"""The game with a lock (Sections 3, 6 and 7.2), for the paper's gadget or another."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from ..rules.moves import TURNING_ROOM, Trajectory
from ..rules.objectives import Objective
from ..rules.pieces import Cells, Piece, moved
from ..rules.referee import Referee
from . import honest_play
from .design import CLOSING, PAPERS, Design, Drop
from .ending import CLEARINGS, KEYHOLES, SNAKES, Clearing, Ending, endings
from .game import NARROWEST, Band, Columns, Count, Game, Run
from .partition import Instance
from .routing import searched_trajectory


@dataclass(frozen=True, kw_only=True)
class Reduction(Game):
    """A bucket for each triple, and a lock that keeps every row from clearing until the numbers are over.

    `key`, `clearer` and `second_key` name pieces as for the unmirrored board.
    """

    described = "the lock"
    objectives: ClassVar[tuple[Objective, ...]] = tuple(Objective)
    needs_open_top: ClassVar[bool] = False  # of its gadget's certificate
    cover: ClassVar[int] = 0  # rows over the keyhole

    tetris_rows: bool = False
    key: Piece = Piece.RG
    design: Design = PAPERS
    clearer: Piece = Piece.I  # of the lock's shaft
    second_key: Piece | None = None  # if it differs from the first

    @staticmethod
    def endings(design: Design, allowed: Collection[Piece]) -> Iterator[Ending]:
        """The keys and clearers that might end a gadget's game, the best first. Their locks are not yet checked."""
        return endings(design.pieces, allowed)

    @property
    def is_the_papers(self) -> bool:
        return self.design is PAPERS

    @property
    def pitch(self) -> int:
        return self.design.width + 1

    @property
    def places(self) -> int:
        return self.s

    def columns_of_note(self) -> list[Columns]:
        return [(self.lock[0] - self.pitch, self.width)]

    @property
    def lock_top(self) -> int:
        """The keyhole's highest row, but for a snake's head."""
        return self.top - self.cover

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
        first = self.pitch * self.places + 1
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
        """The number of rows that are gone once the key is in: those that it clears, and any that cover it."""
        of_the_key = 4 if self.key is Piece.I else 2
        return of_the_key + self.cover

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
    def rows_above_reservoir(self) -> int:
        """The number of rows above the reservoir, staging rows included. This edition calls it H, and the paper a."""
        return 2 + self.footing + self.design.rows(self.target) + self.staging

    @property
    def area_above_reservoir(self) -> int:
        """The number of cells above the reservoir, filled or open. The paper calls it A."""
        return self.rows_above_reservoir * replace(self, reservoir=2).width

    def in_places(self, bits: int, places: range) -> list[int]:
        """The columns that these bits of a bucket's row have in each of some places."""
        own = [c + 1 for c in range(self.design.width) if (bits >> c) & 1]
        return [self.pitch * place + c for c in own for place in places]

    def row(self, in_each_bucket: int = 0, also: Iterable[int] = ()) -> int:
        """A board row as bits, filled except for the given bits of every bucket, and columns `also`."""
        return self.row_without([*also, *self.in_places(in_each_bucket, range(self.s))])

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
            rows.append(self.row(own, key_columns))
        return tuple(rows)

    def _beside_shaft(self, bucket_rows: Iterable[int]) -> tuple[int, ...]:
        return tuple(self.row(row, self.shaft_columns) for row in bucket_rows)

    def whole_periods(self, rows: int) -> tuple[int, ...]:
        """The fewest periods of a bucket that have at least this many rows."""
        return self.design.period * math.ceil(rows / len(self.design.period))

    def top_band(self) -> Band:
        """The board's highest rows, with the keyhole. They are whole periods."""
        rows = self.whole_periods(2)
        return Band(self._beside_shaft(rows[:-2]) + self._lock_rows(rows[-2:], second=False))

    def _bands_below(self) -> tuple[Band, ...]:
        """The rows that the objective adds at the bottom of the board."""
        if self.reservoir:
            only_the_wall = 1 << (self.column(self.reservoir_wall) - 1)
            reservoir = Band((only_the_wall,), self.reservoir)
            second_lock = Band(self._lock_rows((0, 0), second=True))
            return reservoir, second_lock
        if self.tetris_rows:
            well = self.row(also=[self.pitch])
            return (Band((well,), 4),)
        return ()

    @cached_property  # Read for every cell that is looked up.
    def bands(self) -> tuple[Band, ...]:
        design = self.design
        top = self.top_band()
        base = Band(self._beside_shaft((0,) * self.footing + design.start))
        periods = design.periods(self.target) - len(top.rows) // len(design.period)
        return (*self._bands_below(), base, Band(self._beside_shaft(design.period), periods), top)

    def closing_runs(self) -> list[Run]:
        """What comes between the numbers and the key."""
        return [Run(CLOSING, self.design.closer, self.s)]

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
        runs += [
            *self.closing_runs(),
            Run("key", (self.key,)),
            Run("clearing", (self.clearer,) * len(self.clearing.drops), shaft_rows // self.clearing.rows),
        ]
        if self.reservoir:
            squares = self.reservoir * (self.width - 1) // 4
            runs += [Run("second key", (self.second_key or self.key,)), Run("reservoir", (Piece.SQ,), squares)]
        elif self.tetris_rows:
            runs.append(Run("last tetris", (Piece.I,)))
        return tuple(map(self.as_played, runs))

    @property
    def tucks(self) -> set[int | None]:
        return self.design.plan.tucks

    def drops(self, buckets: Sequence[int]) -> Iterator[Drop]:
        yield from honest_play.in_buckets(self, buckets)
        for run in self.runs_of(None)[1:]:  # The first tops off the buckets.
            yield from self.drops_of(run)

    def drops_of(self, run: Run) -> Iterator[Drop]:
        """The placements of a run that comes after the buckets are full."""
        return honest_play.after_buckets(self, run)

    def route(self, drop: Drop, referee: Referee) -> Trajectory:
        return searched_trajectory(drop, referee)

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
        cells = [4 * run.length for run in self.runs]
        return sum(cells[:key]), sum(cells[key:])

    def _counts_against_pieces(self) -> list[Count]:
        buckets, lock = self._open_cells()
        before_key, from_key = self._piece_cells()
        places = "buckets and pits" if self.places > self.s else "buckets"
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
    lock: type[Reduction] = Reduction,
) -> Reduction:
    """Builds the game that encodes the instance, for one objective. The instance must already have an even T."""
    if staging is None:
        bucket_columns = (design.width + 1) * instance.s
        staging = bucket_columns // 2 + TURNING_ROOM
    game = lock(
        instance=instance,
        staging=staging,
        tetris_rows=objective is Objective.TETRISES,
        reservoir=reservoir or 0,
        key=key,
        mirror=mirror,
        design=design,
        clearer=clearer,
        second_key=second_key,
    )
    if objective is Objective.PLACED_PIECES and not reservoir:
        # Theorem 6.3 needs a reservoir whose open area exceeds 2A.
        open_cells_in_a_row = replace(game, reservoir=2).width - 1
        rows = 2 * game.area_above_reservoir // open_cells_in_a_row + 1
        return replace(game, reservoir=even_at_least(rows))
    return game
