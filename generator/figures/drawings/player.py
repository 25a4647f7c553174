"""A refereed play as data for the player in the browser."""

from typing import Any

from ...rules.pieces import SHAPES, Piece
from ...rules.referee import Landing
from ..model.figure import Play
from ..model.game_data import row_digits

PLAYER_PIECES = 20_000  # longer plays get no player
_PIECES = tuple(Piece)


def _step(landing: Landing, tone: int | None) -> list[Any]:
    """One landing for the player: its piece, tone, states (orientation, row, column) and cleared rows."""
    states: list[int] = []
    for state in landing.path:
        states += (state.orientation, state.row, state.column)
    return [_PIECES.index(landing.path[0].piece), tone, states, landing.cleared]


def player_data(play: Play) -> dict[str, Any] | None:
    """A play as data for the browser's player, which gets positions and no rules.

    None for an empty or too long play.
    """
    replay = play.replay
    if not replay.landings or len(replay.landings) > PLAYER_PIECES:
        return None
    start = replay.start
    top_cells = [landing.path[0].cells[-1] for landing in replay.landings]
    highest_entry = max(row for row, _ in top_cells)
    return {
        "width": start.width,
        "height": max(start.height, replay.score.max_height, highest_entry),
        "rows": [row_digits(row, start.width) for row in start.rows],
        "names": list(_PIECES),
        "shapes": [SHAPES[piece] for piece in _PIECES],
        "steps": [_step(landing, play.tone(n)) for n, landing in enumerate(replay.landings)],
        "chapters": play.chapters,
        "labels": list(play.labels),
        "limit": play.limit,
        "ending": play.ending or ("the game is lost" if replay.lost else ""),
        "lying": None if play.lying is None else [(_PIECES.index(piece), cells) for piece, cells in play.lying],
    }
