"""The referee's tables for a piece that a reader steers in the browser."""

from typing import Any

from ...rules.pieces import SHAPES, State
from ...rules.rotation import Rotation, turn


def steering(start: State, rotation: Rotation) -> dict[str, Any]:
    """A piece's starting state, its shapes and its turns."""
    piece = start.piece
    turns = [[turn(rotation, piece, orientation, clockwise) for clockwise in (True, False)] for orientation in range(4)]
    return {"start": (start.orientation, start.row, start.column), "shapes": SHAPES[piece], "turns": turns}
