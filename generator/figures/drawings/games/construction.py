"""A game's board, labelled (Figures 3 and 9)."""

from collections.abc import Sequence
from typing import NamedTuple

from ....draw.grid import Axis, Grid
from ....draw.layout import arrow, number, plural, text_width, wrap
from ....draw.lettering import with_variables
from ....draw.scene import Dot, Lines, Text
from ....reduction.game import Game
from ....rules.pieces import Cell, Cells
from ...model.figure import Panel
from ...model.words import listed
from ..terrain import terrain

CALLOUT_WIDTH = 94  # narrow enough that the whole board fits a phone


class Landmark(NamedTuple):
    cell: Cell
    text: str

    @property
    def row(self) -> int:
        return self.cell[0]


class Span(NamedTuple):
    """A range of rows whose height is marked with an arrow, a formula and a count."""

    low: int
    high: int
    formula: str
    rows: int


class Layout(NamedTuple):
    """What to show of a board, and how to label it."""

    rows: Axis
    cell: float
    landmarks: Sequence[Landmark]
    spans: Sequence[Span]
    brackets: Sequence[tuple[int, int, str]]  # each a first and a last column, before mirroring, and a label
    width: str  # as a formula in s
    contents: str  # such as "2 buckets"
    keyholes: Sequence[Cells] = ()


def _on_board(game: Game, first: int, last: int) -> tuple[int, int]:
    """The left and right ends of these columns, after any mirroring."""
    left, right = sorted((game.column(first), game.column(last)))
    return left, right


def board_columns(game: Game, most: int = 5, also: int = 1) -> Axis:
    """The columns of the board to draw: all of them if it has at most `most` places.

    Otherwise they are the first two places, those that stand for the rest, and the one that holds column `also`.
    """
    if game.places <= most:
        return Axis((1, game.width))
    pitch = game.pitch
    start = (game.column(also) - 1) // pitch * pitch
    shown = [(1, min(2, game.s) * pitch), *game.columns_of_note(), (start + 1, min(start + pitch, game.width))]
    return Axis(*(_on_board(game, *columns) for columns in shown))


def _callouts(grid: Grid, landmarks: Sequence[Landmark]) -> None:
    """Draws labels down the right side, each joined to its cell and kept clear of the one above."""
    elbow = grid.right + 8
    free_from = -20.0
    for cell, text in sorted(landmarks, key=lambda landmark: -landmark.row):
        x, y = grid.middle(cell)
        label_y = max(y, free_from)
        grid.scene.add(Lines([[(x, y), (elbow, y), (elbow + 12, label_y)]], "accent"))
        grid.scene.add(Dot(x, y, 2.6, "accent"))
        lines = wrap(text, CALLOUT_WIDTH, 14)
        for n, line in enumerate(lines):
            grid.scene.add(Text(elbow + 16, label_y + 4.5 + 15 * n, line, 14, anchor="start"))
        free_from = label_y + 15 * len(lines) + 6


def _measure_heights(grid: Grid, spans: Sequence[Span]) -> None:
    """Draws an arrow at the left of each span of rows, labelled with its height."""
    arrow_x = grid.left - 10
    text_x = grid.left - 19
    for span in spans:
        bottom = grid.y(span.low, up=0) - 1
        top = grid.y(span.high, up=1) + 1
        middle = (bottom + top) / 2
        arrow(grid.scene, (arrow_x, bottom), (arrow_x, top), both=True)
        grid.scene.add(with_variables(Text(text_x, middle - 3, span.formula, 14, "muted", "end"), "Tr"))
        grid.scene.add(Text(text_x, middle + 14, plural(span.rows, "row"), 14, anchor="end"))


def _bracket_columns(grid: Grid, columns: tuple[int, int], text: str) -> None:
    """Draws a labelled bracket under a range of columns, if both of its ends are in view."""
    first, last = columns
    if first not in grid.columns.slots or last not in grid.columns.slots:
        return
    left = grid.x(first, across=0) + 2
    right = grid.x(last, across=1) - 2
    y = grid.bottom + 4
    grid.scene.add(Lines([[(left, y), (left, y + 5), (right, y + 5), (right, y)]], "muted"))
    grid.scene.add(Text((left + right) / 2, y + 21, text, 14))


def _measure_widths(grid: Grid, game: Game, layout: Layout) -> None:
    """Draws the brackets under the board, and writes its width below them."""
    for first, last, text in layout.brackets:
        _bracket_columns(grid, _on_board(game, first, last), text)
    total = f"{layout.width} = {number(game.width)} columns"
    grid.scene.add(with_variables(Text((grid.left + grid.right) / 2, grid.bottom + 48, total, 14, "muted"), "s"))


def board_panel(game: Game, layout: Layout, name: str) -> Panel:
    spans = [span for span in layout.spans if span.high in layout.rows.slots]
    left_labels = [label for span in spans for label in (span.formula, plural(span.rows, "row"))]
    left = 26 + max(text_width(label, 14) for label in left_labels)
    grid = Grid(layout.rows, board_columns(game), layout.cell, left=left, right=CALLOUT_WIDTH + 26, top=4, bottom=56)
    terrain(grid, game.filled)
    grid.frame()
    remarks = grid.on_a_remark()
    for keyhole in layout.keyholes:
        remarks.ghost(keyhole)
    grid.label_breaks(13, remarks.scene)
    _callouts(remarks, layout.landmarks)
    _measure_heights(remarks, spans)
    _measure_widths(remarks, game, layout)

    labelled = listed([landmark.text for landmark in layout.landmarks])
    description = (
        f"The initial board: {plural(game.top, 'row')} by {game.width} columns under "
        f"{plural(game.staging, 'staging row')}, with {layout.contents}. Labelled: {labelled}."
    )
    return Panel(name, grid.scene, description)
