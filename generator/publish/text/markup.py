"""Markdown with mathematics, as safe HTML."""

import re
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

from ...draw.mathematics.delimiters import pieces
from ...draw.mathematics.latex import BadMathematics
from ...draw.mathematics.mathml import mathml
from ...spec import limits
from .formula_rules import formula_rules

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_core import StateCore
    from markdown_it.token import Token

ELSEWHERE = re.compile(r"https?://|mailto:", re.IGNORECASE)
_INLINE_NESTING = 12
_OTHER_SCHEME = re.compile(r"[^/?#]*:|//")


class TooDeep(Exception):
    cause = (
        f"this is past the limit of nesting, {limits.MARKDOWN_NESTING} blocks or quotations within one another, "
        "where a list counts twice"
    )

    def __init__(self, line: int) -> None:
        self.line = line  # from 0


def _refuse_deep_nesting(state: "StateBlock", line: int, *_: Any) -> bool:
    """Past its own limit, markdown-it would drop the rest of the text."""
    if state.level > limits.MARKDOWN_NESTING:
        raise TooDeep(line)
    return False


def _allow_nesting(levels: int, state: "StateCore") -> None:
    state.md.options["maxNesting"] = levels


def as_typed(latex: str, display: bool) -> str:
    """For a formula that cannot be set."""
    dollars = "$$" if display else "$"
    return str(Markup('<code class="unset">{0}{1}{0}</code>').format(dollars, latex))


def framed(token: "Token", inside: str) -> str:
    """A formula's HTML, in the element that sets it apart."""
    style = "block" if token.meta["display"] else "inline"
    return f'<{token.tag} class="math {style}">{inside}</{token.tag}>'


def _formula(renderer: Any, tokens: list["Token"], n: int, *_: Any) -> str:
    token = tokens[n]
    try:
        return framed(token, mathml(token.content, token.meta["display"]))
    except BadMathematics:
        return framed(token, as_typed(token.content, token.meta["display"]))


def parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    class Parser(MarkdownIt):
        def validateLink(self, url: str) -> bool:
            return bool(ELSEWHERE.match(url) or not _OTHER_SCHEME.match(url))

    made = Parser("commonmark", {"html": False}).enable("strikethrough")
    made.use(formula_rules)
    made.add_render_rule("text_as_typed", lambda _, tokens, n, *__: str(escape(tokens[n].content)))
    # Within a line no text is lost past the limit, and each level makes a run of open brackets slower.
    made.core.ruler.before("block", "deep blocks", partial(_allow_nesting, limits.MARKDOWN_NESTING + 3))
    made.core.ruler.before("inline", "shallow lines", partial(_allow_nesting, _INLINE_NESTING))
    made.block.ruler.before("formula", "nesting", _refuse_deep_nesting)
    return made


@cache
def for_captions() -> "MarkdownIt":
    made = parser().disable(["heading", "lheading", "image"])
    made.add_render_rule("formula", _formula)
    made.add_render_rule("doubt", lambda *_: "")
    return made


def from_root(html: str) -> str:
    """Relative links are from the site's root, with a slash in front or without."""
    return re.sub(r'<a href="/+', '<a href="', html)


def markdown(text: str) -> Markup:
    try:
        return Markup(from_root(for_captions().render(text)) if text else "")
    except TooDeep:
        return Markup("<p>{}</p>\n").format(text)


def titled(text: str) -> Markup:
    """A title, which is plain text but for its formulas."""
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
