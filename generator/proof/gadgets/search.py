"""Every way of playing a gadget's pieces across any number of buckets, up to a bound on height.

Buckets at rest are interchangeable, so a configuration is the multiset of the buckets that have
taken a piece, each without its finished rows. That covers every s. Once the configurations after a
filler repeat, it covers every a too.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...rules.moves import Agility, Rules
from ...rules.pieces import Piece
from ...rules.rotation import Rotation
from ..buckets.bucket import Bucket, Cavity, with_form, within_reach
from ..buckets.budget import Budget
from ..buckets.fillability import Judge, Refutation
from .gadget import Gadget
from .spreading import Trail, spread

BUDGET = 200_000
NOTCHES = 6
FAR = 8  # rows from the mouth at which a piece has lost the extra room that it has there


class Remainder(NamedTuple):
    """The part of a bucket that is left to fill.

    The bucket may have any number of notches more, until a piece needs the room at its mouth and so sets `ends`.
    """

    cavity: Cavity
    ends: bool = False


Configuration = tuple[Remainder, ...]


Survivors = dict[Configuration, Trail[Remainder] | None]


@dataclass
class Stage:
    """What one piece does to the configurations before it."""

    phase: str
    piece: Piece
    survivors: Survivors = field(default_factory=dict)
    edges: set[tuple[Configuration, Configuration]] = field(default_factory=set)
    dead: Counter[Remainder] = field(default_factory=Counter)  # dead branches, by the bucket that took the piece


class Manner(NamedTuple):
    alone: bool = False  # use only the buckets already in the configuration, and never the room at their mouths
    beam: int | None = None  # keep only so many configurations of each size, which can find a play but rule none out


EVERY_WAY = Manner()


def untidiness(configuration: Configuration) -> tuple[int, int]:
    return sum(part.cavity.top for part in configuration), -sum(part.cavity.free for part in configuration)


class Search:
    """The search of all plays of a gadget's pieces, under one rotation model.

    Pieces may land up to `notches` notches above a bucket's lowest unfinished row.
    """

    def __init__(
        self, gadget: Gadget, rotation: Rotation, notches: int = NOTCHES, limit: int = BUDGET, agility: Agility = None
    ) -> None:
        self.rules = Rules(rotation, agility, clears=False)
        self.gadget = gadget
        self.shape = gadget.shape
        self.rotation = rotation
        self.notches = notches
        self.limit = limit
        self.budget = Budget()
        patience = max(limit // 100, 100)
        self.judge = Judge(self.shape, rotation, gadget.pieces, patience, self.budget)
        self.headroom = 1 + math.ceil(FAR / len(self.shape.period))
        self.rests = {Remainder(self.shape.settled(bucket.cavity)): bucket for bucket in gadget.resting}
        self._forms = {floor.form for floor in gadget.floors}
        self._results: dict[tuple[Remainder, Piece, bool], dict[Remainder, int]] = {}
        self._fillings: dict[Remainder, int | Refutation | None] = {}
        self._moves: dict[tuple[Remainder, Piece, bool], dict[Remainder, int]] = {}

    def at_rest(self, bucket: Bucket | Remainder) -> bool:
        return self.shape.form(bucket.cavity) in self._forms

    def intended(self, configuration: Configuration) -> bool:
        return len(configuration) == 1 and self.at_rest(configuration[0])

    def filling(self, remainder: Remainder) -> int | Refutation | None:
        """How many more notches make the remainder fillable, a Refutation if none do, or None if undecided."""
        if remainder not in self._fillings:
            self.budget.spend()
            decide = self.judge.by_count_or_search if remainder.ends else self.judge.at_any_height
            self._fillings[remainder] = decide(remainder.cavity)
        return self._fillings[remainder]

    def alive(self, remainder: Remainder) -> bool:
        return not isinstance(self.filling(remainder), Refutation)

    def results(self, taker: Remainder, piece: Piece, generous: bool) -> dict[Remainder, int]:
        key = taker, piece, generous and self.rotation.kicks
        if key not in self._results:
            self._results[key] = dict(self._place(*key))
        return self._results[key]

    def _placements(self, cavity: Cavity, piece: Piece, generous: bool) -> list[int]:
        found = self.judge.reach.placements(cavity, piece, generous)
        # A limit on agility takes away moves, but with kicks the search must stay generous to rule anything out.
        if self.rules.agility is None or generous:
            return found
        self.budget.spend(cavity.top)
        reached = within_reach(self.shape, cavity, piece, self.rules)
        return [position for position in found if position in reached]

    def _place(self, taker: Remainder, piece: Piece, generous: bool) -> Iterator[tuple[Remainder, int]]:
        shape = self.shape
        least = taker.cavity
        if taker.ends:
            for position in self._placements(least, piece, generous):
                yield Remainder(shape.settled(least.without(position)), ends=True), position
            return
        within = max(0, self.notches - least.top // len(shape.period))
        heights = [shape.grown(least, n) for n in range(within + self.headroom + 1)]
        *shorter, tallest = heights
        within_bound = shape.lowest_rows(heights[within].top)
        # What can be reached far from the mouth can be reached in any shorter bucket that holds it.
        anywhere = dict.fromkeys(p for p in self._placements(tallest, piece, generous) if p <= within_bound)
        for position in anywhere:
            holder = next(cavity for cavity in heights if cavity.free & position == position)
            yield Remainder(shape.settled(holder.without(position))), position
        for cavity in shorter:
            for position in self._placements(cavity, piece, generous):
                if position <= within_bound and position not in anywhere:
                    yield Remainder(shape.settled(cavity.without(position)), ends=True), position

    def _living(self, taker: Remainder, piece: Piece, generous: bool) -> dict[Remainder, int]:
        key = (taker, piece, generous)
        if key not in self._moves:
            self._moves[key] = {result: at for result, at in self.results(*key).items() if self.alive(result)}
        return self._moves[key]

    def _step(self, survivors: Survivors, stage: Stage, manner: Manner) -> None:
        # To rule plays out, every kick is on offer. To find one, the moves are the real ones.
        generous = manner == EVERY_WAY

        def moves(taker: Remainder, configuration: Configuration) -> dict[Remainder, int]:
            every = self.results(taker, stage.piece, generous)
            # A beam judges only what it is about to keep.
            kept = every if manner.beam else self._living(taker, stage.piece, generous)
            self.budget.spend((1 + len(kept)) * (4 + len(configuration)) / 16)
            stage.dead[taker] += len(every) - len(kept)
            if manner.alone:
                return {result: position for result, position in kept.items() if not result.ends}
            return kept

        fresh = [] if manner.alone else list(self.rests)
        stage.survivors = spread(survivors, stage.piece, moves, fresh, stage.edges)

    def _narrowed(self, survivors: Survivors, beam: int) -> Survivors:
        kept: Survivors = {}
        sizes: Counter[int] = Counter()
        for configuration in sorted(survivors, key=untidiness):
            if sizes[len(configuration)] < beam and all(isinstance(self.filling(r), int) for r in configuration):
                kept[configuration] = survivors[configuration]
                sizes[len(configuration)] += 1
        return kept

    def run(self, survivors: Survivors, phase: str, pieces: Iterable[Piece], manner: Manner = EVERY_WAY) -> list[Stage]:
        stages = []
        for piece in pieces:
            stage = Stage(phase, piece)
            stages.append(stage)
            self._step(survivors, stage, manner)
            if manner.beam:
                stage.survivors = self._narrowed(stage.survivors, manner.beam)
            survivors = stage.survivors
        return stages

    def numbers(self, start: Configuration, manner: Manner = EVERY_WAY) -> Iterator[tuple[int, list[Stage], bool]]:
        """Plays the numbers 1, 2, ... from this configuration, until larger ones can only repeat smaller ones.

        Yields each number, the stages of all its pieces, and whether it is the last.
        """
        stages = self.run({start: None}, "initiator", self.gadget.initiator, manner)
        seen: list[set[Configuration]] = []
        while True:
            self.budget.spend(1 + len(stages))
            stages += self.run(stages[-1].survivors, f"filler {len(seen) + 1}", self.gadget.filler, manner)
            survivors = stages[-1].survivors
            repeats = set(survivors) in seen
            seen.append(set(survivors))
            yield len(seen), stages + self.run(survivors, "terminator", self.gadget.terminator, manner), repeats
            if repeats:
                return


def as_bucket(gadget: Gadget, remainder: Remainder) -> Bucket:
    """A bucket with this remainder: above the base if it can be, and otherwise as low as it fits."""
    shape = gadget.shape
    above_base = with_form(shape, shape.form(remainder.cavity))
    if above_base:
        return above_base
    free, top = remainder.cavity
    for notches in itertools.count(shape.notches_to_hold(top)):
        empty = Bucket(shape, notches=notches).cavity
        raised = free << ((empty.top - top) * shape.stride)
        if raised & empty.free == raised:
            return Bucket(shape, frozenset(shape.unpack(empty.free ^ raised)))
    raise AssertionError
