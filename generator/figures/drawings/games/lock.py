"""A piece in the lock."""

from ....draw.grid import Axis, Grid
from ....proof.instances import lock
from ....reduction.construction import Reduction
from ...model.figure import Panel
from ...model.verdict import status_of
from ...model.words import cells_text
from ..terrain import terrain


def pick_panel(name: str, game: Reduction, pick: lock.Pick) -> Panel:
    grid = Grid(Axis((game.top - 4, game.top + 4)), Axis((6 * game.s - 2, game.width)), 15)
    terrain(grid, game.filled)
    grid.piece(pick.cells, "accent")
    grid.level(game.top)
    word = f"{pick.above} above" if pick.above else "fits"
    description = f"{pick.piece} in the lock at {cells_text(pick.cells)}: {word}."
    return Panel(name, grid.scene, description, pick.piece, status_of(not pick.above), word)
