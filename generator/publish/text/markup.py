"""Markdown with mathematics, as safe HTML."""

import re
from functools import cache
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

from ...draw.mathematics.delimiters import pieces
from ...draw.mathematics.latex import BadMathematics
from ...draw.mathematics.mathml import mathml
from ...spec.markdown.parser import TooDeep, new_parser

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token


def as_typed(latex: str, display: bool) -> str:
    """HTML that shows a formula's LaTeX as code, for a formula that cannot be typeset."""
    dollars = "$$" if display else "$"
    return str(Markup('<code class="unset">{0}{1}{0}</code>').format(dollars, latex))


def frame(token: "Token") -> tuple[str, str]:
    """The opening and closing tags of the element that sets a formula apart."""
    style = "block" if token.meta["display"] else "inline"
    return f'<{token.tag} class="math {style}">', f"</{token.tag}>"


def _formula(renderer: Any, tokens: list["Token"], n: int, *_: Any) -> str:
    token = tokens[n]
    opening, closing = frame(token)
    try:
        return opening + mathml(token.content, token.meta["display"]) + closing
    except BadMathematics:
        return opening + as_typed(token.content, token.meta["display"]) + closing


@cache  # Every caption and every part's text needs it.
def for_captions() -> "MarkdownIt":
    made = new_parser().disable(["heading", "lheading", "image"])
    made.add_render_rule("formula", _formula)
    made.add_render_rule("warning", lambda *_: "")
    return made


def from_root(html: str) -> str:
    """Drops the leading slashes of links, since a local link is from the site's root with or without one."""
    return re.sub(r'<a href="/+', '<a href="', html)


def markdown(text: str) -> Markup:
    try:
        return Markup(from_root(for_captions().render(text)) if text else "")
    except TooDeep:
        return Markup("<p>{}</p>\n").format(text)


def titled(text: str) -> Markup:
    """Converts a title to HTML. Its formulas are typeset, and the rest is plain text, not Markdown."""
    parts = []
    for piece in pieces(text):
        if isinstance(piece, str):
            parts.append(str(escape(piece.replace(r"\$", "$"))))
            continue
        try:
            parts.append(mathml(piece.latex))
        except BadMathematics:
            parts.append(as_typed(piece.latex, piece.display))
    return Markup("".join(parts))
