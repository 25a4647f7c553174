"""A slide's text: Markdown's emphasis and lists, with formulas, and the deck's facts filled in."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ....draw.lettering import Paragraph
from ....draw.mathematics import quoting
from ....draw.mathematics.delimiters import pieces
from ....draw.mathematics.latex import BadMathematics
from ....draw.mathematics.one_line import one_line
from ....draw.scene import Run
from ....spec.markdown.parser import TooDeep, new_parser

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_NOT_ON_SLIDES = (
    *("autolink", "blockquote", "code", "entity", "fence", "heading", "hr", "image", "lheading", "link", "reference"),
    "strikethrough",
)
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
    for token in tokens:
        runs = [Run(" " if token.type.endswith("break") else token.content)]
        if token.tag in inside:
            inside[token.tag] += token.nesting
        elif token.type == "formula":
            try:
                runs = one_line(token.content)
            except BadMathematics:  # Loading the spec has warned of it.
                runs = [Run(f"${token.content}$")]
        if token.type != "warning":
            yield from (run._replace(bold=inside["strong"] > 0, italic=inside["em"] > 0) for run in runs if run.text)


def _paragraphs(tokens: Sequence["Token"]) -> Iterator[Paragraph]:
    starts: list[int] = []  # the first number of each open list
    marker = ""
    for token in tokens:
        if token.type.endswith("list_open"):
            starts.append(int(token.attrs.get("start", 1)))
        elif token.type.endswith("list_close"):
            starts.pop()
        elif token.type == "list_item_open":
            marker = f"{token.info}." if token.info else _BULLETS[len(starts) > 1]
        elif token.type in ("inline", "formula"):
            runs = list(_runs(token.children or [token]))
            yield Paragraph(runs, len(starts), marker, max(1, starts[-1]) if starts else 1)
            marker = ""


def slide_parser() -> "MarkdownIt":
    return new_parser().disable(_NOT_ON_SLIDES)


def paragraphs(entries: Sequence[str], parser: "MarkdownIt") -> tuple[Paragraph, ...]:
    """The paragraphs of a slide's `text`. Each entry starts a new one."""
    try:
        return tuple(_paragraphs(parser.parse("\n\n".join(entries))))
    except TooDeep:
        return tuple(Paragraph([Run(entry)]) for entry in entries)
