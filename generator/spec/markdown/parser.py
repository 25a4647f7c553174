"""CommonMark with formulas, without raw HTML, and with a limit on nesting."""

import re
from functools import partial
from typing import TYPE_CHECKING, Any

from markupsafe import escape

from .. import limits
from .formula_rules import formula_rules

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_core import StateCore
    from markdown_it.token import Token

ELSEWHERE = re.compile(r"https?://|mailto:", re.IGNORECASE)
_BLOCK_NESTING = limits.MARKDOWN_NESTING + 3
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
    """A block rule that raises TooDeep past our limit of nesting.

    Past its own, markdown-it would silently drop text.
    """
    if state.level > limits.MARKDOWN_NESTING:
        raise TooDeep(line)
    return False


def _allow_nesting(levels: int, state: "StateCore") -> None:
    state.md.options["maxNesting"] = levels


def new_parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    class Parser(MarkdownIt):
        def validateLink(self, url: str) -> bool:
            return bool(ELSEWHERE.match(url) or not _OTHER_SCHEME.match(url))

    made = Parser("commonmark", {"html": False}).enable("strikethrough")
    made.use(formula_rules)
    made.add_render_rule("text_as_typed", lambda _, tokens, n, *__: str(escape(tokens[n].content)))
    # Within a line no text is lost past the limit, and each level makes a run of open brackets slower.
    made.options["maxNesting"] = _BLOCK_NESTING
    made.core.ruler.after("inline", "deep blocks", partial(_allow_nesting, _BLOCK_NESTING))
    made.core.ruler.before("inline", "shallow lines", partial(_allow_nesting, _INLINE_NESTING))
    made.block.ruler.before("formula", "nesting", _refuse_deep_nesting)
    return made


def slide_parser() -> "MarkdownIt":
    """A parser of what a slide's text may hold: emphasis, lists, tables, links, code spans and formulas."""
    not_on_slides = ("blockquote", "code", "entity", "fence", "heading", "hr", "image", "lheading", "reference")
    return new_parser().enable("table").disable([*not_on_slides, "strikethrough"])


def column_alignment(head: "Token") -> str:
    """How the column under a table's `th_open` token is aligned: left, center or right."""
    return str(head.attrs.get("style", "left")).removeprefix("text-align:")
