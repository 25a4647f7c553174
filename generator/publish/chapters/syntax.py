"""The Markdown of a chapter: CommonMark with tables, formulas and footnotes, and the rules that are ours."""

import re
from typing import TYPE_CHECKING

from ...draw.mathematics.macros import DEFINERS
from ...spec.markdown.formula_rules import INTERRUPTS, fill, lines_below
from ...spec.markdown.parser import new_parser

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_core import StateCore
    from markdown_it.rules_inline import StateInline

_ITEM = re.compile(r"\[\[(?P<reference>[^\]\[]+)\]\]|\{\{(?![#<%])(?P<result>[^{}]+)\}\}")
_LETTER = re.compile(r"[^\W\d]")
# As LaTeX, MyST and pandoc write them.
_EQUATION = re.compile(
    r"\\eqref\{(?P<eqref>[^{}]+)\}|\\ref\{(?P<ref>[^{}]+)\}|\{eq\}`(?P<myst>[^`]+)`"
    r"|(?P<bracket>\[)?(?<![\w.])@(?P<pandoc>eq[:-][\w-]*\w)(?(bracket)\])"
)
_MATH_ROLE = re.compile(r"\{math\}`([^`]+)`")
_COLONS = re.compile(r"(:{3,})(.*)")
_DEFINER = re.compile(rf"(?:{'|'.join(map(re.escape, DEFINERS))})\*? *[{{\\]")
_ESCAPE = re.compile(r"\\.")
_MYST_OPTION = re.compile(r"^:(\w+): *(.*?)[ \t]*\n", re.MULTILINE)


def _item(state: "StateInline", silent: bool) -> bool:
    match = _ITEM.match(state.src, state.pos, state.posMax)
    # A cell, such as [[1, 2]], is no reference.
    if not match or not _LETTER.search(match[0]):
        return False
    if not silent:
        token = state.push("item", "", 0)
        token.meta = {"match": match, "below": lines_below(state)}
    state.pos = match.end()
    return True


def _equation_or_role(state: "StateInline", silent: bool) -> bool:
    """An inline rule that makes a formula token of a reference to an equation, or of MyST's `{math}` role."""
    equation = _EQUATION.match(state.src, state.pos, state.posMax)
    match = equation or _MATH_ROLE.match(state.src, state.pos, state.posMax)
    if not match:
        return False
    if not silent:
        latex = match[1]
        if equation:
            command = "ref" if match["ref"] else "eqref"
            latex = rf"\{command}{{{match['eqref'] or match['ref'] or match['myst'] or match['pandoc']}}}"
        token = state.push("formula", "span", 0)
        fill(token, latex, display=False)
        token.meta["below"] = lines_below(state)
    state.pos = match.end()
    return True


def _text_of(state: "StateBlock", line: int) -> str:
    return "" if state.is_code_block(line) else state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def _colons(state: "StateBlock", line: int, end: int, silent: bool) -> bool:
    """A block rule that makes each line of colons a token of its own.

    blocks.py pairs them, since the `container` plugin cannot nest blocks with equal colons, or report one left open.
    """
    match = _COLONS.fullmatch(_text_of(state, line))
    if match and not silent:
        token = state.push("colons", "", 0)
        token.markup = match[1]
        token.info = match[2].rstrip(": \t").strip()
        token.map = [line, line + 1]
        state.line = line + 1
    return bool(match)


def _definition(state: "StateBlock", first: int, end: int, silent: bool) -> bool:
    """A block rule that reads a macro's definition outside any formula, as pandoc allows."""
    if not _DEFINER.match(_text_of(state, first)):
        return False
    if silent:
        return True
    depth = 0
    line = first
    while line == first or (depth > 0 and line < end and not state.isEmpty(line)):
        braces = _ESCAPE.sub("", state.getLines(line, line + 1, 0, False))
        depth += braces.count("{") - braces.count("}")
        line += 1
    token = state.push("formula", "div", 0)
    token.map = [first, line]
    fill(token, state.getLines(first, line, state.blkIndent, True), display=True)
    state.line = line
    return True


def _myst_comment(state: "StateBlock", line: int, end: int, silent: bool) -> bool:
    is_comment = _text_of(state, line).startswith("% ")
    if is_comment:
        state.line = line + 1
    return is_comment


def _fenced_formulas(state: "StateCore") -> None:
    """Turns the fenced blocks ```math (GitHub) and ```{math} (MyST) into displayed formulas."""
    for token in state.tokens:
        if token.type == "fence" and token.info.strip() in ("math", "{math}"):
            options = dict(_MYST_OPTION.findall(token.content))
            token.type = "formula"
            token.tag = "div"
            fill(token, _MYST_OPTION.sub("", token.content), display=True, label=options.get("label", ""))


def _list_item(*_: object) -> str:
    """Opens a list item without the parser's checkbox, which has no label. A task's box is written as text instead."""
    return "<li>"


def chapter_parser() -> "MarkdownIt":
    from mdit_py_plugins.deflist.index import deflist_plugin
    from mdit_py_plugins.footnote.index import footnote_plugin

    made = new_parser().enable("table").use(footnote_plugin).use(deflist_plugin)
    made.options.update(tasklists=True, alerts=True)
    made.add_render_rule("list_item_open", _list_item)
    made.inline.ruler.before("link", "item", _item)
    made.inline.ruler.before("escape", "equation", _equation_or_role)
    made.block.ruler.before("table", "colons", _colons, INTERRUPTS)
    made.block.ruler.before("table", "definition", _definition, INTERRUPTS)
    made.block.ruler.before("table", "myst comment", _myst_comment)
    made.core.ruler.after("block", "fenced formulas", _fenced_formulas)
    return made
