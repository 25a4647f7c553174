"""Boards and buckets drawn as text, in the notations that players use."""

import re
from typing import Annotated, Any, NamedTuple

from pydantic import PlainValidator, WithJsonSchema

from ..rules.pieces import Cell
from . import limits
from .fields import Invalid, refuse_fumen

BLACK, WHITE = "⬛◼◾■", "⬜◻◽□"
_COLOURED = "🟥🟧🟨🟩🟦🟪🟫"
_FLOOR = re.compile(r"\s*[+|└]?[-=─‾]{2,}[+|┘]?\s*")
_WALLED = re.compile(r"\s*[|│](.+)[|│]\s*")
_MATRIX_ROW = re.compile(r"\s*\[*\s*\d(?:\s*,\s*\d)+[\s,\]]*|\s*\[+\s*\d(?: +\d)+\s*\]+")


class Drawing(NamedTuple):
    """Rows, bottom first, as True for filled; and for each the index of its line or entry."""

    rows: tuple[tuple[bool, ...], ...] = ()
    lines: tuple[int, ...] = ()

    @property
    def cells(self) -> list[Cell]:
        return [(r, c) for r, row in enumerate(self.rows, 1) for c, filled in enumerate(row, 1) if filled]


def _has(text: str, marks: str) -> bool:
    return any(mark in text for mark in marks)


def empty_squares(text: str) -> tuple[str, bool]:
    """Which squares stand for empty cells, and whether that is a guess. Among colours, black is the background."""
    black, white = _has(text, BLACK), _has(text, WHITE)
    return BLACK if black and _has(text, _COLOURED) else WHITE, black and white and _has(text, "⬛⬜")


def _lines(value: Any) -> list[tuple[int, str]]:
    if isinstance(value, dict):
        raise Invalid("expected rows of # and . in a block after `|`")
    lines = list(enumerate(value if isinstance(value, list | tuple) else str(value).split("\n")))
    if isinstance(value, str):
        drawn = [n for n, line in lines if line.strip("[] ")]
        lines = lines[drawn[0] : drawn[-1] + 1] if drawn else []
    if len(lines) > limits.NOTCHES * 6:
        raise Invalid(f"{len(lines):,} rows are past the board size limit of {limits.NOTCHES * 6}")
    for k, (n, line) in enumerate(lines):
        if isinstance(line, list) and all(isinstance(cell, str) and len(cell) == 1 for cell in line):
            line = "".join(line)
            lines[k] = n, re.sub("[2-9]", "1", line)
        if not isinstance(line, str) or not line:
            raise Invalid("this row is blank; draw an empty row with dots, and quote a row that starts with #", n)
        refuse_fumen(line, n)
    return lines[:-1] if len(lines) > 1 and _FLOOR.fullmatch(lines[-1][1]) else lines


def _marks(line: str, blanks_are_cells: bool) -> str:
    line = re.sub("[\ufe0e\ufe0f]", "", line)
    if _MATRIX_ROW.fullmatch(line):
        return re.sub("[2-9]", "1", re.sub(r"\D", "", line))
    if walled := _WALLED.fullmatch(line):
        line = walled[1].replace(" ", ".") if blanks_are_cells else walled[1].strip()
    return line[::2] if re.fullmatch(r"\S( \S)+", line) else line


def _drawing(value: Any) -> Drawing:
    lines, rows = _lines(value), []
    whole = "".join(line for _, line in lines)
    empty = "._0" + empty_squares(whole)[0]
    for n, line in lines:
        marks = _marks(line, not _has(whole, empty))
        if " " in marks:
            raise Invalid("this row has a space in it; put each row on its own line after `|`, with . for empty", n)
        if odd := re.search(f"[^#xiotjlszg1._0█{BLACK}{WHITE}{_COLOURED}]", marks, re.IGNORECASE | re.ASCII):
            raise Invalid(f"`{odd[0]}` is not a cell; use #, X or a piece letter for filled, and . or _ for empty", n)
        if len(marks) > limits.GAME_WIDTH:
            raise Invalid(f"{len(marks):,} columns are past the board size limit of {limits.GAME_WIDTH}", n)
        rows.append(tuple(mark not in empty for mark in marks))
    return Drawing(tuple(rows[::-1]), tuple(n for n, _ in lines[::-1]))


_SCHEMA = WithJsonSchema({"type": ["array", "string"], "items": {"type": ["string", "array"]}})
Rows = Annotated[Drawing, PlainValidator(_drawing), _SCHEMA]
