"""A refereed play as data for the player in the browser."""

from typing import Any

from ...rules.pieces import SHAPES, Piece
from ..model.figure import Play

PLAYER_PIECES = 20_000  # longer plays get no player


def player_data(play: Play) -> dict[str, Any] | None:
    """What the referee saw, for the browser to show. It holds positions and no rules."""
    start, _, landings, _, score, lost = play.replay
    if not landings or len(landings) > PLAYER_PIECES:
        return None
    pieces = list(Piece)
    return {
        "width": start.width,
        "height": max(start.height, score.max_height, *(s.cells[-1][0] for step in landings for s in step.path[:1])),
        "rows": [f"{row:0{start.width}b}"[::-1] for row in start.rows],
        "names": pieces,
        "shapes": [SHAPES[piece] for piece in pieces],
        # Per piece: its type, its tone, its states as (orientation, row, column), and the rows that it cleared.
        "steps": [
            [pieces.index(path[0].piece), play.tone(n), [v for state in path for v in state[1:]], cleared]
            for n, (path, cleared) in enumerate(landings)
        ],
        "chapters": play.chapters,
        "limit": play.limit,
        "lost": lost,
    }
