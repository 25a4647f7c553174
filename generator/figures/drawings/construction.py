"""The reduction's board, labelled (Figures 3 and 9)."""

from collections.abc import Sequence
from typing import NamedTuple

from ...draw.grid import Axis, Grid
from ...draw.layout import arrow, number, plural, text_width, wrap
from ...draw.lettering import with_variables
from ...draw.scene import Dot, Lines, Text
from ...reduction.construction import Reduction
from ...rules.pieces import Cell, Piece
from ..model.changed_numbers import target_name
from ..model.figure import Panel
from ..model.words import listed
from .numbers import units
from .terrain import terrain

CALLOUT_WIDTH = 94  # narrow enough that the whole board fits a phone


class _Landmark(NamedTuple):
    cell: Cell
    text: str

    @property
    def row(self) -> int:
        return self.cell[0]


class _Span(NamedTuple):
    """A range of rows whose height is marked with an arrow, a formula and a count."""

    low: int
    high: int
    formula: str
    rows: int


def _on_board(game: Reduction, first: int, last: int) -> tuple[int, int]:
    """The left and right ends of these columns, after any mirroring."""
    left, right = sorted((game.column(first), game.column(last)))
    return left, right


def board_columns(game: Reduction, most: int = 5, also: int = 1) -> Axis:
    """The columns of the board to draw: all of them if it has at most `most` buckets.

    Otherwise they are the first two buckets, the last with the lock, and the one that holds column `also`. Of a
    timer's pits, the first and the last are drawn.
    """
    if game.s + game.pits <= most:
        return Axis((1, game.width))
    pitch = game.pitch
    first_two = _on_board(game, 1, min(2, game.s) * pitch)
    around_first_pit = [_on_board(game, (game.s - 1) * pitch + 1, (game.s + 1) * pitch)] if game.timer else []
    wall_before_pit = 1 if game.timer else 0
    last_and_lock = _on_board(game, game.lock[0] - pitch - wall_before_pit, game.width)
    start = (game.column(also) - 1) // pitch * pitch
    asked_for = _on_board(game, start + 1, min(start + pitch, game.width))
    return Axis(first_two, *around_first_pit, last_and_lock, asked_for)


def _callouts(grid: Grid, landmarks: Sequence[_Landmark]) -> None:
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


def _measure_heights(grid: Grid, spans: Sequence[_Span]) -> None:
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


def _measure_widths(grid: Grid, game: Reduction) -> None:
    """Draws brackets under the buckets and the lock, and writes the board's width below them."""
    pitch = game.pitch
    has_room_for_word = pitch * grid.cell >= 70
    for j in range(game.s):
        text = f"bucket {j + 1}" if has_room_for_word else str(j + 1)
        _bracket_columns(grid, _on_board(game, pitch * j + 1, pitch * (j + 1)), text)
    _bracket_columns(grid, _on_board(game, game.lock[0], game.lock[-1]), "lock")
    if game.timer:
        _bracket_columns(grid, _on_board(game, pitch * game.s + 1, game.lock[0] - 1), plural(game.pits, "pit"))
    places = f"(s + {game.pits})" if game.timer else "s"
    total = f"{pitch}{places} + {game.width - pitch * (game.s + game.pits)} = {number(game.width)} columns"
    grid.scene.add(with_variables(Text((grid.left + grid.right) / 2, grid.bottom + 48, total, 14, "muted"), "s"))


def _in_keyhole(game: Reduction) -> Cell:
    """The cell that the lock's label points to."""
    cells = game.cells(game.keyhole())
    if game.key is Piece.I:
        return cells[-1]
    return cells[2] if game.mirror else cells[1]


def _landmarks(game: Reduction) -> list[_Landmark]:
    def at(row: int, column: int, text: str) -> _Landmark:
        return _Landmark((row, game.column(column)), text)

    landmarks = [
        at(game.top + (2 if game.timer else 1), game.lock[-1], "staging area"),
        _Landmark(_in_keyhole(game), f"lock, opened by {game.piece(game.key)}"),
        at(game.top - 1 - game.lock_rows, game.shaft, f"shaft for the last {game.piece(game.clearer)}'s"),
    ]
    if game.timer:
        landmarks.append(at(game.top, game.lock[-1], "cover: clears when every pit is filled"))
    before_last_bucket = game.pitch * (game.s - 1)
    if game.is_the_papers:
        landmarks.append(at(game.floor + 5, before_last_bucket + 5, "a notch every six rows"))
        landmarks.append(at(game.floor + 7, before_last_bucket + 2, "bucket"))
    else:
        above_base = game.floor + len(game.design.base) + 1
        last_open_column = game.design.period[0].bit_length()
        landmarks.append(at(above_base, before_last_bucket + last_open_column, "bucket"))
        if game.footing:
            landmarks.append(at(game.floor, before_last_bucket + game.pitch, "footing"))
    if game.reservoir:
        second_keyhole = game.cells(game.keyhole(second=True))
        landmarks.append(_Landmark(second_keyhole[1], "second lock"))
        landmarks.append(at(1, game.width - 1, "reservoir"))
    elif game.tetris_rows:
        landmarks.append(at(2, 6, "well for one more I"))
    return landmarks


def _spans(game: Reduction, bucket_formula: str) -> list[_Span]:
    spans = [
        _Span(game.top + 1, game.height, "staging", game.staging),
        _Span(game.floor + 1, game.top, bucket_formula, game.top - game.floor),
    ]
    if game.reservoir:
        spans.append(_Span(1, game.reservoir, "r", game.reservoir))
    elif game.tetris_rows:
        spans.append(_Span(1, 4, "extra", 4))
    return spans


def _board_rows(game: Reduction, close_up: bool) -> Axis:
    design = game.design
    above_floor = 7 if game.reservoir else max(12, len(design.base + design.period) + 2)
    if close_up:
        above_floor = 7 if game.is_the_papers else len(design.base) + 4
    around_floor = (max(1, game.added_rows - 3), game.floor + above_floor)
    around_lock = (game.top - max(6, len(design.pit) + 1 if game.timer else 0), game.top + 2)
    ceiling = () if close_up else ((game.height - 1, game.height),)
    return Axis((1, 2), around_floor, around_lock, *ceiling)


def board_panel(game: Reduction, name: str = "initial-board", close_up: bool = False) -> Panel:
    """A `close_up` leaves out more rows, and the top of the staging area, so that it is larger on a slide."""
    filler_rows, _ = units(game)
    bucket_formula = f"{filler_rows}{target_name(game.instance)} + {game.design.rows(0)}"
    rows = _board_rows(game, close_up)
    spans = [span for span in _spans(game, bucket_formula) if span.high in rows.slots]
    landmarks = _landmarks(game)
    left_labels = [bucket_formula, *(plural(span.rows, "row") for span in spans)]
    left = 26 + max(text_width(label, 14) for label in left_labels)

    cell = 12 if game.timer else 14  # With its pits, the board must still fit a phone.
    grid = Grid(rows, board_columns(game), cell, left=left, right=CALLOUT_WIDTH + 26, top=4, bottom=56)
    terrain(grid, game.filled)
    grid.frame()
    remarks = grid.on_a_remark()
    remarks.ghost(game.cells(game.keyhole()))
    if game.reservoir:
        remarks.ghost(game.cells(game.keyhole(second=True)))
    grid.label_breaks(13, remarks.scene)
    _callouts(remarks, landmarks)
    _measure_heights(remarks, spans)
    _measure_widths(remarks, game)

    pits = f" and {plural(game.pits, 'pit')}" if game.timer else ""
    labelled = listed([landmark.text for landmark in landmarks])
    description = (
        f"The initial board: {plural(game.top, 'row')} by {game.width} columns under "
        f"{plural(game.staging, 'staging row')}, with {plural(game.s, 'bucket')}{pits}. Labelled: {labelled}."
    )
    return Panel(name, grid.scene, description)
