"""Figure 4: the first number going into its bucket, piece by piece."""

from ....draw.grid import Axis
from ....proof.gadgets.gadget import starting_bucket
from ....reduction.construction import Reduction
from ....reduction.design import Design
from ....rules.pieces import Cells, State, moved
from ...model.figure import Geometry, Panel
from ...model.words import cells_text
from ..bucket import bucket_grid
from ..play import History

MOST_FILLERS = 3


def _in_bucket(game: Reduction, states: list[State]) -> list[Cells]:
    """The cells of pieces that landed in one bucket, in that bucket's own coordinates."""
    _, first_column = game.cells(states[0].cells)[0]
    columns_before = (first_column - 1) // game.pitch * game.pitch
    rows_below = game.floor
    placed = [moved(game.cells(state.cells), -rows_below, -columns_before) for state in states]
    if game.mirror:
        return [tuple((r, game.pitch - c) for r, c in cells) for cells in placed]
    return placed


def _phase(design: Design, n: int, count: int) -> str:
    """The phase of piece n (from 1) in a number of `count` pieces."""
    if n > count - len(design.terminator):
        return "terminator"
    if n <= len(design.initiator):
        return "initiator"
    fillers_before = (n - len(design.initiator) - 1) // len(design.filler)
    return f"filler {fillers_before + 1}"


def _in_view(cells: Cells, rows: Axis) -> bool:
    bottom, _ = cells[0]
    top, _ = cells[-1]
    return bottom in rows.slots or top in rows.slots


def _shown(design: Design, fillers: int, placed: list[Cells]) -> tuple[Axis, list[int]]:
    """The rows to draw, and for each frame the number of pieces placed so far."""
    count = len(placed)
    opening = len(design.initiator + design.filler)
    closing = len(design.filler + design.terminator)
    early_rows = [r for cells in placed[:opening] for r, _ in cells]
    late_rows = [r for cells in placed[-closing:] for r, _ in cells]
    if fillers <= MOST_FILLERS:
        return Axis((0, max(late_rows) + 1)), list(range(count + 1))
    rows = Axis((0, max(early_rows) + 1), (min(late_rows) - 1, max(late_rows) + 1))
    return rows, [*range(opening + 1), *range(count - closing + 1, count + 1)]


def filling_panels(game: Reduction, history: History) -> list[Panel]:
    """A panel for each step of the first number's play.

    With over `MOST_FILLERS` fillers, the middle ones are skipped.
    """
    design = game.design
    fillers = game.instance.numbers[0]
    count = len(design.initiator) + fillers * len(design.filler) + len(design.terminator)
    states = [landing.path[-1] for landing in history.landings[:count]]
    placed = _in_bucket(game, states)
    bucket = starting_bucket(design)
    if game.mirror:
        bucket = bucket.mirrored()
    rows, frames = _shown(design, fillers, placed)
    # Only so many pieces at each end of the number can be in view.
    near = 2 * len(design.initiator + design.filler + design.terminator)

    panels = []
    for n in frames:
        near_start = placed[: min(n, near)]
        near_end = placed[max(near, count - near) : n]
        visible = [cells for cells in near_start + near_end if _in_view(cells, rows)]
        now = bucket.with_cells(cell for cells in visible for cell in cells)
        grid = bucket_grid(now, rows, visible, cell=9)
        if n == 0:
            piece: Cells = ()
            title = "Start"
            note = "at rest"
            description = "The bucket, at rest."
        else:
            piece = placed[n - 1]
            title = f"{n}. {states[n - 1].piece}"
            note = _phase(design, n, count)
            description = f"Piece {title} of the {note}, at {cells_text(piece)}."
        grid.piece(piece, "accent")
        geometry = Geometry(now.filled, piece)
        panels.append(Panel(f"frame-{n:02}", grid.scene, description, title, note=note, geometry=geometry))
    return panels
