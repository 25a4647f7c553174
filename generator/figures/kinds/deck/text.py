"""A slide's text: Markdown's emphasis, lists, tables and links, with formulas, and the deck's facts filled in."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ....draw.lettering import Block, Paragraph, Table
from ....draw.mathematics import quoting
from ....draw.mathematics.delimiters import pieces
from ....draw.mathematics.latex import BadMathematics
from ....draw.mathematics.one_line import one_line
from ....draw.scene import Run
from ....spec.markdown.parser import ELSEWHERE, TooDeep, column_alignment

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_BULLETS = "•–"
_IN_SINGLE_BRACES = re.compile(r"\{(\w+)\}")


def with_facts(text: str, facts: dict[str, str]) -> str:
    """Fills in `{{T}}` anywhere, and `{T}` only outside formulas, where it is not LaTeX.

    Raises KeyError if double braces name a fact that the deck lacks.
    """
    parts = []
    for piece in pieces(text):
        if isinstance(piece, str):
            words = quoting.FACT.sub(lambda match: facts[match[1]], piece)
            parts.append(_IN_SINGLE_BRACES.sub(lambda match: facts.get(match[1], match[0]), words))
        else:
            parts.append(quoting.filled(text[piece.start : piece.stop], quoting.FACT, facts.__getitem__))
    return "".join(parts)


def _runs(tokens: Sequence["Token"]) -> Iterator[Run]:
    inside = {"strong": 0, "em": 0}
    link = ""
    for token in tokens:
        runs = [Run(" " if token.type.endswith("break") else token.content)]
        if token.tag in inside:
            inside[token.tag] += token.nesting
        elif token.tag == "a":
            address = str(token.attrs.get("href", ""))
            link = address if ELSEWHERE.match(address) else ""  # A slide has no site for any other to be in.
        elif token.type == "formula":
            try:
                runs = one_line(token.content)
            except BadMathematics:  # Loading the spec has warned of it.
                runs = [Run(f"${token.content}$")]
        for run in runs if token.type != "warning" else ():
            if run.text:
                yield run._replace(bold=inside["strong"] > 0, italic=run.italic or inside["em"] > 0, link=link)


def _add_to(table: Table, token: "Token") -> None:
    if token.type == "tr_open":
        table.rows.append([])
    elif token.type == "th_open":
        table.aligned.append(column_alignment(token))
    elif token.type == "inline":
        table.rows[-1].append(Paragraph(list(_runs(token.children or []))))


def _blocks(tokens: Sequence["Token"]) -> Iterator[Block]:
    starts: list[int] = []  # the first number of each open list
    marker = ""
    table: Table | None = None
    for token in tokens:
        if token.type == "table_open":
            table = Table([], [])
        elif table and token.type == "table_close":
            yield table
            table = None
        elif table:
            _add_to(table, token)
        elif token.type.endswith("list_open"):
            starts.append(int(token.attrs.get("start", 1)))
        elif token.type.endswith("list_close"):
            starts.pop()
        elif token.type == "list_item_open":
            marker = f"{token.info}." if token.info else _BULLETS[len(starts) > 1]
        elif token.type in ("inline", "formula"):
            runs = list(_runs(token.children or [token]))
            yield Paragraph(runs, len(starts), marker, max(1, starts[-1]) if starts else 1)
            marker = ""


def blocks(markdown: str, parser: "MarkdownIt") -> tuple[Block, ...]:
    try:
        return tuple(_blocks(parser.parse(markdown)))
    except TooDeep:
        return (Paragraph([Run(markdown)]),)
