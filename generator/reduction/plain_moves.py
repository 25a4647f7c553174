"""Most pieces need only turn at the top of the board, fall, and slide. To try that is quicker than to search."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Loss, Move, Rules, Trajectory, then_fix
from ..rules.pieces import Cells, Piece, moved
from ..rules.placements import Unreachable, route
from ..rules.referee import IllegalMove, Landing, Referee
from .design import Drop
from .strategy import line_up

TUCKS = (0, 2, 1, -1, -2)  # the commonest first


def plain_trajectory(drop: Drop, referee: Referee) -> Trajectory:
    """The referee has yet to judge it. Raises Unreachable if the piece cannot even line up."""
    under_the_ceiling = replace(referee.rules, loss=Loss.BLOCKED)  # Other losses would add rows above it.
    steering, row = line_up(drop._replace(rise=0), referee.width, TURNING_ROOM, under_the_ceiling)
    lowest_row, _ = drop.cells[0]
    fall = referee.ceiling - TURNING_ROOM + row - (lowest_row + drop.rise)
    tuck = drop.tuck or 0
    direction = Move.RIGHT if tuck > 0 else Move.LEFT
    return then_fix(*steering, (Move.DROP, fall), (direction, abs(tuck)))


def _tucks_to_try(referee: Referee, cells: Cells) -> list[int]:
    # Among filled cells a turn might kick the piece off its course.
    if referee.ceiling - len(referee.rows) < TURNING_ROOM:
        return []
    columns = [column for _, column in cells]
    return [tuck for tuck in TUCKS if min(columns) - tuck >= 1 and max(columns) - tuck <= referee.width]


def _play(referee: Referee, piece: Piece, cells: Cells) -> Landing:
    lowest_row, _ = cells[0]
    on_the_floor = moved(cells, 1 - lowest_row)
    for tuck in _tucks_to_try(referee, cells):
        drop = Drop(piece, on_the_floor, tuck, rise=lowest_row - 1)
        with suppress(IllegalMove, Unreachable):
            return referee.play(piece, plain_trajectory(drop, referee))
    return referee.play(piece, route(referee.board, piece, referee.rules, cells))


def confirmed(board: Board, rules: Rules, targets: Iterable[tuple[Piece, Cells]]) -> Referee:
    """A referee that has seen each placement made. Raises Unreachable.

    It is `refereed` for a play that is not shown, and so need not take the shortest routes.
    """
    referee = Referee(board, rules)
    for piece, cells in targets:
        landing = _play(referee, piece, cells)
        if landing.path[-1].cells != cells:
            raise AssertionError("the referee fixed a piece in another place")
    return referee
