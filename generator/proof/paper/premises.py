"""The finite facts from which the theorems follow for every size. The site's chapters give the steps between them.

A board repeats one bucket s times across, and one period some number of times upward. So whatever holds
in one period of one bucket holds in all of them, and every count is linear in s and in T.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from ...reduction.construction import Reduction, reduce
from ...reduction.design import PAPERS
from ...reduction.partition import Instance
from ...reduction.strategy import winning_play
from ...rules.moves import Rules
from ...rules.objectives import Objective
from ...rules.pieces import SHAPES, Piece
from ...rules.placements import Unreachable
from ...rules.referee import IllegalMove
from ...rules.rotation import Rotation
from ..gadgets.gadget import PAPER, Gadget
from ..gadgets.planning import falls
from ..instances.lock import covering, lock_is_secure, spare_cells

SAMPLES = [Instance(triple * s) for triple in ((3, 3, 4), (5, 5, 6), (7, 7, 8)) for s in (1, 2, 3)]


class PassRate(NamedTuple):
    passed: int
    examined: int

    @property
    def holds(self) -> bool:
        return 0 < self.passed == self.examined


def _pass_rate(results: Iterable[bool]) -> PassRate:
    results = list(results)
    return PassRate(sum(results), len(results))


def games(objective: Objective = Objective.CLEARED_ROWS, reservoir: int | None = None) -> list[Reduction]:
    """Each key, in both directions, with one bucket and with two."""
    settings = product(SAMPLES[:2], PAPERS.keys, (False, True))
    return [reduce(instance, objective, key, mirror, reservoir=reservoir) for instance, key, mirror in settings]


def counts() -> PassRate:
    """Checks the paper's formulas for sizes and areas on the sample instances.

    Two values of s and two of T fix a count that is linear in each. A third value of each tests that it is linear.
    """
    return _pass_rate(count.expected == count.counted for instance in SAMPLES for count in reduce(instance).counts())


def strategy() -> PassRate:
    """Checks the paper's way of playing one bucket.

    Each placement must need only a drop and a slide, and each phase must leave the shape that the next starts from.
    """
    shape = PAPER.shape
    forms = {0: PAPER.floors[0].form}
    words = {"initiator": PAPER.initiator, "filler": PAPER.filler, "terminator": PAPER.terminator}
    results = []
    for phase, ways in PAPERS.plan.ways.items():
        for start, (way, *_) in ways.items():
            # A number has room above it, and the closer has none.
            cavity = shape.grown(forms[start], 2 if phase in words else 0)
            for drop in way.drops:
                results.append(falls(shape, cavity, drop.cells, drop.tuck or 0))
                cavity = cavity.without(shape.pack(drop.cells))
            left = shape.form(cavity)
            finished = cavity.top - shape.settled(cavity).top
            ends_well = left == forms.setdefault(way.to, left) if phase in words else not left.free
            results.append(finished == way.rise and ends_well)
            results.append(tuple(drop.piece for drop in way.drops) == words.get(phase, PAPER.closer))
    return _pass_rate(results)


def endings() -> PassRate:
    """Referees whole games, to check what happens outside the buckets: steering, locks, the well and the reservoir."""
    results = []
    for game in games() + games(Objective.TETRISES) + games(reservoir=4):
        buckets = [n // 3 for n in range(3 * game.s)]
        settings = [Rules(rotation) for rotation in Rotation] if game.s == 1 else [Rules(agility=2)]
        for rules in settings:
            try:
                score = winning_play(game, buckets, rules).score
                results.append(score.cleared_rows == game.top and score.max_height <= game.top + spare_cells(game))
            except (IllegalMove, Unreachable):
                results.append(False)
    return _pass_rate(results)


def resting_areas(gadget: Gadget) -> PassRate:
    """Checks that the shortest bucket at rest on each floor has room for the closer and no more."""
    return _pass_rate(floor.form.free.bit_count() == 4 * len(gadget.closer) for floor in gadget.floors)


def locks() -> PassRate:
    return _pass_rate(map(lock_is_secure, games() + games(Objective.TETRISES) + games(reservoir=2)))


def _roofed(game: Reduction) -> bool:
    """Whether every original row is solid above each open cell of the row under them."""
    openings = [c for c in range(1, game.width + 1) if game.is_open(game.added_rows, c)]
    original = range(game.added_rows + 1, game.top + 1)
    return bool(openings) and not any(game.is_open(r, c) for r in original for c in openings)


def wells() -> PassRate:
    """Checks that no piece can reach the extra well while any original row is left."""
    return _pass_rate(map(_roofed, games(Objective.TETRISES)))


def second_locks() -> PassRate:
    """Checks that no piece can reach the second lock while any original row is left."""
    return _pass_rate(map(_roofed, games(reservoir=2)))


def openers(game: Reduction) -> list[Piece]:
    """The pieces that could take a cell of the second lock's lower row, were all the rows above it gone."""
    row = game.added_rows - 1
    gaps = [(row, c) for c in range(1, game.width + 1) if game.is_open(row, c)]
    return [piece for piece in Piece if covering(piece, gaps, lambda r, c: r != row or (r, c) in gaps)]


def squares() -> PassRate:
    """Checks that squares can neither open the second lock nor complete a row that they start.

    A square adds two cells to a row, and the board's width is odd.
    """
    even = all(count % 2 == 0 for shape in SHAPES[Piece.SQ] for count in Counter(r for r, _ in shape).values())
    return _pass_rate(even and game.width % 2 == 1 and Piece.SQ not in openers(game) for game in games(reservoir=2))


def shuts_out_squares(game: Reduction) -> bool:
    """Whether a board with a reservoir meets the premises of Lemma R.1.

    Its second lock must be covered by the original rows and closed to squares, and its width must be odd.
    """
    return _roofed(game) and game.width % 2 == 1 and Piece.SQ not in openers(game)
