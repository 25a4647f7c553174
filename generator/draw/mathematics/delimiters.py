"""Where the formulas in a text are, as pandoc, GitHub and LaTeX write them."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .numbering import NUMBERED

_ENVIRONMENTS = "|".join((*NUMBERED, "displaymath", "aligned", "gathered", "cases", "array", "[pbvBV]?matrix"))
OPENER = re.compile(rf"\$\$|\$`|\$|\\\(|\\\[|\\begin\{{(?P<environment>(?:{_ENVIRONMENTS})\*?)\}}")
_CLOSERS = {"$$": "$$", "$`": "`$", "$": "$", r"\(": r"\)", r"\[": r"\]"}
_OPENER_OR_ESCAPE = re.compile(rf"(?P<opener>{OPENER.pattern})|\\.")
_OPEN_TEXT = re.compile(r"\\(?:text[a-z]*|mbox|tag\*?)\{[^{}]*$")
_BRACE_OR_DOLLAR = re.compile(r"\\.|[{}$]")
_LONGEST_WITH_TEXT = 1000
_SIGN = re.compile(r"\\[a-zA-Z]|[_^=<>]")
_SYMBOLS_ONLY = re.compile(r"(?!.*[a-z]{2})(?=.*[a-zA-Z]).*", re.DOTALL)
_BRACED = re.compile(r"\{[^{}]*\}")
_THREE_WORDS = re.compile(r"(?<![\\\w])[A-Za-z][a-z]+ [a-z]+ [a-z]{2,}\b")


class Formula(NamedTuple):
    start: int  # of the opening delimiter
    stop: int  # past the closing one
    latex: str
    display: bool


def looks_like_prose(text: str) -> bool:
    return bool(_THREE_WORDS.search(_BRACED.sub("{}", text)))


def looks_mathematical(text: str) -> bool:
    """Whether text reads as a formula, for when its delimiters leave a doubt, as dollar signs in prices do."""
    return bool(_SIGN.search(text) or _SYMBOLS_ONLY.fullmatch(text)) and not looks_like_prose(text)


def closer_of(opener: re.Match[str]) -> str:
    return _CLOSERS.get(opener[0]) or rf"\end{{{opener['environment']}}}"


class Finder:
    """Finds the formulas in one text. A scan from left to right takes linear time, however many are left open."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._searched: dict[str, tuple[int, int]] = {}  # for each closer: from where, and where it was found

    def _is_escaped(self, at: int) -> bool:
        start = at
        while start and self.text[start - 1] == "\\":
            start -= 1
        return (at - start) % 2 == 1

    def _next(self, closer: str, start: int) -> int:
        """The index of the next unescaped `closer` from `start` on, or the text's length if there is none."""
        since, found = self._searched.get(closer, (0, -1))
        if not since <= start <= found:
            found = self.text.find(closer, start)
            while found >= 0 and self._is_escaped(found):
                found = self.text.find(closer, found + 1)
            if found < 0:
                found = len(self.text)
            self._searched[closer] = (start, found)
        return found

    def closing(self, opener: re.Match[str]) -> int:
        """The index of the delimiter that closes `opener`, or the text's length if the formula is left open."""
        end = self._next(closer_of(opener), opener.end())
        is_anothers = self._next(opener[0], opener.end()) < end
        return len(self.text) if is_anothers else end

    def _closing_dollar(self, start: int) -> int:
        r"""The index of the `$` that ends an inline formula, skipping those of any formula nested in `\text`."""
        first = self._next("$", start)
        if first - start > _LONGEST_WITH_TEXT or not _OPEN_TEXT.search(self.text, start, first):
            return first
        depth = 0
        for match in _BRACE_OR_DOLLAR.finditer(self.text, start, start + _LONGEST_WITH_TEXT):
            depth += {"{": 1, "}": -1}.get(match[0], 0)
            if match[0] == "$" and depth == 0:
                return match.start()
        return first

    def _between_dollars(self, start: int, stop: int) -> Formula | None:
        end = self._closing_dollar(start + 1)
        if end >= stop:
            return None
        latex = self.text[start + 1 : end]
        before = self.text[start - 1 : start]
        after = self.text[end + 1 : end + 2]
        touches_its_dollars = latex == latex.strip()
        if touches_its_dollars and not (before.isdigit() or after.isdigit()):
            return Formula(start, end + 1, latex, display=False)
        # "$5 or $6" stays text.
        may_be_a_price = latex[:1].isdigit() if touches_its_dollars else after.isalnum()
        if may_be_a_price or not looks_mathematical(latex):
            return None
        return Formula(start, end + 1, latex, display=False)

    def at(self, start: int, stop: int) -> Formula | None:
        """The formula that opens exactly at `start` and closes before `stop`, or None if there is none."""
        opener = OPENER.match(self.text, start, stop)
        if not opener:
            return None
        if opener[0] == "$":
            return self._between_dollars(start, stop)
        closer = closer_of(opener)
        end = self.closing(opener)
        if end + len(closer) > stop:
            return None
        if opener["environment"]:
            return Formula(start, end + len(closer), self.text[start : end + len(closer)], display=True)
        latex = self.text[opener.end() : end]
        if not latex.strip() or _are_brackets(opener[0], latex):
            return None
        return Formula(start, end + len(closer), latex, display=opener[0] in ("$$", r"\["))


def _are_brackets(opener: str, inside: str) -> bool:
    r"""Whether delimiters are only Markdown's escaped brackets, as in `\[1\]` and `\(see above\)`."""
    if opener == r"\[":
        return inside == inside.strip() and not _SIGN.search(inside) and "+" not in inside
    return opener == r"\(" and bool(re.fullmatch(r"[A-Za-z]{2,}(?: [A-Za-z]{2,})+", inside))


def formulas_in(text: str) -> Iterator[Formula]:
    finder = Finder(text)
    done = 0
    for match in _OPENER_OR_ESCAPE.finditer(text):
        formula = finder.at(match.start(), len(text)) if match["opener"] and match.start() >= done else None
        if formula:
            done = formula.stop
            yield formula


def pieces(text: str) -> Iterator[str | Formula]:
    """Splits a text into its formulas and the strings before, between and after them, in order."""
    done = 0
    for formula in formulas_in(text):
        yield text[done : formula.start]
        yield formula
        done = formula.stop
    yield text[done:]


def outside_formulas(text: str, change: Callable[[str], str]) -> str:
    return "".join(change(p) if isinstance(p, str) else text[p.start : p.stop] for p in pieces(text))
