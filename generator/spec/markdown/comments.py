"""Markdown's comments, which are for the author alone.

They are cut out of the source, so that they can stand in a formula or on a block's opening line too. To learn which
`<!--` are only code, each is given a number, and the parser reads the numbered text.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from .formula_rules import INTERRUPTS
from .parser import TooDeep

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_inline import StateInline

OPENER = "<!--"
CLOSER = "-->"
UNCLOSED = "this comment is never closed; end it with `-->`"
_NUMBERED = "<!\ue000"  # followed by the opener's number and its two hyphens
_BLANKS = re.compile(r"[ \t]*")


def _skip_block_comment(state: "StateBlock", first: int, end: int, silent: bool) -> bool:
    start = state.bMarks[first] + state.tShift[first]
    if not state.src.startswith(_NUMBERED, start):
        return False
    if not silent:
        closer = state.src.find(CLOSER, start)
        state.line = end if closer < 0 else min(end, bisect_left(state.eMarks, closer) + 1)
    return True


def _skip_inline_comment(state: "StateInline", silent: bool) -> bool:
    if not state.src.startswith(_NUMBERED, state.pos):
        return False
    closer = state.src.find(CLOSER, state.pos, state.posMax)
    state.pos = state.posMax if closer < 0 else closer + len(CLOSER)
    return True


def _literal_openers(text: str, parser: "MarkdownIt") -> set[int]:
    """The numbers, from 0, of the `<!--` that open no comment: those in fenced code, in backticks, or escaped."""
    numbers = count()
    numbered = re.sub(OPENER, lambda _: f"{_NUMBERED}{next(numbers)}--", text.replace(_NUMBERED, "<!?"))
    try:
        blocks = parser.parse(numbered)
    except TooDeep:
        return set()
    tokens = [token for block in blocks for token in block.children or [block]]
    literal = " ".join(token.content for token in tokens if token.type in ("fence", "code_inline", "text"))
    return {int(number) for number in re.findall(f"{_NUMBERED}([0-9]+)--", literal)}


def _comments(text: str, parser: "MarkdownIt") -> Iterator[tuple[int, int | None]]:
    """Where each comment starts, and where it stops if it is closed."""
    literal = _literal_openers(text, parser)
    last_closer = text.rfind(CLOSER)
    stop = 0
    for number, opener in enumerate(re.finditer(OPENER, text)):
        start = opener.start()
        if number in literal or start < stop:
            continue
        if start + 2 <= last_closer:  # `<!-->` is a whole comment.
            stop = text.index(CLOSER, start + 2) + len(CLOSER)
            yield start, stop
        else:
            yield start, None


class Uncommented(NamedTuple):
    text: str
    lines: list[int]  # for each of its lines, the number that it had, from 1
    unclosed: list[int]  # the lines on which a comment opens that is never closed


def _cut_once(given: Uncommented, parser: "MarkdownIt") -> Uncommented:
    source = given.text
    kept = [""]  # the lines so far
    lines = given.lines[:1]
    unclosed = list(given.unclosed)
    line = 0  # of the source
    done = 0

    def keep(stop: int) -> None:
        nonlocal line, done
        same_line, *more = source[done:stop].split("\n")
        kept[-1] += same_line
        kept.extend(more)
        lines.extend(given.lines[line + 1 : line + 1 + len(more)])
        line += len(more)
        done = stop

    for start, stop in _comments(source, parser):
        keep(start)
        starts_a_line = not kept[-1].strip()
        if stop is None:  # As on GitHub, one that starts a line hides all the rest, and any other is text.
            unclosed.append(given.lines[line])
            if starts_a_line:
                return Uncommented("\n".join(kept), lines, unclosed)
            continue
        blanks = _BLANKS.match(source, stop)
        ends_a_line = blanks and source[blanks.end() : blanks.end() + 1] in ("", "\n")
        if blanks and ends_a_line and starts_a_line:  # The line goes too, so that it ends no paragraph or table.
            kept[-1] = ""
            stop = min(blanks.end() + 1, len(source))
        elif ends_a_line:  # Blanks on both sides would otherwise make a line break.
            kept[-1] = kept[-1].rstrip() or kept[-1]
        done = stop
        line += source.count("\n", start, stop)
        if starts_a_line:
            lines[-1] = given.lines[line]
    keep(len(source))
    return Uncommented("\n".join(kept), lines, unclosed)


def without_comments(text: str, new_parser: Callable[[], "MarkdownIt"]) -> Uncommented:
    """The text with its comments cut out. `new_parser` makes a parser like the one that will read it."""
    result = Uncommented(text, list(range(1, text.count("\n") + 2)), [])
    if OPENER not in text:
        return result
    parser = new_parser()
    parser.block.ruler.before("table", "comment", _skip_block_comment, INTERRUPTS)
    parser.inline.ruler.before("backticks", "comment", _skip_inline_comment)
    # A comment that runs over several blocks may hold half of a fence, which hides later comments until it is gone.
    before = ""
    while OPENER in result.text and result.text != before:
        before = result.text
        result = _cut_once(result, parser)
    return result._replace(unclosed=sorted(set(result.unclosed)))
