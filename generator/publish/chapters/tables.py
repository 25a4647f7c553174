"""Protects the bars in a table's rows that do not divide cells: those in a formula, a reference or code."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from ...draw.mathematics.delimiters import formulas_in

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_RULE = re.compile(r"[ >]*+\|? *+:?-+:? *+(?:\| *+:?-+:? *+)*+\|?")
_BAR = re.compile(r"(?<!\\)\|")
_CODE_OR_REFERENCE = re.compile(r"`[^`]+`|\[\[[^\]\[]+\]\]")
_OTHER_BLOCK = re.compile(r"[ >]*(?:$|:::|#+ |```|~~~|\$\$|[-*+] )")
Warn = Callable[[int, str], None]  # takes a line, from 0


def _cells(row: str) -> int:
    inner = row.lstrip(" >").removeprefix("|")
    bars = len(_BAR.findall(inner))
    return bars if _BAR.match(inner, len(inner) - 1) else bars + 1


def _protected(row: str, line: int, columns: int, warn: Warn) -> str:
    formulas = list(formulas_in(row))
    if any(r"\|" in formula.latex for formula in formulas):
        warn(line, r"in a table, `\|` is a single bar, even in a formula; write `\vert` for that, or `\Vert` for two")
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
        warn(line, f"this row has {_cells(row)} cells and its table {columns} columns, so not all of it is shown")
    return row


def _fenced_lines(text: str, parser: "MarkdownIt") -> set[int]:
    blocks: list[Token] = []
    parser.block.parse(text, parser, {}, blocks)
    return {line for block in blocks if block.type == "fence" and block.map for line in range(*block.map)}


def with_bars_escaped(text: str, parser: "MarkdownIt", warn: Warn) -> str:
    """Escapes the bars inside formulas, references and code in the text's tables.

    The parser cuts a row into cells before it reads what is in them. It removes the escapes afterwards.
    """
    lines = text.split("\n")
    heads = {n - 1 for n, line in enumerate(lines) if n and "|" in line and _RULE.fullmatch(line.rstrip())}
    if not heads:
        return text
    fenced = _fenced_lines(text, parser)
    columns = 0  # of the table that the line is in
    for n, line in enumerate(lines):
        if n in fenced or _OTHER_BLOCK.match(line):
            columns = 0
        elif not columns and n in heads and "|" in line:
            columns = _cells(lines[n + 1].rstrip())
        if columns:
            lines[n] = _protected(line.rstrip(), n, columns, warn)
    return "\n".join(lines)
