"""Pieces by themselves, and their comparison with the paper's drawings."""

from ...draw.grid import Axis, Grid
from ...draw.scene import Dot, Scene, Text
from ...rules.pieces import SHAPES, Cells, Piece, State, cornered, pivot
from ...spec.kinds.paper import DrawnPiece
from ..model.figure import Erratum, Panel
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text


def grid_around(cells: Cells, cell: float) -> Grid:
    """An empty grid just large enough for these cells, from row 1 and column 1."""
    height = max(r for r, _ in cells)
    width = max(c for _, c in cells)
    return Grid(Axis((1, height)), Axis((1, width)), cell)


def piece_icon(piece: Piece, cell: float = 9, role: str = "piece") -> Scene:
    cells = cornered(SHAPES[piece][0])
    grid = grid_around(cells, cell)
    grid.piece(cells, role)
    grid.scene.lattices.clear()  # An icon has no cells to point at.
    return grid.scene


def number_piece(grid: Grid, cells: Cells, number: int) -> None:
    """Writes a piece's place in the sequence on its most central cell, if that is in view."""
    central = min(cells, key=lambda cell: sum(abs(cell[0] - r) + abs(cell[1] - c) for r, c in cells))
    if grid.shows(central):
        x, y = grid.middle(central)
        size = grid.cell * 0.76
        grid.scene.add(Text(x, y + size * 0.36, str(number), size, bold=True))


def centre_dot(grid: Grid, state: State) -> None:
    up, across = pivot(state.piece)
    x = grid.x(state.column, 0.5 + across)
    y = grid.y(state.row, 0.5 + up)
    grid.scene.add(Dot(x, y, grid.cell * 0.17, "ink"))


def compare_with_paper(
    drawn: list[tuple[DrawnPiece, bool, Panel]], claim: str, scope: str
) -> tuple[list[Verdict], list[Erratum]]:
    """A verdict on whether the paper's drawings of pieces match ours, and an erratum for each that does not.

    Each entry of `drawn` is the paper's drawing, whether it agrees, and our panel, which is given the drawing's id.
    """
    if not drawn:
        return [], []
    errata = []
    for paper, agrees, panel in drawn:
        panel.paper.append(paper.panel)
        if not agrees:
            as_drawn = f"{paper.piece} is drawn at {cells_text(paper.cells)}."
            errata.append(Erratum(paper.panel, "misprint", as_drawn, panel.description, [panel]))
    evidence = f"{len(drawn) - len(errata)} of the paper's {len(drawn)} drawings match."
    return [Verdict("as-drawn", status_of(not errata), claim, scope, evidence)], errata
