"""From a trail of the search to a play in real buckets, which the referee has replayed."""

from typing import NamedTuple

from ...reduction.confirming import confirmed
from ...rules.board import Board
from ...rules.moves import Rules
from ...rules.pieces import Cells, Piece, moved
from ...rules.placements import refereed
from ...rules.referee import Replay
from ..buckets.bucket import Bucket, level_mouths, referee_steps, with_room
from .search import Remainder, Search
from .spreading import Trail, in_order_played


class Witness(NamedTuple):
    """A play of one number's pieces. A start has `notches` only if the play depends on where the bucket ends."""

    number: int
    starts: list[Bucket]
    heights: list[int]  # the notches of each bucket in the replay
    steps: list[tuple[int, Piece, Cells]]  # the bucket, the piece and its cells there
    board: Board
    rules: Rules
    targets: list[tuple[Piece, Cells]]  # the same placements, on the board

    @property
    def replay(self) -> Replay:
        """The play as the referee replays it by the shortest routes, for drawing."""
        return refereed(self.board, self.rules, self.targets)

    @property
    def ends(self) -> list[Bucket]:
        return [
            start.with_cells(cell for at, _, cells in self.steps if at == n for cell in cells)
            for n, start in enumerate(self.starts)
        ]


class Layout:
    """The placements of a trail, each assigned to a particular bucket."""

    def __init__(self, search: Search, trail: Trail[Remainder] | None, start: Bucket | None = None) -> None:
        self.search = search
        self.starts = [start] if start else []
        self.buckets = list(self.starts)
        self.remainders = [Remainder(search.shape.settled(bucket.cavity)) for bucket in self.starts]
        self.steps: list[tuple[int, Piece, Cells]] = []
        for step in in_order_played(trail):
            self._take(step)

    def _take(self, step: Trail[Remainder]) -> None:
        shape = self.search.shape
        if step.fresh:
            self.starts.append(self.search.rests[step.taker])
            self.buckets.append(self.starts[-1])
            self.remainders.append(step.taker)
        n = len(self.buckets) - 1 if step.fresh else self.remainders.index(step.taker)
        cells = moved(shape.unpack(step.position), self.buckets[n].finished_rows)
        self.steps.append((n, step.piece, cells))
        self.buckets[n] = self.buckets[n].with_cells(cells)
        self.remainders[n] = step.result
        if step.result.ends:
            notches = shape.notches_to_hold(self.buckets[n].finished_rows + step.result.cavity.top)
            self.starts[n] = self.starts[n].ending(notches)
            self.buckets[n] = self.buckets[n].ending(notches)

    def refereed(self, number: int, heights: list[int]) -> Witness:
        """Has the referee check the play in buckets with these numbers of notches, and returns it as a witness.

        Raises Unreachable if the play cannot be made there.
        """
        board, corners = level_mouths([start.ending(n) for start, n in zip(self.starts, heights, strict=True)], wall=1)
        self.search.budget.spend(len(self.steps) * board.height / 4)
        targets = [(piece, moved(cells, *corners[n])) for n, piece, cells in self.steps]
        rules = self.search.rules
        board = with_room(board, rules)
        confirmed(board, rules, targets)
        return Witness(number, self.starts, heights, self.steps, board, rules, targets)


def in_one_bucket(search: Search, number: int, trail: Trail[Remainder] | None, floor: Bucket, spare: int) -> Witness:
    """The trail as a refereed play from this floor, in one bucket with `spare` notches above the pieces."""
    layout = Layout(search, trail, floor)
    return layout.refereed(number, [layout.buckets[0].notches_used + spare])


def leaving_fillable(search: Search, number: int, trail: Trail[Remainder] | None) -> Witness:
    """The trail as a refereed play, with each bucket at a height at which it can be filled afterwards.

    The buckets get one common height wherever that will do.
    """
    layout = Layout(search, trail)
    heights = []
    common = max(bucket.notches_used for bucket in layout.buckets) + 1
    for bucket, remainder in zip(layout.buckets, layout.remainders, strict=True):
        more = search.filling(remainder)
        assert isinstance(more, int)
        level = Remainder(search.shape.grown(remainder.cavity, common - bucket.notches_used), ends=True)
        if not remainder.ends and search.filling(level) == 0:
            heights.append(common)
        else:
            heights.append(bucket.notches_used + more)
        if search.rules.agility is not None:  # The judge's filling may need more agility than the rules allow.
            filling = search.judge.judge(bucket.ending(heights[-1])).filling
            referee_steps(bucket, heights[-1], filling, search.rotation, search.rules.agility)
    return layout.refereed(number, heights)
