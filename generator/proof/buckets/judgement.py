"""One bucket as judged by both the fillability search and the detectors of the paper's obstructions."""

from functools import lru_cache
from typing import NamedTuple

from ...reduction.confirming import confirmed
from ...rules.board import Board
from ...rules.moves import Rules
from ...rules.pieces import Cells, Piece, moved
from ...rules.referee import Replay
from ...rules.rotation import Rotation
from .bucket import WALL, Bucket, Shape, paper_shape, referee_steps, side_by_side
from .families import Name, name_of
from .fillability import BUCKET_PIECES, BUDGET, Fillability, Judge
from .obstructions import Kind, Obstruction, obstructions
from .reach import Reach


class Judgement(NamedTuple):
    bucket: Bucket
    search: Fillability
    obstructions: list[Obstruction]
    name: Name | None

    @property
    def fillable(self) -> bool | None:
        return self.search.fillable

    @property
    def kinds(self) -> list[Kind]:
        return list(dict.fromkeys(o.kind for o in self.obstructions))

    def filling(self, rotation: Rotation) -> Replay:
        """The search's filling, replayed by the referee and checked to leave no cell open."""
        assert self.search.notches is not None
        played = referee_steps(self.bucket, self.search.notches, self.search.filling, rotation)
        _require_full(played.end)
        return played

    def confirm(self, rotation: Rotation) -> None:
        """Has the referee check that the search's filling is legal and leaves no cell open.

        This is quicker than `filling`, since it does not find the shortest routes that a drawing would need.
        """
        assert self.search.notches is not None
        board, _ = side_by_side([self.bucket], self.search.notches)
        targets = [(piece, moved(cells, 0, WALL)) for piece, cells in self.search.filling]
        referee = confirmed(board, Rules(rotation, clears=False), targets)
        _require_full(referee.board)


def _require_full(board: Board) -> None:
    left, _ = board.cleared()
    if left.rows:
        raise AssertionError("the filling does not fill the bucket")


# The detectors do not depend on the rotation model, so the models share their work.
_obstructions = lru_cache(maxsize=4096)(obstructions)


def judged_by(searcher: Judge, bucket: Bucket) -> Judgement:
    """Judges a bucket by this search and, if it has the paper's shape, by the paper's obstructions and names too."""
    search = searcher.judge(bucket)
    if bucket.shape != paper_shape(len(bucket.shape.base) + 1):
        return Judgement(bucket, search, [], None)
    return Judgement(bucket, search, _obstructions(bucket), name_of(bucket.form))


class Judges:
    """The judges of buckets that are to be filled with the paper's four pieces, one for each shape and rotation model.

    A judge remembers its work, and remembered work costs no budget. So each spec has its own judges: otherwise an
    undecided verdict could depend on the order of the build.
    """

    def __init__(self, budget: int = BUDGET) -> None:
        self._budget = budget
        self._judges: dict[tuple[Shape, Rotation], Judge] = {}

    def judge(self, bucket: Bucket, rotation: Rotation) -> Judgement:
        key = (bucket.shape, rotation)
        if key not in self._judges:
            self._judges[key] = Judge(bucket.shape, rotation, BUCKET_PIECES, self._budget)
        return judged_by(self._judges[key], bucket)


def placements(bucket: Bucket, notches: int, piece: Piece, rotation: Rotation) -> list[Cells]:
    """Every placement of the piece inside the bucket when it ends above this many notches."""
    positions = Reach(bucket.shape, rotation).placements(bucket.ending(notches).cavity, piece)
    return sorted(bucket.shape.unpack(position) for position in positions)
