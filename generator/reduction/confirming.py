"""The quick check of a play that is not drawn, and so need not take the shortest routes."""

from collections.abc import Iterable
from contextlib import suppress

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Rules
from ..rules.pieces import Cells, Piece, moved
from ..rules.placements import Placements, Unreachable
from ..rules.referee import IllegalMove, Landing, Referee
from .design import Drop
from .routing import plain_trajectory

TUCKS = (0, 2, 1, -1, -2)  # the columns that a piece may slide after its fall, the commonest first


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
    searched = Placements(referee.board, piece, referee.rules).trajectory(cells)
    return referee.play(piece, searched)


def confirmed(board: Board, rules: Rules, targets: Iterable[tuple[Piece, Cells]]) -> Referee:
    """Has a referee play these placements, and returns that referee. Raises Unreachable if one cannot be reached.

    `refereed` searches for the shortest route to every placement. This searches only where no plain route works.
    """
    referee = Referee(board, rules)
    for piece, cells in targets:
        landing = _play(referee, piece, cells)
        if landing.path[-1].cells != cells:
            raise AssertionError("the referee fixed a piece in another place")
    return referee
