"""Boards and buckets drawn as text, in the notations that players use."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, NamedTuple

from pydantic import PlainValidator, WithJsonSchema

from ...rules.pieces import Cell
from .. import limits
from .fields import Invalid, refuse_fumen

BLACK = "⬛◼◾■"
WHITE = "⬜◻◽□"
_COLOURED = "🟥🟧🟨🟩🟦🟪🟫"
_LETTERS_OF_COLOURS = str.maketrans(_COLOURED, "ZLOSJT#")
_NOT_A_CELL = f"[^#xiotjlszg1._0█{BLACK}{WHITE}{_COLOURED}]"
_FLOOR = re.compile(r"\s*[+|└]?[-=─‾]{2,}[+|┘]?\s*")
_WALLED = re.compile(r"\s*[|│](.+)[|│]\s*")
_MATRIX_ROW = re.compile(r"\s*\[*\s*\d(?:\s*,\s*\d)+[\s,\]]*|\s*\[+\s*\d(?: +\d)+\s*\]+")


class Drawing(NamedTuple):
    """A board or bucket as a spec draws it.

    `rows` is bottom first, with True for a filled cell. `lines` has the index of each row's line or list entry, and
    `letters` each row's characters as they were typed.
    """

    rows: tuple[tuple[bool, ...], ...] = ()
    lines: tuple[int, ...] = ()
    letters: tuple[str, ...] = ()

    @property
    def cells(self) -> list[Cell]:
        cells = []
        for r, row in enumerate(self.rows, 1):
            cells += [(r, c) for c, filled in enumerate(row, 1) if filled]
        return cells

    def rows_with_lines(self) -> Iterator[tuple[tuple[bool, ...], int]]:
        return zip(self.rows, self.lines, strict=True)

    def rows_of_a_board(self, width: int | None = None) -> Iterator[tuple[tuple[bool, ...], int]]:
        """Yields each row with its line, and raises Invalid at one that is not as wide as the board.

        By default that is the commonest width, so that the odd row gets the blame.
        """
        widths = [len(row) for row in reversed(self.rows)]
        width = width or max(widths, key=widths.count)
        for row, line in self.rows_with_lines():
            if len(row) != width:
                raise Invalid(f"ragged rows: this one is {len(row)} wide, but the board is {width} wide", "rows", line)
            yield row, line


def _has(text: str, marks: str) -> bool:
    return any(mark in text for mark in marks)


def empty_squares(text: str) -> tuple[str, bool]:
    """The square characters that mean an empty cell in this drawing, and whether that is a guess.

    White squares are empty, unless the drawing has black among coloured ones.
    """
    has_black = _has(text, BLACK)
    empty = BLACK if has_black and _has(text, _COLOURED) else WHITE
    guessed = has_black and _has(text, WHITE) and _has(text, "⬛⬜")
    return empty, guessed


def _entries(value: Any) -> list[tuple[int, Any]]:
    """A list's entries, or a text's lines without the blank ones at its ends, each with its index."""
    if isinstance(value, dict):
        raise Invalid("expected rows of # and . in a block after `|`")
    if isinstance(value, list | tuple):
        return list(enumerate(value))
    lines = list(enumerate(str(value).split("\n")))
    if not isinstance(value, str):
        return lines
    drawn = [n for n, line in lines if line.strip("[] ")]
    if not drawn:
        return []
    return lines[drawn[0] : drawn[-1] + 1]


def _as_line(entry: Any, n: int) -> str:
    """A row as text. It may be given as a list of single marks."""
    if isinstance(entry, list) and all(isinstance(cell, str) and len(cell) == 1 for cell in entry):
        entry = _digits_as_filled("".join(entry))
    if not isinstance(entry, str) or not entry:
        raise Invalid("this row is blank; draw an empty row with dots, and quote a row that starts with #", n)
    refuse_fumen(entry, n)
    return entry


def _digits_as_filled(marks: str) -> str:
    return re.sub("[2-9]", "1", marks)


def _lines(value: Any) -> list[tuple[int, str]]:
    """The text of each row, top first, with its index. A floor drawn under the rows is left out."""
    entries = _entries(value)
    if len(entries) > limits.DRAWN_ROWS:
        raise Invalid(f"{len(entries):,} rows are past the board size limit of {limits.DRAWN_ROWS}")
    lines = [(n, _as_line(entry, n)) for n, entry in entries]
    if len(lines) > 1:
        _, lowest = lines[-1]
        if _FLOOR.fullmatch(lowest):
            lines.pop()
    return lines


def _marks(line: str, blanks_are_cells: bool) -> str:
    """One character for each cell of the row."""
    line = re.sub("[\ufe0e\ufe0f]", "", line)  # the selectors that follow some emoji
    if _MATRIX_ROW.fullmatch(line):
        digits = re.sub(r"\D", "", line)
        return _digits_as_filled(digits)
    walled = _WALLED.fullmatch(line)
    if walled:
        inside = walled[1]
        line = inside.replace(" ", ".") if blanks_are_cells else inside.strip()
    spaced_out = re.fullmatch(r"\S( \S)+", line)
    return line[::2] if spaced_out else line


def _check_marks(marks: str, n: int) -> None:
    if " " in marks:
        raise Invalid("this row has a space in it; put each row on its own line after `|`, with . for empty", n)
    odd = re.search(_NOT_A_CELL, marks, re.IGNORECASE | re.ASCII)
    if odd:
        raise Invalid(f"`{odd[0]}` is not a cell; use #, X or a piece letter for filled, and . or _ for empty", n)
    if len(marks) > limits.GAME_WIDTH:
        raise Invalid(f"{len(marks):,} columns are past the board size limit of {limits.GAME_WIDTH}", n)


def _drawing(value: Any) -> Drawing:
    lines = _lines(value)
    whole = "".join(line for _, line in lines)
    squares, _ = empty_squares(whole)
    empty = "._0" + squares
    blanks_are_cells = not _has(whole, empty)
    rows = []
    letters = []
    for n, line in lines:
        marks = _marks(line, blanks_are_cells)
        _check_marks(marks, n)
        rows.append(tuple(mark not in empty for mark in marks))
        letters.append(marks.translate(_LETTERS_OF_COLOURS))
    indices = [n for n, _ in lines]
    return Drawing(tuple(reversed(rows)), tuple(reversed(indices)), tuple(reversed(letters)))


_SCHEMA = WithJsonSchema({"type": ["array", "string"], "items": {"type": ["string", "array"]}})
Rows = Annotated[Drawing, PlainValidator(_drawing), _SCHEMA]
