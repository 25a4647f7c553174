"""Sketches of the counting in Lemma R.1 and Theorem 6.6. They are not to scale."""

from typing import NamedTuple

from ....draw.grid import Axis, Grid
from ....draw.layout import paragraph, row
from ....draw.scene import Lines, Polygon, Scene, Text, rectangle
from ....rules.pieces import SHAPES, Piece, cornered, moved
from ...model.figure import Panel, Part
from ..terrain import terrain

_WIDTH = 116
_ODD = 9  # columns in the sketch of the rows


class _Band(NamedTuple):
    height: float
    role: str
    words: str = ""
    measure: str = ""  # written beside it


def _tower(bands: list[_Band], margin: float = 0) -> Scene:
    """Draws labelled bands in a stack, the first on top. `margin` leaves room at the right for their measures."""
    scene = Scene(_WIDTH + margin + 2, 2)
    for band in bands:
        top = scene.height - 1
        scene.add(Polygon([rectangle(1, top, _WIDTH, band.height)], band.role, "edge"))
        words = paragraph(band.words, _WIDTH - 8, 13)
        scene.place(words, 1 + (_WIDTH - words.width) / 2, top + (band.height - words.height) / 2)
        if band.measure:
            x = _WIDTH + 5
            bottom = top + band.height
            scene.add(Lines([[(x, top + 1), (x + 4, top + 1), (x + 4, bottom - 1), (x, bottom - 1)]], "muted"))
            scene.add(Text(x + 9, top + band.height / 2 + 4.5, band.measure, 13, anchor="start"))
        scene.height += band.height
    return scene


def _one_box() -> Panel:
    bands = [
        _Band(104, "piece", "the board and the earlier pieces: at most A cells", "H rows"),
        _Band(66, "paper", "reservoir, out of reach", "r rows"),
    ]
    why = "Those cells can complete at most H rows."
    return Panel("before-squares", _tower(bands, 54), f"Before the squares: {why}", "Before the squares", reason=why)


def _started_and_fresh_rows() -> Panel:
    """A sketch of why squares can complete only rows that already hold a cell, on a board of odd width."""
    grid = Grid(Axis((1, 6)), Axis((1, _ODD)), 14, right=92)
    terrain(grid, lambda r, c: False)
    grid.region([(1, _ODD), (2, _ODD)], "stack", "edge", "stack-grid")
    square = cornered(SHAPES[Piece.SQ][0])
    for up in (0, 2, 4):
        for across in range(0, _ODD - 1, 2):
            grid.piece(moved(square, up, across))
    grid.fault([(r, _ODD) for r in range(3, 7)])
    grid.ghost([(r, c) for r in (1, 2) for c in grid.columns.slots], "holds")
    grid.scene.add(
        Text(grid.right + 6, grid.y(5) + 4, "fresh rows", 13, "fails", "start", bold=True),
        Text(grid.right + 6, grid.y(4) + 4, "never fill", 13, "fails", "start"),
        Text(grid.right + 6, grid.y(2) + 4, "started rows", 13, "holds", "start", bold=True),
        Text(grid.right + 6, grid.y(1) + 4, "may clear", 13, "holds", "start"),
    )
    why = "Only started rows can clear, and there are at most H."
    return Panel("during-squares", grid.scene, f"During the squares: {why}", "During the squares", reason=why)


def _two_boxes() -> Panel:
    cleared = _tower([_Band(84, "piece", "cleared: at most H rows, or A cells")])
    left = _tower([_Band(84, "piece", "still on the board: at most A cells")])
    drawing = row([cleared, paragraph("+", 20, 18), left], gap=5, align=0.5)
    why = "That is 2A cells, or A/2 squares."
    return Panel("where-squares-go", drawing, f"Where the squares go: {why}", "Where the squares go", reason=why)


def shut_out_part() -> Part:
    text = "A no-instance never reaches the reservoir, so all that it does happens in the H rows above."
    panels = [_one_box(), _started_and_fresh_rows(), _two_boxes()]
    return Part("shut-out", "The counting in Lemma R.1", panels, text, shows="none")


def pile_part() -> Part:
    yes = [
        _Band(120, "paper"),
        _Band(34, "stack", "these rows clear", "at most B rows"),
        _Band(120, "paper", "and then the squares go down here", "r"),
    ]
    no = [
        _Band(68, "paper"),
        _Band(120 - 34, "piece", "the squares pile up: r rows, less the B that may clear", "r − B, or more"),
        _Band(120, "paper", "the reservoir stays empty", "r"),
    ]
    panels = [
        Panel("yes-height", _tower(yes, 104), "A yes-instance stays within r + B rows.", "Yes: at most r + B"),
        Panel("no-height", _tower(no, 100), "A no-instance reaches row 2r − B.", "No: at least 2r − B"),
    ]
    text = "On a no-instance the squares stand on top of the reservoir that they should have filled."
    return Part("pile", "The heights in Theorem 6.6", panels, text, shows="none")
