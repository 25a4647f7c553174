"""The lock with a timer (Theorem G.4), whose key may be a kind of piece that the numbers use."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from ..rules.objectives import Objective
from ..rules.pieces import Piece
from .construction import Reduction
from .design import CLOSING, TIMER, Design, Drop
from .ending import SNAKES, Ending, endings
from .game import Band, Columns, Run


@dataclass(frozen=True, kw_only=True)
class Timed(Reduction):
    """A game whose top row covers the lock. Pits keep a winning play from clearing that row during the numbers."""

    described = "the lock with a timer"
    objectives = (Objective.CLEARED_ROWS,)
    needs_open_top = True
    cover = 1

    @staticmethod
    def endings(design: Design, allowed: Collection[Piece]) -> Iterator[Ending]:
        return timed_endings(design.closer, allowed)

    @cached_property  # Read for every row of the board.
    def pits(self) -> int:
        """One more than the numbers have pieces that fit a pit."""
        design = self.design
        in_a_filler = sum(map(design.fits_a_pit, design.filler))
        in_the_rest = sum(map(design.fits_a_pit, design.initiator + design.terminator))
        return sum(a * in_a_filler + in_the_rest for a in self.instance.numbers) + 1

    @property
    def places(self) -> int:
        return self.s + self.pits

    def columns_of_note(self) -> list[Columns]:
        around_first_pit = ((self.s - 1) * self.pitch + 1, (self.s + 1) * self.pitch)
        return [around_first_pit, (self.lock[0] - self.pitch - 1, self.width)]

    def top_band(self) -> Band:
        """The board's highest rows, with the pits, and with the lock under its cover."""
        pit = self.design.pit
        in_each_bucket = self.whole_periods(max(3, len(pit)))
        in_each_pit = (0,) * (len(in_each_bucket) - len(pit)) + pit
        rows = []
        numbers = range(self.top - len(in_each_pit) + 1, self.top + 1)
        for row, own, of_pit in zip(numbers, in_each_bucket, in_each_pit, strict=True):
            in_lock = self.shaft_columns if row < self.lock_top - 1 else [c for r, c in self.keyhole() if r == row]
            rows.append(self.row(own, [*in_lock, *self.in_places(of_pit, range(self.s, self.places))]))
        return Band(tuple(rows))

    def closing_runs(self) -> list[Run]:
        return [*super().closing_runs(), Run(TIMER, self.design.closer, self.pits)]

    def drops_of(self, run: Run) -> Iterator[Drop]:
        if run.phase != TIMER:
            yield from super().drops_of(run)
            return
        under_pits = self.top - len(self.design.pit)
        for pit in range(self.s, self.places):
            for drop in self.design.plan.ways[CLOSING][0][0].drops:
                yield self.on_board(drop, self.pitch * pit)._replace(rise=under_pits)


def timed_endings(closer: Collection[Piece], allowed: Collection[Piece]) -> Iterator[Ending]:
    """The endings with a timer, the best first. The numbers may use the key, but the closer may not."""
    return (ending for ending in endings(closer, allowed) if ending.key not in SNAKES)


LOCKS = (Reduction, Timed)  # in order of preference: more is proved of the first
