"""All sequences of pieces at once, as paths in a graph. A gadget is a path with one cycle on it.

A node is everything that can be alive after some pieces. Only tall buckets are followed, so the graph merely
proposes: the mouth is left to the checker.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...rules.pieces import Piece
from ...rules.rotation import Rotation
from ...verify import Configuration, Rows, Window, as_cells, as_rows, landings, lengthened, remembered
from ..buckets.bucket import Bucket, Shape
from ..certificates.prover import Prover
from ..gadgets.gadget import Gadget
from .honest import dropped
from .shapes import without_clean_periods

MOST_CONFIGURATIONS = 24  # in a node
MOST_BUCKETS = 4  # that are disturbed in one configuration
MOST_ROUGH_ROWS = 4  # of the honest bucket, besides a period
MOST_CHEATS_ROWS = 6  # of any bucket that a cheat makes, besides two periods
MOST_NODES = 500  # for one floor
Word = tuple[str, ...]


class Node(NamedTuple):
    alive: frozenset[Configuration]
    honest: frozenset[Rows]  # the buckets that an honest player can have made


class Proposal(NamedTuple):
    cases: int  # about how many landings its proof must judge
    initiator: Word
    filler: Word
    terminator: Word
    floor: Rows


class TallProver(Prover):
    """A prover that follows only tall buckets. Its windows serve for every floor between the same walls."""

    def __init__(self, period: Rows, pieces: Sequence[Piece], models: Sequence[Rotation]) -> None:
        shape = Shape((), tuple(period))
        every = tuple(pieces)
        stand_in = Gadget(shape, (Bucket(shape),), every, every, every, every)
        super().__init__(stand_in, models, max(2, math.ceil(6 / len(period))), math.inf)
        if set(models) == set(Rotation):
            self.also_mirrored()
        self.sky = self.shape.shortest_run + self.shape.period * 2  # room to enter, and to fall through a period

    def tall(self, bucket: Rows) -> Rows:
        return without_clean_periods(bucket, self.shape.period) + bytes(self.shape.shortest_run)

    @remembered
    def judged(self, bucket: Rows, name: str) -> dict[Rows, tuple[Window, int] | None]:
        """Each tall bucket that the piece can make of this one, with the window that rules it out, if any does."""
        shape = self.shape
        found = set()
        for lower in lengthened(shape, without_clean_periods(bucket, shape.period)):
            longer = lower + shape.shortest_run + self.sky
            free = as_cells(longer)
            for cells in landings(self.routes, longer, name):
                found.add(shape.collapse(as_rows(free ^ cells, len(longer))))
        tall = [result for result in sorted(found) if result.endswith(shape.shortest_run)]
        return {result: self.cause(result) for result in tall}

    @remembered
    def honest(self, bucket: Rows, name: str, slides: bool) -> list[Rows]:
        most_rows = MOST_ROUGH_ROWS + len(self.shape.period) + len(self.shape.shortest_run)
        made = map(self.tall, dropped(bucket, self.sky, self.routes.pieces[name], slides))
        return [after for after in made if len(after) <= most_rows and not self.cause(after)]

    @remembered
    def is_shallow(self, bucket: Rows) -> bool:
        in_long_runs = sum(map(len, self.shape.long_runs(bucket)))
        return len(bucket) - in_long_runs <= MOST_CHEATS_ROWS + 2 * len(self.shape.period)

    @remembered
    def cases(self, bucket: Rows, name: str) -> int:
        return len(landings(self.routes, bucket, name))


class Graph:
    def __init__(self, prover: TallProver, floor: Rows, slides: bool) -> None:
        self.prover = prover
        self.floor = floor
        self.slides = slides
        self.rest = prover.tall(floor)
        self.start = Node(frozenset([()]), frozenset([self.rest]))
        self.goal = Node(frozenset([(self.rest,)]), frozenset([self.rest]))
        self.edges: dict[Node, dict[str, Node]] = {}

    def _after(self, node: Node, name: str) -> Node | None:
        """The node that this piece leads to. None if the honest player is stuck, or there are too many cheats."""
        honest = frozenset(after for bucket in node.honest for after in self.prover.honest(bucket, name, self.slides))
        if not honest:
            return None
        alive: set[Configuration] = set()
        for configuration in sorted(node.alive):
            for bucket, others in [*self.prover.takers(configuration, alone=True), (self.rest, configuration)]:
                alive.update(tuple(sorted((*others, result))) for result in self.prover.alive(bucket, name))
            if len(alive) > MOST_CONFIGURATIONS:
                return None
        if any(len(configuration) > MOST_BUCKETS for configuration in alive):
            return None
        if not all(self.prover.is_shallow(bucket) for configuration in alive for bucket in configuration):
            return None
        if alive != self.goal.alive:
            # The honest player avoids these buckets: a cheat who has split the pieces could copy any play in them.
            shared = {bucket for configuration in alive if len(configuration) > 1 for bucket in configuration}
            honest -= {self.rest, *shared}
        return Node(frozenset(alive), honest) if honest else None

    def explore(self) -> None:
        queue = [self.start]
        self.edges = {self.start: {}, self.goal: {}}
        for node in queue:
            for name in self.prover.routes.pieces:
                after = self._after(node, name)
                if after is None or (after not in self.edges and len(queue) >= MOST_NODES):
                    continue
                self.edges[node][name] = after
                if after not in self.edges:
                    self.edges[after] = {}
                    queue.append(after)

    def _paths_from(self, first: Node) -> dict[Node, Word]:
        """For each node that one piece or more can lead to from `first`, the shortest sequence that does."""
        paths: dict[Node, Word] = {}
        queue: list[tuple[Node, Word]] = [(first, ())]
        for node, word in queue:
            for name, after in self.edges[node].items():
                if after not in paths:
                    paths[after] = (*word, name)
                    queue.append((after, paths[after]))
        return paths

    def _cases(self, word: Word) -> int:
        met: set[tuple[Rows, str]] = set()
        node = self.start
        for name in word:
            met |= {(bucket, name) for configuration in node.alive for bucket in (*configuration, self.rest)}
            node = self.edges[node][name]
        return sum(self.prover.cases(*case) for case in met)

    def proposals(self) -> Iterator[Proposal]:
        self.explore()
        initiators = self._paths_from(self.start)
        if self.goal not in initiators:
            return
        for node, initiator in initiators.items():
            onward = self._paths_from(node)
            if node in onward and self.goal in onward:
                filler, terminator = onward[node], onward[self.goal]
                yield Proposal(self._cases(initiator + filler + terminator), initiator, filler, terminator, self.floor)
