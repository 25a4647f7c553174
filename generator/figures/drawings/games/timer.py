"""The top of a board with a timer, on which a reader can try to open the lock before the numbers are over."""

from collections.abc import Callable
from typing import Any

from ....draw.grid import Axis, Grid
from ....draw.layout import padded, plural
from ....draw.scene import Scene, Text
from ....proof.instances.lock import pieces_for_pits
from ....reduction.design import CLOSING
from ....reduction.straight import straight_drops
from ....reduction.timer import Timed
from ....rules.board import Board
from ....rules.pieces import Cells, Piece, moved
from ...model.figure import PANEL_MARGIN, Panel, Part
from ..terrain import terrain

MOST_PITS = 9
CELL = 12


class _Top:
    """The unmirrored board from its pits rightward. The buckets count as full, which can only help the reader."""

    def __init__(self, game: Timed) -> None:
        self.game = game
        self.first_column = game.pitch * game.s
        in_buckets = [(r, c) for r in range(1, game.top + 1) for c in range(1, self.first_column)]
        self.start = game.board().with_cells(cell for cell in in_buckets if game.is_open(*cell))
        (closer,) = game.design.plan.ways[CLOSING][0][0].drops
        under_pits = game.top - len(game.design.pit)
        self.plugs = [moved(closer.cells, under_pits, game.pitch * (game.s + n)) for n in range(game.pits)]

    def board(self, plugged: int) -> Board:
        board, _ = self.start.with_cells(cell for cells in self.plugs[:plugged] for cell in cells).cleared()
        return board

    def lowest_drop(self, board: Board, piece: Piece, columns: range) -> Cells:
        """Of the straight drops that take one of these columns, the one that ends lowest."""
        rows = range(1, len(board.rows) + 1)
        heights = [max((r for r in rows if board.filled(r, c)), default=0) for c in range(1, board.width + 1)]
        landings = [drop.cells for drop in straight_drops(piece, heights)]
        over_them = [cells for cells in landings if any(c in columns for _, c in cells)]
        return min(over_them, key=lambda cells: (sum(r for r, _ in cells), cells))

    def scene(self, plugged: int, piece: Cells = ()) -> Scene:
        game = self.game
        board = self.board(plugged)
        top = len(board.rows)
        rows = Axis((game.top - max(4, len(game.design.pit)), game.top + 3))
        grid = Grid(rows, Axis((self.first_column, game.width + 1)), CELL, bottom=20)
        terrain(grid, lambda r, c: board.filled(r, c) if c <= game.width else r <= top)
        for cells in self.plugs[:plugged]:
            grid.piece(cell for cell in cells if cell[0] <= top)
        grid.piece(piece, "accent")
        grid.fault(cell for cell in piece if cell[0] > top)
        grid.level(top)
        for n in range(game.pits):
            grid.scene.add(Text(grid.x(game.pitch * (game.s + n) + 1, 1), grid.bottom + 15, f"pit {n + 1}", 12))
        grid.scene.add(Text(grid.x(game.lock[1]), grid.bottom + 15, "lock", 12))
        grid.scene.add(Text(grid.x(game.shaft, 1), grid.y(rows.ranges[0][0]) - 2, "shaft", 10.5, "muted"))
        return grid.scene


def _moments(top: _Top) -> list[dict[str, Any]]:
    """Moment n has n pits filled. Each try that loses is a moment too, from which the reader can step back."""
    game = top.game
    (closer,) = game.design.closer
    supply = pieces_for_pits(game)

    def moment(text: str, scene: Scene, *choices: dict[str, Any]) -> dict[str, Any]:
        return {"text": text, "drawing": padded(scene, PANEL_MARGIN), "next": list(choices)}

    moments = []
    for n in range(game.pits):
        gaps = plural(game.pits - n, "pit")
        text = f"The top row still covers the keyhole, since it has a gap in {gaps}."
        text += f" {closer}'s left in the numbers: {supply - n}."
        label = f"Drop a {closer} into a pit" if n < supply else "Give up, and wait for the closers"
        moments.append(moment(text, top.scene(n), {"label": label, "piece": closer, "to": n + 1}))
    drop_key = {"label": f"Drop the key, the {game.key}", "piece": game.key, "to": game.pits + 1}
    text = "The numbers are over, and a closer fills the last pit. The top row clears, but no closer fits the keyhole."
    moments.append(moment(text, top.scene(game.pits), drop_key))
    key = game.keyhole()
    on_the_cover = moved(key, game.top + 1 - min(r for r, _ in key))
    moments.append(
        moment(
            "The key fits, and will clear these rows. But by now every number has been played.",
            top.scene(game.pits, key),
        )
    )

    for n in range(game.pits):
        pit = range(game.pitch * (game.s + n) + 1, game.pitch * (game.s + n + 1))
        others = sorted(game.design.pieces - {closer})
        tries = [(piece, "a pit", top.lowest_drop(top.board(n), piece, pit), "") for piece in others]
        tries.append((game.key, "the lock", on_the_cover, "The top row still covers the keyhole. "))
        for piece, where, cells, text in tries:
            sticking_out = sum(r > game.top for r, _ in cells)
            text += f"The {piece} leaves {plural(sticking_out, 'cell')} above the line. No cell is spare, so you lose."
            moments[n]["next"].append({"label": f"Try {piece} in {where}", "to": len(moments)})
            moments.append(moment(text, top.scene(n, cells), {"label": "Take it back", "to": n}))
    return moments


def _early_part(game: Timed) -> Part:
    top = _Top(game)
    description = f"The top of the board: {plural(game.pits, 'pit')}, and a lock whose keyhole lies under the top row."
    text = "The top of the board, without the buckets. Suppose that those are full already, which can only help you."
    machine = {"boxes": {}, "moments": _moments(top)}
    panel = Panel("pits", top.scene(0), description)
    return Part("early", "Try to open the lock early", [panel], text, machine=machine, shows="none")


def timer_parts(game: Timed) -> dict[str, Callable[[], Part]]:
    """The part `early`, if the timer is small and simple enough: a few pits, each of which one piece fills."""
    is_simple = len(game.design.closer) == 1 and game.pits <= MOST_PITS and not game.mirror
    return {"early": lambda: _early_part(game)} if is_simple else {}
