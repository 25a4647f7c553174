"""Markdown's comments, which are for the author alone."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

_MARK = re.compile(
    r"(?P<fence>^(?:[ \t>]|[-*+] |\d+[.)] )*+(?P<ticks>`{3,}(?!.*`)|~{3,}))|\\.|(?P<span>`+)|(?P<comment><!--)",
    re.MULTILINE,
)
_SPAN_END = re.compile(r"`+|\n\n")
_LONGEST_SPAN = 2000


class Stretch(NamedTuple):
    kind: str  # fence, span, comment, or unclosed for a comment
    start: int
    stop: int


def _end_of_fence(text: str, opener: re.Match[str]) -> int:
    ticks = opener["ticks"]
    closer = re.compile(rf"\n[ \t>]*{ticks}{ticks[0]}*$", re.MULTILINE).search(text, opener.end())
    return closer.end() if closer else len(text)


def _end_of_span(text: str, opener: re.Match[str]) -> int | None:
    for match in _SPAN_END.finditer(text, opener.end(), opener.end() + _LONGEST_SPAN):
        if match[0] == opener[0]:
            return match.end()
        if match[0] == "\n\n":
            break
    return None


def stretches(text: str) -> Iterator[Stretch]:
    """Code and comments. Neither can begin inside the other."""
    last_closer = text.rfind("-->")
    mark = _MARK.search(text)
    while mark:
        start = mark.start()
        stop = mark.end()
        if mark["fence"]:
            stop = _end_of_fence(text, mark)
            yield Stretch("fence", start, stop)
        elif mark["span"]:
            stop = _end_of_span(text, mark) or stop
            yield Stretch("span", start, stop)
        elif mark["comment"] and start + 2 <= last_closer:
            stop = text.index("-->", start + 2) + 3
            yield Stretch("comment", start, stop)
        elif mark["comment"]:
            # As on GitHub, one that starts a line hides all the rest, and any other is text.
            starts_a_line = text[start - 1 : start] in ("", "\n")
            yield Stretch("unclosed", start, len(text) if starts_a_line else start)
            stop = len(text) if starts_a_line else stop
        mark = _MARK.search(text, stop)


def outside_code(text: str, change: Callable[[str], str]) -> str:
    parts = []
    done = 0
    for _, start, stop in stretches(text):
        parts += [change(text[done:start]), text[start:stop]]
        done = stop
    return "".join([*parts, change(text[done:])])


class Uncommented(NamedTuple):
    text: str
    lines: list[int]  # for each of its lines, the number that it had, from 1
    unclosed: list[int]  # the lines on which a comment opens that is never closed


def without_comments(text: str) -> Uncommented:
    """A line that held only a comment goes too, so that it does not end a paragraph or a table."""
    kept = []
    lines = [1]
    unclosed = []
    line = 1
    done = 0

    def keep(stop: int) -> None:
        nonlocal line
        kept.append(text[done:stop])
        ends = kept[-1].count("\n")
        lines.extend(range(line + 1, line + 1 + ends))
        line += ends

    for kind, start, stop in stretches(text) if "<!--" in text else ():
        if kind in ("fence", "span"):
            continue
        before = text[done:start]
        line_start = done + before.rfind("\n") + 1
        starts_a_line = text[line_start - 1 : line_start] in ("", "\n") and not text[line_start:start].strip()
        is_alone = starts_a_line and text[stop : stop + 1] == "\n"
        keep(line_start if is_alone else start)
        if kind == "unclosed":
            unclosed.append(line)
        done = stop + 1 if is_alone else stop
        line += text.count("\n", start, done)
        if starts_a_line:
            lines[-1] = line
    keep(len(text))
    return Uncommented("".join(kept), lines, unclosed)
