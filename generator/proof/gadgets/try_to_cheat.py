"""Every placement that a reader could make in a few real buckets, judged in advance."""

import math
from typing import NamedTuple

from ...rules.moves import Rules
from ...rules.pieces import Cells, Piece
from ..buckets.bucket import Bucket, within_reach
from ..buckets.budget import Budget, OutOfBudget
from ..buckets.fillability import BUDGET, Judge
from ..buckets.judgement import Judgement, judged_by, placements
from .gadget import Gadget
from .spreading import Trail, spread

MOST_BUCKET_STATES = 3000
Survivors = dict[tuple[int, ...], Trail[int] | None]  # A bucket goes by its index.


class Option(NamedTuple):
    cells: Cells
    judgement: Judgement
    leads_to: int | None  # the index of the bucket after it; None if that is unfillable


class Exploration:
    """Every placement of one number's pieces in a few buckets, each with its judgement.

    The constructor raises OutOfBudget if there are too many states to judge, or to put in a page.
    """

    def __init__(self, gadget: Gadget, rules: Rules, buckets: int, number: int, limit: int) -> None:
        shape = gadget.shape
        self.sequence = gadget.sequence(number)
        self.rules = rules
        needed = math.ceil(4 * len(self.sequence) / shape.period_bits.bit_count())
        self.notches = max(floor.notches_used for floor in gadget.floors) + needed + 1
        self.starts = [gadget.floors[n % len(gadget.floors)].ending(self.notches) for n in range(buckets)]
        self.buckets = list(dict.fromkeys(self.starts))
        self.ids = {bucket: n for n, bucket in enumerate(self.buckets)}
        self.options: dict[tuple[int, Piece], list[Option]] = {}
        self._budget = Budget(limit)
        self._judge = Judge(shape, rules.rotation, gadget.pieces, BUDGET, self._budget)
        configurations: Survivors = {tuple(sorted(self.ids[start] for start in self.starts)): None}
        for piece in self.sequence:
            configurations = self._play(configurations, piece)

    def _places(self, bucket: Bucket, piece: Piece) -> list[Cells]:
        places = placements(bucket, self.notches, piece, self.rules.rotation)
        if self.rules.agility is None:
            return places
        reached = within_reach(bucket.shape, bucket.cavity, piece, self.rules)
        return [cells for cells in places if bucket.shape.pack(cells) in reached]

    def _option(self, bucket: Bucket, cells: Cells) -> Option:
        after = bucket.with_cells(cells)
        judgement = judged_by(self._judge, after)
        if judgement.fillable is False:
            return Option(cells, judgement, None)
        if after not in self.ids:
            self.ids[after] = len(self.buckets)
            self.buckets.append(after)
        if len(self.buckets) > MOST_BUCKET_STATES:
            raise OutOfBudget
        return Option(cells, judgement, self.ids[after])

    def _play(self, configurations: Survivors, piece: Piece) -> Survivors:
        for state in sorted({state for configuration in configurations for state in configuration}):
            if (state, piece) not in self.options:
                places = self._places(self.buckets[state], piece)
                self.options[state, piece] = [self._option(self.buckets[state], cells) for cells in places]
        self._budget.spend(sum(len(self.options[state, piece]) for c in configurations for state in c) / 50)

        def moves(state: int, configuration: tuple[int, ...]) -> dict[int, int]:
            options = self.options[state, piece]
            return {option.leads_to: n for n, option in enumerate(options) if option.leads_to is not None}

        return spread(configurations, piece, moves)
