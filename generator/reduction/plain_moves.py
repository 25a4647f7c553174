"""Most pieces need only turn at the top of the board, fall, and slide. To try that is quicker than to search."""

from collections.abc import Iterable
from contextlib import suppress

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Move, Rules, Trajectory, then_fix
from ..rules.pieces import Cells, Piece, moved
from ..rules.placements import Unreachable, route
from ..rules.referee import IllegalMove, Referee
from .design import Drop
from .strategy import line_up

TUCKS = (0, 2, 1, -1, -2)  # the commonest first


def plain_trajectory(drop: Drop, referee: Referee) -> Trajectory:
    """The referee has yet to judge it. Raises Unreachable if the piece cannot even line up."""
    steering, row = line_up(drop._replace(rise=0), referee.width, TURNING_ROOM, referee.rules)
    lowest_row, _ = drop.cells[0]
    fall = referee.ceiling - TURNING_ROOM + row - (lowest_row + drop.rise)
    tuck = drop.tuck or 0
    direction = Move.RIGHT if tuck > 0 else Move.LEFT
    return then_fix(*steering, (Move.DROP, fall), (direction, abs(tuck)))


def _play(referee: Referee, piece: Piece, cells: Cells) -> Cells:
    """Where the referee saw the piece fixed."""
    lowest_row, _ = cells[0]
    on_the_floor = moved(cells, 1 - lowest_row)
    for tuck in TUCKS:
        with suppress(IllegalMove, Unreachable):
            trajectory = plain_trajectory(Drop(piece, on_the_floor, tuck, lowest_row - 1), referee)
            return referee.play(piece, trajectory).path[-1].cells
    return referee.play(piece, route(referee.board, piece, referee.rules, cells)).path[-1].cells


def confirmed(board: Board, rules: Rules, targets: Iterable[tuple[Piece, Cells]]) -> Referee:
    """A referee that has seen each placement made. Raises Unreachable.

    It is `refereed` for a play that is not shown, and so need not take the shortest routes.
    """
    referee = Referee(board, rules)
    for piece, cells in targets:
        if _play(referee, piece, cells) != cells:
            raise AssertionError("the referee fixed a piece in another place")
    return referee
