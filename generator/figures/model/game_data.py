"""A game and its play as plain data, for another program to replay."""

from collections.abc import Iterable
from typing import Any

from ...rules.board import Board
from ...rules.moves import Rules
from ...rules.pieces import Piece
from ...rules.referee import Replay

_MARKS = str.maketrans("01", ".#")


def row_digits(row: int, width: int) -> str:
    """A board's row as a string, from the left: 1 for each filled cell and 0 for each open one."""
    return f"{row:0{width}b}"[::-1]


def game_data(board: Board, pieces: Iterable[Piece], rules: Rules, replay: Replay | None) -> dict[str, Any]:
    empty_rows = [0] * (board.height - len(board.rows))
    rows = [*board.rows, *empty_rows]
    return {
        "rotation": rules.rotation,
        "agility": rules.agility,
        "loss": rules.loss,
        "rows": [row_digits(row, board.width).translate(_MARKS) for row in reversed(rows)],
        "pieces": list(pieces),
        "play": [landing.path[-1].cells for landing in replay.landings] if replay else None,
    }
