"""Where each piece goes in the winning play of Section 4, in a game with a lock."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from ..rules.pieces import Piece
from .design import CLOSING, Drop, Stretch
from .ending import CLEARINGS
from .game import Run

if TYPE_CHECKING:
    from .construction import Reduction


def in_buckets(game: "Reduction", buckets: Sequence[int]) -> Iterator[Drop]:
    """The placements of the numbers, with the n-th going to `buckets[n]`, and then of each bucket's closer."""
    plan = game.design.plan
    shapes = [0] * game.s
    levels = [game.floor + game.design.finished_rows] * game.s

    @cache  # Every filler repeats the same few drops in its bucket.
    def in_bucket(drop: Drop, bucket: int) -> Drop:
        return game.on_board(drop, game.pitch * bucket)

    def played(bucket: int, stretches: Iterable[Stretch]) -> Iterator[Drop]:
        for stretch in stretches:
            for drop in stretch.drops:
                piece, cells, tuck, _ = in_bucket(drop, bucket)
                yield Drop(piece, cells, tuck, levels[bucket])
            shapes[bucket] = stretch.to
            levels[bucket] += stretch.rise

    for n, a in enumerate(game.instance.numbers):
        bucket = buckets[n]
        yield from played(bucket, plan.number(shapes[bucket], a))
    for bucket in range(game.s):
        yield from played(bucket, plan.ways[CLOSING][shapes[bucket]][:1])


def after_buckets(game: "Reduction", run: Run) -> Iterator[Drop]:
    """The placements of a run of keys, clearers or the reservoir's squares."""
    if run.phase == "last tetris":
        yield from _down_a_shaft(game, Piece.I, game.pitch, 0)
    elif run.phase == "clearing" or run.pieces == (Piece.I,):  # An I as the key falls to the foot of its well.
        yield from _down_a_shaft(game, game.clearer, game.shaft, game.added_rows) * run.repeat
    elif run.phase == "key":
        yield game.on_board(Drop(game.key, game.keyhole()))
    elif run.phase == "second key":
        yield game.on_board(Drop(game.second_key or game.key, game.keyhole(second=True)))
    else:
        layer = _layer_of_squares(game)
        for _ in range(game.reservoir // 2):
            yield from layer


def _down_a_shaft(game: "Reduction", piece: Piece, column: int, rows_below: int) -> list[Drop]:
    """The drops of one round of clearers, in the shaft that starts at this column and has `rows_below` under it."""
    placed = [game.on_board(Drop(piece, cells), column - 1) for cells in CLEARINGS[piece].drops]
    return [drop._replace(rise=rows_below) for drop in placed]


def _layer_of_squares(game: "Reduction") -> list[Drop]:
    """The squares that clear two rows of the reservoir."""
    # The paper's snake key leaves a cell hanging over the reservoir: squares go under it first, from the side.
    hanging = set()
    if game.key is Piece.RS and game.is_the_papers:
        for second in (False, True):
            _, column = game.keyhole(second)[-1]
            hanging.add(column)
    tucked = []
    straight = []
    wall = game.reservoir_wall
    for c in (*range(1, wall, 2), *range(wall + 1, game.width, 2)):
        cells = ((1, c), (1, c + 1), (2, c), (2, c + 1))
        if c in hanging or c + 1 in hanging:
            tucked.append(Drop(Piece.SQ, cells, tuck=2))
        else:
            straight.append(Drop(Piece.SQ, cells))
    return [game.on_board(drop) for drop in tucked + straight]
