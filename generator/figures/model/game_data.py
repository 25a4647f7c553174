"""A game and its play as plain data, for another program to replay."""

from collections.abc import Iterable
from typing import Any

from ...rules.board import Board
from ...rules.moves import Rules
from ...rules.pieces import Piece
from ...rules.referee import Replay

_MARKS = str.maketrans("01", ".#")


def game_data(board: Board, pieces: Iterable[Piece], rules: Rules, replay: Replay | None) -> dict[str, Any]:
    rows = (*board.rows, *[0] * (board.height - len(board.rows)))
    return {
        "rotation": rules.rotation,
        "agility": rules.agility,
        "loss": rules.loss,
        "rows": [f"{row:0{board.width}b}"[::-1].translate(_MARKS) for row in reversed(rows)],
        "pieces": list(pieces),
        "play": [landing.path[-1].cells for landing in replay.landings] if replay else None,
    }
