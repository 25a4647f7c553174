"""Every way of playing a gadget's pieces across any number of buckets (Lemmas 5.11-5.14).

Buckets at rest are interchangeable, so a configuration is the multiset of the buckets that have
taken a piece, each without its finished rows. That covers every s. Once the configurations after a
filler repeat, it covers every a too.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from generator.proof.bucket import Bucket, Cavity, side_by_side
from generator.proof.fillability import OutOfBudget, Refutation, judge_for
from generator.proof.gadget import Gadget
from generator.rules.moves import Rules
from generator.rules.pieces import Cells, Piece, moved
from generator.rules.placements import Unreachable, refereed
from generator.rules.referee import Replay
from generator.rules.rotation import Rotation

BUDGET = 200_000  # placements and configurations examined
Configuration = tuple[Cavity, ...]


class Trail(NamedTuple):
    """How a configuration was reached, latest piece first."""

    piece: Piece
    form: Cavity
    fresh: bool  # whether the piece went into a bucket at rest that had taken none
    position: int
    before: "Trail | None"


Survivors = dict[Configuration, Trail | None]


@dataclass
class Stage:
    """What one piece does to the configurations before it."""

    phase: str
    piece: Piece
    survivors: Survivors = field(default_factory=dict)
    edges: set[tuple[Configuration, Configuration]] = field(default_factory=set)
    dead: Counter[Cavity] = field(default_factory=Counter)  # dead branches, by the bucket that took the piece


class Witness(NamedTuple):
    """A refereed play of one number's pieces."""

    number: int
    starts: list[Bucket]
    steps: list[tuple[int, Piece, Cells]]  # the bucket, the piece and its cells there
    replay: Replay

    @property
    def ends(self) -> list[Bucket]:
        return [
            start.with_cells(cell for at, _, cells in self.steps if at == n for cell in cells)
            for n, start in enumerate(self.starts)
        ]


@dataclass
class Soundness:
    sound: bool | None
    stages: list[Stage]
    repeats_after: int | None = None  # fillers
    counterexample: Witness | None = None
    why_undecided: str = ""


class Completeness(NamedTuple):
    complete: bool | None
    witness: Witness | None = None  # a play that works, or the longest one before it sticks
    fails_at: int | None = None  # the least number that cannot be played


class Search:
    """Pieces may land up to `notches` notches above a bucket's lowest unfinished row."""

    def __init__(self, gadget: Gadget, rotation: Rotation, notches: int, budget: int = BUDGET) -> None:
        self.gadget, self.rotation, self.notches, self.budget = gadget, rotation, notches, budget
        self.shape = gadget.shape
        self.judge = judge_for(self.shape, rotation, gadget.pieces, max(budget // (50 if rotation.kicks else 10), 2000))
        self.rests = {floor.form: floor for floor in gadget.floors}
        self._spent = 0
        self._moves: dict[tuple[Cavity, Piece], tuple[dict[Cavity, int], int]] = {}

    def _spend(self, amount: int) -> None:
        self._spent += amount
        if self._spent > self.budget:
            raise OutOfBudget

    def _results(self, form: Cavity, piece: Piece) -> dict[Cavity, int]:
        tallest = max(0, self.notches - form.top // len(self.shape.period))
        # Near the mouth a piece has more room, so the shortest buckets are tried as well.
        cavities = [self.shape.grown(form, n) for n in sorted({0, min(1, tallest), tallest})]
        return {
            self.shape.form(cavity.without(position)): position
            for cavity in cavities
            for position in self.judge.reach.placements(cavity, piece)
        }

    def moves(self, form: Cavity, piece: Piece) -> tuple[dict[Cavity, int], int]:
        """The buckets that the piece can leave alive, each with its position, and how many it kills."""
        if (form, piece) not in self._moves:
            results, alive = self._results(form, piece), {}
            for after, position in results.items():
                outcome = self.judge.at_any_height(after)
                self._spend(1 if outcome is not None else 1 + self.judge.budget)
                if not isinstance(outcome, Refutation) and (outcome is not None or not self.rotation.kicks):
                    alive[after] = position
            self._moves[form, piece] = alive, len(results) - len(alive)
        return self._moves[form, piece]

    def run(self, survivors: Survivors, phase: str, pieces: Iterable[Piece], alone: bool = False) -> list[Stage]:
        """Play the pieces every way. With `alone`, only into the buckets already in the configuration."""
        stages = []
        for piece in pieces:
            stage = Stage(phase, piece)
            for before, trail in survivors.items():
                targets = [(form, False) for form in dict.fromkeys(before)]
                for form, fresh in targets + ([] if alone else [(rest, True) for rest in self.rests]):
                    alive, dead = self.moves(form, piece)
                    self._spend(len(alive))
                    stage.dead[form] += dead
                    others = list(before)
                    if not fresh:
                        others.remove(form)
                    for result, position in alive.items():
                        after = tuple(sorted([*others, result]))
                        stage.survivors.setdefault(after, Trail(piece, form, fresh, position, trail))
                        stage.edges.add((before, after))
            stages.append(stage)
            survivors = stage.survivors
        return stages

    def play(self, start: Configuration, pieces: Iterable[Piece]) -> list[Configuration]:
        """The configurations that survive these pieces."""
        self._spent = 0
        return list(self.run({start: None}, "", pieces)[-1].survivors)

    def _numbers(self, start: Survivors, alone: bool) -> Iterator[tuple[int, list[Stage], bool]]:
        """For a = 1, 2, ...: the stages of all its pieces, and whether larger numbers can only repeat smaller ones."""
        stages = self.run(start, "initiator", self.gadget.initiator, alone)
        seen: list[set[Configuration]] = []
        while True:
            self._spend(1)
            stages += self.run(stages[-1].survivors, f"filler {len(seen) + 1}", self.gadget.filler, alone)
            survivors = stages[-1].survivors
            repeats = set(survivors) in seen
            seen.append(set(survivors))
            yield len(seen), stages + self.run(survivors, "terminator", self.gadget.terminator, alone), repeats
            if repeats:
                return

    def _intended(self, configuration: Configuration) -> bool:
        return len(configuration) == 1 and configuration[0] in self.rests

    def soundness(self) -> Soundness:
        self._spent = 0
        result, doubt = Soundness(None, []), ""
        try:
            for number, stages, repeats in self._numbers({(): None}, alone=False):
                strays = {c: t for c, t in stages[-1].survivors.items() if not self._intended(c)}
                result = Soundness(None, stages, number if repeats else None, self._counterexample(number, strays))
                if result.counterexample:
                    break
                if strays:
                    doubt = "some other plays leave buckets that could be neither filled nor ruled out"
        except OutOfBudget:
            doubt = f"the search outgrew its budget of {self.budget:,}; raise `budget` in the spec"
        if self.rotation.kicks:
            doubt = (
                "with kicks the search cannot rule buckets out, so it only looked for a counterexample, and found none"
            )
        result.sound = False if result.counterexample else None if doubt else True
        result.why_undecided = doubt if result.sound is None else ""
        return result

    def _counterexample(self, number: int, strays: Survivors) -> Witness | None:
        """A refereed stray play that leaves every bucket fillable; a split over two buckets if there is one."""
        for configuration in sorted(strays, key=lambda c: (len(c) != 2, sum(form.top for form in c), c)):
            if all(self.judge.at_any_height(form) is not None for form in configuration):
                try:
                    return self.witness(number, strays[configuration])
                except Unreachable:
                    continue
        return None

    def completeness(self) -> Completeness:
        self._spent = 0
        shown = None
        try:
            for form, floor in self.rests.items():
                for number, stages, _ in self._numbers({(form,): None}, alone=True):
                    good = [t for c, t in stages[-1].survivors.items() if self._intended(c)]
                    if not good:
                        trails = [t for stage in stages for t in list(stage.survivors.values())[:1]]
                        longest = self.witness(number, trails[-1] if trails else None, floor)
                        return Completeness(None if self.rotation.kicks else False, longest, number)
                    if floor is self.gadget.floors[0] and number <= 2:
                        shown = self.witness(number, good[0], floor)
        except (OutOfBudget, Unreachable):
            return Completeness(None)
        return Completeness(True, shown)

    def witness(self, number: int, trail: Trail | None, start: Bucket | None = None) -> Witness:
        """Lay a trail out in real buckets, side by side, and have the referee replay it."""
        trails = []
        while trail:
            trails.append(trail)
            trail = trail.before
        starts = [start] if start else []
        buckets, steps = list(starts), []
        for piece, form, fresh, position, _ in reversed(trails):
            if fresh:
                starts.append(self.rests[form])
                buckets.append(self.rests[form])
            n = len(buckets) - 1 if fresh else [bucket.form for bucket in buckets].index(form)
            cells = moved(self.shape.unpack(position), buckets[n].finished_rows)
            buckets[n] = buckets[n].with_cells(cells)
            steps.append((n, piece, cells))
        board, offsets = side_by_side(starts, max(b.notches_used for b in buckets) + 1, wall=1)
        targets = [(piece, moved(cells, 0, offsets[n])) for n, piece, cells in steps]
        return Witness(number, starts, steps, refereed(board, Rules(self.rotation, clears=False), targets))
