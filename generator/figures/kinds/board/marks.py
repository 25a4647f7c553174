"""Highlights, arrows and their labels. Labels stand beside the board, so they cover neither it nor one another."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ....draw.grid import Grid
from ....draw.layout import arrowhead, spread
from ....draw.lettering import Paragraph, lettered
from ....draw.mathematics.one_line import runs_of
from ....draw.scene import Dot, Lines, Point, Scene
from ....rules.pieces import Cell
from ....spec.kinds.boards import MarkSpec

_LABEL_WIDTH = 130
_LABEL_SIZE = 14
_LEADER = 22  # from the board's edge to a label


class _Label(NamedTuple):
    at: Point  # where its line starts
    words: Scene


def _arrow(grid: Grid, start: Cell, end: Cell) -> None:
    (x0, y0), (x1, y1) = tail, tip = grid.middle(start), grid.middle(end)
    head = max(8, 0.48 * grid.cell)
    share = 1 - 0.8 * head / math.dist(tail, tip)  # The shaft stops inside the head, to leave its point sharp.
    shaft = [[tail, (x0 + share * (x1 - x0), y0 + share * (y1 - y0))]]
    point = arrowhead(tail, tip, "ink", head)
    # A pale rim keeps it clear of dark cells.
    grid.scene.add(Lines(shaft, "paper", 4.4), point._replace(stroke="paper", width=2.2))
    grid.scene.add(Lines(shaft, "ink", 2.2), point)


def draw_marks(grid: Grid, marks: Sequence[MarkSpec], filled: set[Cell]) -> None:
    for mark in marks:
        grid.region(set(mark.cells) - filled, "highlight")
    for mark in marks:
        grid.region(mark.cells, None, "paper", width=4.6)
        grid.region(mark.cells, None, "ink", width=2.6)
    for mark in marks:
        if mark.arrow:
            _arrow(grid, *mark.arrow)


def _anchor(grid: Grid, mark: MarkSpec, on_the_left: bool) -> Point:
    """Where a label's line meets its mark: an arrow's tail, or the edge of the cells that faces the label."""
    if mark.arrow:
        return grid.middle(mark.arrow[0])
    column = (min if on_the_left else max)(c for _, c in mark.cells)
    rows = [r for r, c in mark.cells if c == column]
    return grid.x(column, 0 if on_the_left else 1), grid.y(rows[len(rows) // 2])


def _sides(grid: Grid, marks: Sequence[MarkSpec]) -> tuple[list[_Label], list[_Label]]:
    """The labels for the left and for the right, from the top down. Each goes to the nearer edge."""
    left: list[_Label] = []
    right: list[_Label] = []
    for mark in marks:
        if mark.label:
            columns = [c for _, c in mark.arrow[:1] or mark.cells]
            on_the_left = min(columns) - 1 < grid.columns.length - max(columns)
            words = lettered(Paragraph(runs_of(mark.label)), _LABEL_WIDTH, _LABEL_SIZE, flush_right=on_the_left)
            (left if on_the_left else right).append(_Label(_anchor(grid, mark, on_the_left), words))
    return sorted(left, key=lambda label: label.at[1]), sorted(right, key=lambda label: label.at[1])


def _middles(labels: Sequence[_Label], floor: float) -> list[float]:
    """The height of each label's middle. None hangs below the floor, so that boards side by side stand level."""
    heights = [label.words.height for label in labels]
    middles = spread([label.at[1] for label in labels], heights, gap=5)
    for n in reversed(range(len(labels))):
        middles[n] = min(middles[n], floor - heights[n] / 2)
        floor = middles[n] - heights[n] / 2 - 5
    return middles


def with_labels(grid: Grid, marks: Sequence[MarkSpec]) -> Scene:
    """The grid's scene, enlarged to hold the marks' labels."""
    left, right = _sides(grid, marks)
    layer = grid.scene.remark()
    top = 0.0
    for labels, edge, way in (left, grid.left, -1), (right, grid.right, 1):
        for (at, words), y in zip(labels, _middles(labels, grid.scene.height), strict=True):
            line = [at, (edge + 6 * way, at[1]), (edge + (_LEADER - 4) * way, y)]
            layer.add(Lines([line], "muted", 1), Dot(*at, 2.6, "ink"))
            layer.place(words, edge + _LEADER if way > 0 else edge - _LEADER - words.width, y - words.height / 2)
            top = min(top, y - words.height / 2)
    before, after = (max((_LEADER + label.words.width for label in side), default=0) for side in (left, right))
    whole = Scene(before + grid.scene.width + after, grid.scene.height - top)
    whole.place(grid.scene, before, -top)
    return whole
