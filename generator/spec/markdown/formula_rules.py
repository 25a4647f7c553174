"""Rules that make markdown-it read formulas. Their tokens are `formula`, and `warning` for one that is left open.

The plugins `dollarmath` and `texmath` would do neither of two things that notes need: tell prices from formulas by what
is between the signs, and warn of a forgotten closer before it swallows the prose that follows.
"""

import re
from bisect import bisect_left
from typing import TYPE_CHECKING, Any

from ...draw.mathematics.delimiters import OPENER, Finder, closer_of, looks_like_prose, looks_mathematical
from ...draw.mathematics.latex import MOST_CHARACTERS

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

INTERRUPTS: Any = {"alt": ["paragraph", "reference", "blockquote", "list"]}  # for a block that needs no blank line
# As pandoc and MyST write it after a display.
_LABEL = re.compile(r"\{#(?P<pandoc>[^{}\s]+)[^{}]*\}|\((?P<myst>[\w:.-]+)\)")
_LABEL_AFTER = re.compile(r" *\{#([^{}\s]+)\}")
_STARTS_LIKE_LATEX = re.compile(r"[^\n$]{0,20}?(?:\\[a-zA-Z]{2}|\b[a-zA-Z][_^][\w{])")
_NO_PART_OF_A_FORMULA = re.compile(r"^ *(?:#+ |:::)", re.MULTILINE)


def _finder(state: "StateBlock | StateInline") -> Finder:
    finders: dict[str, Finder] = state.env.setdefault("finders", {})
    if state.src not in finders:
        finders[state.src] = Finder(state.src)
    return finders[state.src]


def lines_below(state: "StateInline") -> int:
    """How many lines the parser's position is below the first line of its paragraph."""
    ends: dict[str, list[int]] = state.env.setdefault("line ends", {})
    if state.src not in ends:
        ends[state.src] = [match.start() for match in re.finditer("\n", state.src)]
    return bisect_left(ends[state.src], state.pos)


def fill(token: "Token", latex: str, display: bool, label: str = "") -> None:
    """Gives a `formula` token its LaTeX, and the label that was written after it."""
    token.content = latex
    token.meta |= {"display": display, "label": label}


def _left_open(state: "StateInline", silent: bool) -> bool:
    opener = OPENER.match(state.src, state.pos, state.posMax)
    if not opener:
        return False
    is_surely_one = opener[0] == "$$" or opener["environment"]
    if not is_surely_one and not _STARTS_LIKE_LATEX.match(state.src, opener.end()):
        return False
    if not silent:
        token = state.push("warning", "", 0)
        token.content = (
            f"this `{opener[0]}` opens no formula, so it is shown as text; is `{closer_of(opener)}` missing?"
        )
        token.meta["below"] = lines_below(state)
        state.push("text_as_typed", "", 0).content = opener[0]
    state.pos = opener.end()
    return True


def _inline(state: "StateInline", silent: bool) -> bool:
    if state.src[state.pos] not in "$\\":
        return False
    formula = _finder(state).at(state.pos, state.posMax)
    if not formula:
        return _left_open(state, silent)
    label = _LABEL_AFTER.match(state.src, formula.stop, state.posMax) if formula.display else None
    if not silent:
        token = state.push("formula", "span", 0)
        fill(token, formula.latex, formula.display, label[1] if label else "")
        token.meta["below"] = lines_below(state)
    state.pos = label.end() if label else formula.stop
    return True


def _closes_a_display(state: "StateBlock", start: int) -> bool:
    """Whether the `$$` here ends a display that began in the middle of the paragraph's text."""
    paragraph = state.bMarks[state.line]
    return start - paragraph < MOST_CHARACTERS and state.src.count("$$", paragraph, start) % 2 == 1


def _swallows_text(latex: str) -> bool:
    """Whether a display seems to hold prose or headings, as when its closer is forgotten and it runs on to the next."""
    _, *later_paragraphs = re.split(r"\n\s*\n", latex.strip())
    is_text = [looks_like_prose(text) or not looks_mathematical(text) for text in later_paragraphs]
    return any(is_text) or bool(_NO_PART_OF_A_FORMULA.search(latex))


def _block(state: "StateBlock", first: int, end: int, silent: bool) -> bool:
    """A block rule that reads a displayed formula at the start of a line, even if its lines look like lists."""
    start = state.bMarks[first] + state.tShift[first]
    opener = OPENER.match(state.src, start)
    if not opener or opener[0] in ("$", "$`", r"\(") or state.is_code_block(first):
        return False
    stop = _finder(state).closing(opener) + len(closer_of(opener))
    last = bisect_left(state.eMarks, stop, first, end)
    if last >= end or (silent and opener[0] == "$$" and _closes_a_display(state, start)):
        return False
    after = state.src[stop : state.eMarks[last]].strip()
    label = _LABEL.fullmatch(after)
    is_punctuation = after in (".", ",", ";") and not opener["environment"]
    goes_on = bool(after) and not label and not is_punctuation
    text = state.getLines(first, last + 1, state.blkIndent, False).lstrip()
    formula = Finder(text).at(0, len(text))
    if not formula or (goes_on and last == first) or _swallows_text(formula.latex):
        return False
    if silent:
        return True
    token = state.push("formula", "div", 0)
    token.map = [first, last + 1]
    latex = formula.latex + after if is_punctuation else formula.latex
    fill(token, latex, True, (label["pandoc"] or label["myst"]) if label else "")
    state.line = last + 1
    if goes_on:  # The rest of the line starts a paragraph.
        state.bMarks[last] = state.eMarks[last] - len(state.src[stop : state.eMarks[last]].lstrip())
        state.tShift[last] = 0
        state.sCount[last] = state.blkIndent
        state.line = last
    return True


def formula_rules(parser: "MarkdownIt") -> None:
    parser.inline.ruler.before("escape", "formula", _inline)
    parser.block.ruler.before("table", "formula", _block, INTERRUPTS)
