"""The passage that a chapter becomes, and the blocks in it: statements, proofs, figures and the rest."""

import re
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ...draw.mathematics import plain
from ...spec.files.source import slug
from ...spec.values.fields import suggestion
from ..record import BasisRecord, Item, Passage, StatementRecord
from ..text.markup import titled
from . import blocks
from .complaints import Complaints
from .formulas import Formulas

_NUMBER = re.compile(r"(\w\.)?\d[\w.]*( |$)")


class _Open(NamedTuple):
    closing: str  # HTML
    outer: Passage  # where the text goes on after it
    uses: list[str] | None  # where references are noted, in a proof or in anything inside one


def _joined(passage: Passage) -> Passage:
    """The passage with neighbouring strings of HTML joined into one, which is quicker to store."""
    joined: Passage = []
    for is_html, parts in groupby(passage, lambda part: isinstance(part, str)):
        if is_html:
            html = "".join(map(str, parts))
            joined.append(html.replace("<p></p>\n", ""))  # Such a paragraph only defined macros.
        else:
            joined += parts
    return joined


class Writer:
    def __init__(self, formulas: Formulas, complaints: Complaints, is_a_key: bool) -> None:
        self._is_a_key = is_a_key  # to homework, whose answers are then unfolded
        self.statements: list[StatementRecord] = []
        self.bases: list[BasisRecord] = []
        self._formulas = formulas
        self._complaints = complaints
        self._passage: Passage = []
        self._open: list[_Open] = []
        self._exercises = 0

    @property
    def _uses(self) -> list[str] | None:
        return self._open[-1].uses if self._open else None

    def finished(self) -> Passage:
        return _joined(self._passage)

    def write(self, html: str) -> None:
        self._passage.append(str(html))

    def write_passage(self, passage: Passage) -> None:
        self._passage += passage

    def add_item(self, kind: str, target: str, words: str = "") -> Item:
        item = Item(
            kind=kind,
            target=" ".join(target.split()),
            words=" ".join(words.split()),
            line=self._complaints.line,
            source=self._complaints.source,
            encloses=[],
        )
        self._passage.append(item)
        if kind == "reference" and self._uses is not None:
            self._uses.append(item["target"])
        return item

    def open_item(self, kind: str, target: str, words: str = "", closing: str = "") -> None:
        """Starts an item that encloses whatever is written until `close`, such as a figure with its caption."""
        item = self.add_item(kind, target, words)
        self._open.append(_Open(closing, self._passage, self._uses))
        self._passage = item["encloses"]

    def close(self) -> None:
        block = self._open.pop()
        self._passage = block.outer
        self.write(block.closing)

    def _open_statement(self, kind: str, rest: str) -> None:
        number = ""
        title = rest
        if _NUMBER.match(rest):
            number, _, title = rest.partition(" ")
        name = f"{kind.capitalize()} {number}".strip()
        anchor = slug(f"{kind} {number or title or f'unnamed {len(self.statements) + 1}'}")
        title = self._formulas.in_title(title)
        line = self._complaints.line
        self.statements.append(
            StatementRecord(id=anchor, name=name, title=plain(title), basis="none", uses=[], line=line)
        )
        head = Markup('<div class="statement {0}" id="{1}"><p class="head"><a href="#{1}">{2}</a> <span>{3}</span>')
        self.write(head.format(kind, anchor, name, titled(title)))
        if kind != "definition":
            self.add_item("standing", anchor)
        self.write("</p>\n")

    def _open_basis(self, kind: str, rest: str) -> list[str]:
        """Starts a proof, check or source, and ties it to its statement. Returns the list for its references."""
        named = blocks.statement_named(rest)
        last = self.statements[-1] if self.statements else None
        uses: list[str] = []
        if last and last["basis"] == "none" and (not named or slug(named) == last["id"]):
            last["basis"] = kind
            last["uses"] = uses
        elif named:
            self.bases.append(BasisRecord(kind=kind, of=named, uses=uses, line=self._complaints.line))
        else:
            self._complaints.fault(
                f"`{kind}` must follow a statement that has no proof, check or source yet, "
                f"or name one, as in `{kind} of Lemma 1`"
            )
        self.write(f'<div class="basis {kind}"><p class="head">{blocks.BASES[kind]}')
        if named:
            self.write(" of ")
            self.add_item("proved", named)
            rest = rest.partition(named)[2].strip("[]().,: ")
            rest = f"({rest})" if rest else ""
        if rest:
            self.write(f" {titled(self._formulas.in_title(rest)).rstrip('.')}")
        self.write("</p>\n")
        return uses

    def _head(self, name: str, rest: str) -> Markup:
        if not rest:
            return Markup('<p class="head">{}</p>\n').format(name)
        return Markup('<p class="head">{} <span>{}</span></p>\n').format(name, titled(self._formulas.in_title(rest)))

    def open_block(self, kind: str, rest: str) -> None:
        if kind in ("figure", "certificate"):
            names, _, verdict = rest.partition("|")
            self.open_item(kind, names, verdict, closing="\n")
            return
        uses = self._uses
        closing = "</div>\n"
        if kind in blocks.STATEMENTS:
            self._open_statement(kind, rest)
        elif kind in blocks.BASES:
            uses = self._open_basis(kind, rest)
        elif kind in blocks.ASIDES:
            self.write(f'<div class="callout {kind}">{self._head(kind.capitalize(), rest)}')
        elif kind in blocks.EXERCISES:
            self._exercises += 1
            self.write(f'<div class="exercise">{self._head(f"{kind.capitalize()} {self._exercises}", rest)}')
        elif kind in blocks.FOLDS:
            label = titled(self._formulas.in_title(rest or blocks.FOLDS[kind]))
            style = "answer" if kind in blocks.ANSWERS else kind
            state = " open" if self._is_a_key and kind in blocks.ANSWERS else ""
            self.write(f'<details{state} class="{style}"><summary>{label}</summary>\n')
            closing = "</details>\n"
        else:
            self._complaints.fault(f"`{kind}` is not a kind of block; {suggestion(kind, blocks.KINDS)}")
        self._open.append(_Open(closing, self._passage, uses))
