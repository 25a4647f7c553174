"""Judging a play that is given only as where each piece comes to rest, such as a student's answer."""

from collections.abc import Iterable
from typing import NamedTuple

from .board import Board
from .moves import Rules
from .pieces import Cells, Piece, states_covering
from .placements import Placements, Unreachable
from .referee import Referee, Replay


class Marked(NamedTuple):
    replay: Replay  # of the moves before the first illegal one
    fault: str  # why that one is illegal; empty if none is


def _fault_of_place(referee: Referee, piece: Piece, cells: Cells) -> str:
    """Why the piece could not rest on these cells, however it came. Empty if it could."""
    if not states_covering(piece, cells):
        return "its cells are not that piece's shape"
    for row, column in cells:
        if not (1 <= row <= referee.ceiling and 1 <= column <= referee.width):
            return f"{[row, column]} is off the board"
    blocked = referee.obstacle(0, 0, cells)
    if blocked:
        return f"{list(blocked)} is already filled"
    if not referee.obstacle(-1, 0, cells):
        return "nothing is under it, so it would fall further"
    return ""


def marked(board: Board, rules: Rules, moves: Iterable[tuple[Piece, Cells]]) -> Marked:
    """Has the referee play each move by some trajectory, up to the first that has none."""
    referee = Referee(board, rules)
    landings = []
    fault = ""
    for piece, cells in moves:
        fault = _fault_of_place(referee, piece, cells)
        if not fault and not referee.enter(piece):
            fault = "it has no room to enter at the top"
        if fault:
            break
        try:
            trajectory = Placements(referee.board, piece, rules).trajectory(cells)
        except Unreachable:
            fault = "no moves can bring it there"
            break
        landings.append(referee.play(piece, trajectory))
    return Marked(Replay(board, rules, landings, referee.board, referee.score, referee.lost), fault)
