"""What becomes of a no-instance: Section 4's play until a bucket overflows, then damage control."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from generator.reduction.construction import Reduction
from generator.reduction.partition import Instance
from generator.reduction.strategy import trajectories
from generator.rules.board import Board
from generator.rules.moves import TURNING_ROOM, Loss, Move, Rules, Trajectory
from generator.rules.pieces import Piece, moved
from generator.rules.placements import Placements, Unreachable
from generator.rules.referee import IllegalMove, Referee, Replay
from generator.rules.solver import clutter

IMPROVISED = 1000  # pieces played after the overflow, at most


class Attempt(NamedTuple):
    replay: Replay
    overflow: int | None  # the index of the first piece fixed above the buckets


def spread(instance: Instance, start: Sequence[int] = ()) -> list[int]:
    """Buckets for all the numbers: those of `start`, then always the emptiest."""
    buckets, loads = list(start), [0] * instance.s
    for n, a in enumerate(instance.numbers):
        if n == len(buckets):
            buckets.append(loads.index(min(loads)))
        loads[buckets[n]] += a + 1
    return buckets


def attempt(game: Reduction, buckets: Sequence[int], rules: Rules) -> Attempt:
    start = game.board()
    referee, landings = Referee(start, rules), []
    # If the rules forbid a placement of the strategy, the improvising starts there.
    with suppress(IllegalMove, Unreachable):
        for piece, trajectory in trajectories(game, buckets, rules):
            landings.append(referee.play(piece, trajectory))
            if referee.score.max_height > game.top:
                break
    for piece in islice(game.pieces(), len(landings), len(landings) + IMPROVISED):
        if referee.enter(piece) is None:
            break
        landings.append(referee.play(piece, _tidiest(referee, piece)))
    overflow = next((n for n, landing in enumerate(landings) if landing.path[-1].cells[-1][0] > game.top), None)
    return Attempt(Replay(start, rules, landings, referee.board, referee.score, referee.lost), overflow)


def _tidiest(referee: Referee, piece: Piece) -> Trajectory:
    """A greedy choice: the placement that leaves the least clutter."""
    board, rules = referee.board, replace(referee.rules, loss=Loss.BLOCKED)
    # The fall through empty rows needs no search, unless the ceiling could cause a kick.
    fall = 0 if rules.rotation.kicks else max(0, referee.ceiling - len(board.rows) - board.width - TURNING_ROOM)
    options = Placements(board._replace(height=referee.ceiling - fall), piece, rules)
    placements = options.cells()
    low = placements[0][0][0] - 1
    surface = Board(board.width, board.height, board.rows[low:])
    best = min(placements, key=lambda cells: clutter(surface.with_cells(moved(cells, -low)).cleared()[0]))
    return ((Move.DROP, fall),) * bool(fall) + options.trajectory(best)
