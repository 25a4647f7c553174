"""What becomes of a no-instance: Section 4's play until a bucket overflows, then damage control."""

import heapq
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..rules.moves import Loss, Move, Rules, Trajectory, spawn
from ..rules.pieces import SHAPES, Cells, Piece, cornered, moved
from ..rules.placements import Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from . import strategy
from .construction import Reduction
from .design import Drop
from .partition import Instance
from .strategy import line_up

IMPROVISED_COLUMNS = 20_000  # pieces played after the overflow, times the board's width, at most
TRIED = 8  # places for one piece, before it is left to fall as it enters


class Attempt(NamedTuple):
    replay: Replay
    planned: int  # pieces played by Section 4's strategy
    overflow: int | None  # the index of the first piece fixed above the buckets


def spread(instance: Instance) -> list[int]:
    """A bucket for each number, three to a bucket: the largest first, and always into the emptiest."""
    buckets, open_buckets = [0] * len(instance.numbers), [(0, j, 0) for j in range(instance.s)]
    for n, a in sorted(enumerate(instance.numbers), key=lambda entry: -entry[1]):
        load, buckets[n], count = heapq.heappop(open_buckets)
        if count < 2:
            heapq.heappush(open_buckets, (load + a, buckets[n], count + 1))
    order = {j: k for k, j in enumerate(dict.fromkeys(buckets))}
    return [order[j] for j in buckets]


def attempt(game: Reduction, buckets: Sequence[int], rules: Rules) -> Attempt:
    start = game.board()
    referee, landings = Referee(start, rules), []
    # If the rules forbid a placement of the strategy, the improvising starts there.
    with suppress(IllegalMove, Unreachable):
        for landing in strategy.landings(game, buckets, referee):
            landings.append(landing)
            if referee.score.max_height > game.top:
                break
    planned = len(landings)
    for piece in islice(game.pieces(), planned, planned + IMPROVISED_COLUMNS // game.width):
        if referee.enter(piece) is None:
            break
        landings.append(_improvise(referee, piece, game.staging))
    overflow = next((n for n, landing in enumerate(landings) if landing.path[-1].cells[-1][0] > game.top), None)
    return Attempt(Replay(start, rules, landings, referee.board, referee.score, referee.lost), planned, overflow)


def _straight_drops(heights: list[int], piece: Piece) -> Iterator[tuple[int, Cells, int, int]]:
    """Each shape and column, with the rows that it rests above. The cost counts covered cells most, then height."""
    for shape in dict.fromkeys(map(cornered, SHAPES[piece])):
        feet = [min(r for r, c in shape if c == column) - 1 for column in sorted({c for _, c in shape})]
        for left in range(len(heights) - len(feet) + 1):
            under = [heights[left + k] - foot for k, foot in enumerate(feet)]
            rise = max(under)
            yield 4 * min(3, rise * len(feet) - sum(under)) + rise + shape[-1][0], shape, rise, left


def _improvise(referee: Referee, piece: Piece, staging: int) -> Landing:
    """A greedy choice among straight drops. Tucks and spins would cost a search for each piece."""
    rules, stack = replace(referee.rules, loss=Loss.BLOCKED), len(referee.rows)
    # Falling to the usual height first lets the pieces share their routes.
    fall = max(0, referee.ceiling - stack - staging)
    room = referee.ceiling - fall - stack
    for _, shape, rise, left in heapq.nsmallest(TRIED, _straight_drops(referee.heights, piece)) if room > 1 else ():
        with suppress(Unreachable, IllegalMove):
            moves, row = line_up(Drop(piece, moved(shape, 0, left)), referee.width, room, rules)
            return referee.play(piece, _moves((Move.DROP, fall), *moves, (Move.DROP, stack + row - rise - 1)))
    start = spawn(piece, referee.width, referee.ceiling)
    fall = next(n for n in range(start.row + 1) if referee.obstacle(start.row - n - 1, start.column, SHAPES[piece][0]))
    return referee.play(piece, _moves((Move.DROP, fall)))


def _moves(*runs: tuple[Move, int]) -> Trajectory:
    return (*(run for run in runs if run[1]), (Move.FIX, 1))
