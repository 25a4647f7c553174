"""Blocks between lines of colons: what an opening line says, and where each block ends."""

import re
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from markdown_it.token import Token

STATEMENTS = ("definition", "fact", "lemma", "corollary", "proposition", "theorem", "claim")
BASES = {"proof": "Proof", "check": "Check", "cited": "Source"}
ASIDES = ("remark", "example", "note", "tip", "important", "warning", "caution")
EXERCISES = ("exercise", "problem")
ANSWERS = ("answer", "solution")
FOLDS = {"answer": "Answer", "solution": "Solution", "hint": "Hint", "folded": "More"}  # with their usual labels
KINDS = ("figure", "certificate", *EXERCISES, *FOLDS, *STATEMENTS, *BASES, *ASIDES)
_PANDOC = re.compile(r"""\{[^{}]*?(?<![^{ ])\.(?:callout-)?(?P<kind>[\w-]+)[^{}]*\}""")
_QUOTED = re.compile(r'"[^"]*"')
_PANDOC_TITLE = re.compile(r"""\b(?:name|title)="([^"]*)\"""")
_PANDOC_NAME = re.compile(r"[{ ]#([^\s}]+)")
_MYST = re.compile(r"\{(?:prf:)?(?P<kind>[\w-]+)\}(?P<rest>.*)")
_ABOUT = re.compile(rf"(?:of |for )?[\[(]*(?P<name>(?:{'|'.join(STATEMENTS)}) +(?:(?:\w\.)?\d[\w.]*|[^\])]+))", re.I)


def _without_quotations(info: str) -> str:
    """An opening line with its quoted values emptied, since a title may hold braces, dots and `#`."""
    return _QUOTED.sub('""', info)


def kind_and_rest(info: str) -> tuple[str, str]:
    myst = _MYST.fullmatch(info)
    if myst:
        return myst["kind"].lower(), myst["rest"].strip()
    pandoc = _PANDOC.fullmatch(_without_quotations(info))
    if pandoc:
        title = _PANDOC_TITLE.search(info)
        return pandoc["kind"].lower(), title[1] if title else ""
    kind, _, rest = info.partition(" ")
    return kind.lower(), rest.strip()


def own_name(info: str) -> str:
    """The id that a block's opening line gives in pandoc's style: `cook` in `{.theorem #cook}`. Empty if none."""
    attributes = _without_quotations(info)
    name = _PANDOC_NAME.search(attributes) if _PANDOC.fullmatch(attributes) else None
    return name[1] if name else ""


def statement_named(rest: str) -> str:
    """The statement that a block's opening line names: `Lemma 1` in `proof of Lemma 1`. Empty if it names none."""
    about = _ABOUT.match(rest)
    return about["name"].rstrip(". ") if about else ""


class Pairing(NamedTuple):
    """Where each `:::` block ends, and which lines of colons have no partner. Every number is a token's index."""

    ends: dict[int, int]  # for each opening line, the first token that is not in its block
    unclosed: list[int]  # opening lines
    stray: list[int]  # closing lines
    closers: dict[int, int]  # for each opening line, its closing line


class _Pairer:
    """Matches the opening and closing lines of `:::` blocks.

    A closing line ends the innermost block, as in pandoc, unless only an outer block has the same number of colons.
    """

    def __init__(self, tokens: list["Token"]) -> None:
        self.tokens = tokens
        self.pairing = Pairing({}, [], [], {})
        self.open: list[int] = []
        self.colons: Counter[str] = Counter()  # of the open blocks
        self.closing: list[int] = []  # blocks whose closing line was inside a list, which must end first

    def end_innermost(self, at: int, closed: bool) -> None:
        opener = self.open.pop()
        self.colons[self.tokens[opener].markup] -= 1
        self.pairing.ends[opener] = at
        if not closed:
            self.pairing.unclosed.append(opener)
        elif self.tokens[at].level > self.tokens[opener].level:
            self.closing.append(opener)

    def close(self, at: int) -> None:
        markup = self.tokens[at].markup
        if not self.open:
            self.pairing.stray.append(at)
            return
        while self.colons[markup] and self.tokens[self.open[-1]].markup != markup:
            self.end_innermost(at, closed=False)
        self.pairing.closers[self.open[-1]] = at
        self.end_innermost(at, closed=True)

    def read(self) -> None:
        for n, token in enumerate(self.tokens):
            inside = token.level + 1 if token.nesting < 0 else token.level
            for opener in [opener for opener in self.closing if self.tokens[opener].level >= inside]:
                self.pairing.ends[opener] = n
                self.closing.remove(opener)
            while self.open and self.tokens[self.open[-1]].level > token.level:
                self.end_innermost(n, closed=False)
            if token.type == "colons" and token.info:
                self.open.append(n)
                self.colons[token.markup] += 1
            elif token.type == "colons":
                self.close(n)
        self.pairing.ends.update(dict.fromkeys(self.closing, len(self.tokens)))
        while self.open:
            self.end_innermost(len(self.tokens), closed=False)

    def _comes_after(self, opener: "Token", token: "Token") -> bool:
        if token.level != opener.level:
            return False
        if token.type != "colons" or not token.info:
            return token.type in ("heading_open", "footnote_block_open")
        belongs = kind_and_rest(opener.info)[0] in EXERCISES and kind_and_rest(token.info)[0] in (*ANSWERS, "hint")
        return len(token.markup) >= len(opener.markup) and not belongs

    def cut_short(self, opener: int) -> None:
        """Ends a block that was never closed at the next heading or block, so that it swallows no more text."""
        ends = self.pairing.ends
        n = opener + 1
        while n < ends[opener] and not self._comes_after(self.tokens[opener], self.tokens[n]):
            n = ends.get(n, n + 1)
        ends[opener] = min(n, ends[opener])


def paired(tokens: list["Token"]) -> Pairing:
    pairer = _Pairer(tokens)
    pairer.read()
    for opener in sorted(pairer.pairing.unclosed, reverse=True):
        pairer.cut_short(opener)
    return pairer.pairing
