"""Bars in a table's rows that are no edge of a cell: those in a formula, a reference or a piece of code."""

import re
from collections.abc import Callable

from ...draw.mathematics.delimiters import formulas_in
from ...spec.comments import stretches

_RULE = re.compile(r"[ >]*+\|? *+:?-+:? *+(?:\| *+:?-+:? *+)*+\|?")
_BAR = re.compile(r"(?<!\\)\|")
_CODE_OR_REFERENCE = re.compile(r"`[^`]+`|\[\[[^\]\[]+\]\]")
_OTHER_BLOCK = re.compile(r"[ >]*(?:$|:::|#+ |```|~~~|\$\$|[-*+] )")
Doubt = Callable[[int, str], None]  # takes a line, from 0


def _cells(row: str) -> int:
    inner = row.lstrip(" >").removeprefix("|")
    bars = len(_BAR.findall(inner))
    return bars if _BAR.match(inner, len(inner) - 1) else bars + 1


def _protected(row: str, line: int, columns: int, doubt: Doubt) -> str:
    formulas = list(formulas_in(row))
    if any(r"\|" in formula.latex for formula in formulas):
        doubt(line, r"in a table, `\|` is a single bar, even in a formula; write `\vert` for that, or `\Vert` for two")
    # Where the cells already come out right, a pair of dollar signs with a bar between is two prices.
    if _cells(row) <= columns:
        return row
    parts = []
    done = 0
    for formula in formulas:
        parts += [row[done : formula.start], _BAR.sub(r"\\|", row[formula.start : formula.stop])]
        done = formula.stop
    row = "".join([*parts, row[done:]])
    row = _CODE_OR_REFERENCE.sub(lambda match: _BAR.sub(r"\\|", match[0]), row)
    if _cells(row) > columns:
        doubt(line, f"this row has {_cells(row)} cells and its table {columns} columns, so not all of it is shown")
    return row


def _with_tables_protected(text: str, first_line: int, doubt: Doubt) -> str:
    lines = text.split("\n")
    columns = 0  # of the table that the line is in
    for n, line in enumerate(lines):
        following = lines[n + 1] if n + 1 < len(lines) else ""
        if _OTHER_BLOCK.match(line):
            columns = 0
        elif not columns and "|" in line and "|" in following and _RULE.fullmatch(following):
            columns = _cells(following)
        if columns:
            lines[n] = _protected(line, first_line + n, columns, doubt)
    return "\n".join(lines)


def with_bars_escaped(text: str, doubt: Doubt) -> str:
    """Markdown cuts a row into cells before it reads what is in them, and then undoes this."""
    fences = [(start, stop) for kind, start, stop in stretches(text) if kind == "fence"]
    parts = []
    done = 0
    line = 0
    for start, stop in [*fences, (len(text), len(text))]:
        parts += [_with_tables_protected(text[done:start], line, doubt), text[start:stop]]
        line += text.count("\n", done, stop)
        done = stop
    return "".join(parts)
