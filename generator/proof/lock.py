"""The lock (Lemma 5.4) and the last I's (Proposition 5.15), by enumeration."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from ..reduction.construction import FILLER, INITIATOR, Reduction
from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Rules
from ..rules.pieces import Cells, Piece, moved
from ..rules.placements import Placements
from ..rules.rotation import Rotation
from .bucket import Bucket
from .configurations import FAMILIES
from .judgement import placements

DEPTH = 12  # rows of the board that a piece entering the lock can touch


class Pick(NamedTuple):
    """A way for a piece to fill some of the lock, and how many of its cells stay above the board's top row."""

    piece: Piece
    cells: Cells
    above: int


def picks(game: Reduction, pieces: Iterable[Piece], rotation: Rotation) -> list[Pick]:
    """Every reachable position, resting or not, that takes a cell of the untouched lock."""
    base = game.top - DEPTH
    cells = [(r, c) for r in range(1, DEPTH + 1) for c in range(1, game.width + 1) if game.filled(base + r, c)]
    board = Board(game.width, DEPTH + TURNING_ROOM).with_cells(cells)
    lock = {game.column(6 * game.s + c) for c in (1, 2, 3)}
    return [
        Pick(piece, moved(position, base), sum(r > DEPTH for r, _ in position))
        for piece in pieces
        for position in Placements(board, piece, Rules(rotation)).cells(resting=False)
        if any(r <= DEPTH and c in lock for r, c in position)
    ]


class Ending(NamedTuple):
    """Unprepped buckets before the last I's: how many six-row units each is short, or over if negative."""

    shortfalls: tuple[int, ...]
    floors: tuple[int, ...]
    plays: int  # ways to place one I per bucket in all with nothing above the top


def resting_bucket(floor: int, shortfall: int) -> Bucket:
    return FAMILIES["unprepped"].floors[floor].ending(shortfall)


def endings(s: int, rotation: Rotation) -> Iterator[Ending]:
    """Every unprepped configuration of s buckets that has taken all but 4s cells' worth of pieces."""

    def plays(buckets: tuple[Bucket, ...], left: int) -> set[tuple[Bucket, ...]]:
        if not left:
            return {buckets}
        return {
            end
            for n, bucket in enumerate(buckets)
            for cells in placements(bucket, bucket.notches_used, Piece.I, rotation)
            for end in plays((*buckets[:n], bucket.with_cells(cells), *buckets[n + 1 :]), left - 1)
        }

    for shortfalls in product(range(-2, 3), repeat=s):
        if sum(shortfalls) == 0:
            for floors in product((0, 1), repeat=s):
                over = min(shortfalls) < 0
                ends = set() if over else plays(tuple(map(resting_bucket, floors, shortfalls)), s)
                yield Ending(shortfalls, floors, sum(not any(b.cavity.free for b in end) for end in ends))


def lock_is_secure(game: Reduction, rotation: Rotation) -> bool:
    """Whether every other piece leaves more cells above the lock than the key does."""
    others = picks(game, map(game.piece, dict.fromkeys(INITIATOR + FILLER)), rotation)
    return all(pick.above > sum(r > game.top for r, _ in game.keyhole()) for pick in others)
