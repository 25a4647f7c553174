"""What becomes of a no-instance: the honest play until something overflows, and then a greedy play."""

import heapq
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ..rules.moves import Move, Rules, spawn, then_fix
from ..rules.pieces import SHAPES, Piece, moved
from ..rules.placements import Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from . import strategy
from .design import Drop
from .game import Game
from .partition import Instance
from .routing import plain_trajectory
from .straight import StraightDrop, straight_drops

IMPROVISED_COLUMNS = 20_000  # pieces played after the overflow, times the board's width, at most
TRIED = 8  # places for one piece, before it is left to fall as it enters


class Attempt(NamedTuple):
    replay: Replay
    planned: int  # pieces played by the honest strategy
    overflow: int | None  # the index of the first piece fixed above the original rows


def spread(instance: Instance) -> list[int]:
    """A bucket for each number, three to a bucket: the largest first, and always into the emptiest."""
    numbers = instance.numbers
    buckets = [0] * len(numbers)
    open_buckets = [(0, bucket, 0) for bucket in range(instance.s)]
    largest_first = sorted(range(len(numbers)), key=lambda n: -numbers[n])
    for n in largest_first:
        load, bucket, count = heapq.heappop(open_buckets)
        buckets[n] = bucket
        if count < 2:
            heapq.heappush(open_buckets, (load + numbers[n], bucket, count + 1))
    in_order_of_use = dict.fromkeys(buckets)
    renumbered = {bucket: place for place, bucket in enumerate(in_order_of_use)}
    return [renumbered[bucket] for bucket in buckets]


def attempt(game: Game, buckets: Sequence[int], rules: Rules) -> Attempt:
    start = game.board()
    referee = Referee(start, rules)
    landings = []
    # If the rules forbid a placement of the strategy, the improvising starts there.
    with suppress(IllegalMove, Unreachable):
        for landing in strategy.landings(game, buckets, referee):
            landings.append(landing)
            if len(referee.rows) + referee.score.cleared_rows > game.top:
                break
    planned = len(landings)
    for piece in islice(game.pieces(), planned, planned + IMPROVISED_COLUMNS // game.width):
        if referee.enter(piece) is None:
            break
        landings.append(_improvise(referee, piece, game.staging))
    replay = Replay(start, rules, landings, referee.board, referee.score, referee.lost)
    return Attempt(replay, planned, _first_above(game.top, landings))


def _first_above(row: int, landings: Sequence[Landing]) -> int | None:
    """The index of the first piece that is fixed with a cell above this row of the starting board."""
    for n, landing in enumerate(landings):
        top, _ = landing.path[-1].cells[-1]
        if top > row:
            return n
        row -= len(landing.cleared)
    return None


def _ranked(drop: StraightDrop) -> tuple[int, StraightDrop]:
    """A sort key that puts the best drop first. Covered cells count most against a drop, and then its height."""
    shape_height, _ = drop.shape[-1]
    cost = 4 * min(3, drop.covered) + drop.rise + shape_height
    return cost, drop


def _improvise(referee: Referee, piece: Piece, staging: int) -> Landing:
    """Plays the piece by a greedy choice among straight drops. Tucks and spins would cost a search for each piece."""
    stack = len(referee.rows)
    # Falling to the usual height first lets the pieces share their routes.
    first_fall = max(0, referee.ceiling - stack - staging)
    room = referee.ceiling - first_fall - stack
    if room > 1:
        for shape, rise, left, _ in heapq.nsmallest(TRIED, straight_drops(piece, referee.heights), key=_ranked):
            drop = Drop(piece, moved(shape, 0, left), rise=rise)
            with suppress(Unreachable, IllegalMove):
                return referee.play(piece, plain_trajectory(drop, referee, room, first_fall))
    return _let_fall(referee, piece)


def _let_fall(referee: Referee, piece: Piece) -> Landing:
    """Plays the piece straight down from where it enters."""
    start = spawn(piece, referee.width, referee.ceiling)
    fall = 0
    while not referee.obstacle(start.row - fall - 1, start.column, SHAPES[piece][0]):
        fall += 1
    return referee.play(piece, then_fix((Move.DROP, fall)))
