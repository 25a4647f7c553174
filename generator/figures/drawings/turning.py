"""The two assumptions about turning on which a short proof rests, each with a turn that breaks it."""

from ...draw.grid import Axis, Grid
from ...rules.pieces import Cells, Piece, connected, moved
from ...rules.referee import full_turn
from ...rules.rotation import Rotation
from ..model.figure import Panel, Part
from ..model.verdict import status_of
from ..model.words import cells_text
from .terrain import terrain

SIZE = 5  # of each drawing, in cells


def _touches(before: Cells, after: Cells) -> bool:
    """Whether the two positions overlap or share an edge."""
    return connected(before, {*before, *after}).issuperset(after)


def _panel(name: str, before: Cells, after: Cells, allowed: bool, why: str, wall: Cells = ()) -> Panel:
    rows, columns = zip(*before, *after, strict=True)
    low = (min(rows) + max(rows) + 1 - SIZE) // 2
    left = (min(columns) + max(columns) + 1 - SIZE) // 2
    grid = Grid(Axis((low, low + SIZE)), Axis((left, left + SIZE)), 16)
    terrain(grid, lambda r, c: (r, c) in wall)
    grid.piece(after)
    grid.ghost(before, "ink")
    word = "allowed" if allowed else "not allowed"
    description = f"A turn from {cells_text(before)} to {cells_text(after)} is {word}: {why}."
    return Panel(name, grid.scene, description, status=status_of(allowed), word=word, reason=why)


def assumptions_part(rotation: Rotation) -> Part:
    lying, turned = (state.cells for state in full_turn(Piece.LG, rotation)[:2])
    # The turn that is made up carries the piece off, until it meets its old place only at a corner.
    low_row, low_column = min(lying, key=lambda cell: (cell[0], -cell[1]))
    top_row, top_column = max(turned, key=lambda cell: (cell[0], -cell[1]))
    jumped = moved(turned, low_row - 1 - top_row, low_column + 1 - top_column)
    corner = ((low_row - 1, low_column), (low_row, low_column + 1))
    square, square_turned = (state.cells for state in full_turn(Piece.SQ, rotation)[:2])
    shifted = moved(square, -1, 1)
    panels = [
        _panel("overlaps", lying, turned, _touches(lying, turned), "it overlaps its old place"),
        _panel("jumps", lying, jumped, _touches(lying, jumped), "it passes a corner", corner),
        _panel("stays", square, square_turned, square == square_turned, "the square stays put"),
        _panel("creeps", square, shifted, square == shifted, "the square moves"),
    ]
    text = "A dashed outline is the piece before its turn. The turns that are not allowed are made up."
    return Part("assumptions", "Two assumptions about turning", panels, text, shows="none")
