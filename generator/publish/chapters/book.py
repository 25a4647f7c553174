"""The chapters together: what each reference means, and what each statement rests on."""

import re
from collections.abc import Callable, Mapping
from copy import copy
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from markupsafe import Markup

from ...cache import Cache
from ...draw.mathematics import plain
from ...draw.theme import Style
from ...errors import Problem, SpecError
from ...spec import limits
from ...spec.base import ERRATUM_KINDS
from ...spec.files.source import slug
from ...spec.values.fields import nearest, suggestion
from ..record import (
    BasisRecord,
    FigureRecord,
    Item,
    Passage,
    Publication,
    Question,
    Solved,
    StatementRecord,
)
from ..text.glossary import GLOSSARY
from . import listing
from .blocks import BASES
from .listing import Section, sections
from .standing import Standing, is_ours, standing

_TERMS = {slug(form): term for term in GLOSSARY for form in (*term.forms, term.name, f"{term.name}s")}
_NUMBERED = re.compile(r"(Fact|Lemma|Corollary|Proposition|Theorem) \S+")


class Broken(Exception):
    """A chapter refers to something that does not exist, such as a figure, a statement or a result."""


class Statement(NamedTuple):
    id: str  # unique in the site
    anchor: str  # in its chapter's page
    name: str
    title: str
    chapter: str
    basis: str
    uses: list[str]

    @property
    def path(self) -> str:
        return f"{self.chapter}.html#{self.anchor}"

    @property
    def is_definition(self) -> bool:
        return self.name.startswith("Definition")


class Book:
    """All the Markdown chapters of a site, with their statements and how far each is established.

    Broken references are collected in `problems`.
    """

    def __init__(self, publication: Publication, cache: Cache) -> None:
        self.chapters = {chapter.name: chapter for chapter in publication.chapters}
        self.figures = {figure.name: figure for figure in publication.figures}
        self.solved = [figure for figure in publication.figures if isinstance(figure, Solved)]
        self.questions = publication.questions
        self.style = Style(names=publication.names)
        self.cache = cache
        self.problems: list[Problem] = []
        self.warnings: list[tuple[str, int, str]] = []  # a file, a line and a cause
        self.titles = {chapter.name: plain(chapter.title) for chapter in publication.chapters}
        self.statements: dict[str, Statement] = {}
        self.listed: set[str] = set()  # statements that only a figure makes
        self._places: dict[str, Problem] = {}  # where each is stated
        self._named_proofs: dict[str, tuple[str, int]] = {}  # where each is, if it is apart from its statement
        self._chapters_with: dict[str, list[str]] = {}  # for each anchor, the chapters that have such a statement
        for chapter in publication.chapters:
            for anchor in dict.fromkeys(statement["id"] for statement in chapter.statements):
                self._chapters_with.setdefault(anchor, []).append(chapter.name)
        for chapter in publication.chapters:
            for statement in chapter.statements:
                self._add(statement, chapter.origin.label, chapter.name)
        self._adopt_listed()
        for chapter in publication.chapters:
            for basis in chapter.bases:
                self._attach(basis, chapter.origin.label, chapter.name)
        self.standings: dict[str, Standing] = {}
        self._judge()

    def with_figures(self, figures: Mapping[str, FigureRecord], questions: Mapping[str, Question]) -> "Book":
        """This book with other records for some of its figures. The two share their list of problems."""
        other = copy(self)
        other.figures = {**self.figures, **figures}
        other.questions = {**self.questions, **questions}
        return other

    def key_of(self, name: str, chapter: str) -> str:
        """The id of the statement that this chapter means by a name. If several have one so named, it means its own."""
        anchor = slug(name)
        return f"{chapter}--{anchor}" if len(self._chapters_with.get(anchor, ())) > 1 else anchor

    def _add(self, stated: StatementRecord, label: str, chapter: str) -> None:
        key = self.key_of(stated["id"], chapter)
        place = Problem(label, stated["line"], 1, "")
        if key in self._places:
            first = self._places[key]
            self.problems.append(place._replace(cause=f"`{stated['id']}` is also stated at {first.file}:{first.line}"))
        self._places[key] = place
        uses = list(dict.fromkeys(self.key_of(used, chapter) for used in stated["uses"]))
        self.statements[key] = Statement(
            key, stated["id"], stated["name"], stated["title"], chapter, stated["basis"], uses
        )

    def _adopt_listed(self) -> None:
        """Adds the statements that only a figure makes. Each belongs to the first chapter that lists its figure."""
        for chapter in self.chapters.values():
            for figure in chapter.figures:
                record = self.figures[figure]
                name = record.label
                if isinstance(record, Solved) and _NUMBERED.fullmatch(name) and name in record.statements:
                    listed = Statement(slug(name), slug(name), name, plain(record.title), chapter.name, "listed", [])
                    if self.statements.setdefault(listed.id, listed) is listed:
                        self.listed.add(listed.id)

    def _attach(self, basis: BasisRecord, label: str, chapter: str) -> None:
        statement = self.statements.get(self.key_of(basis["of"], chapter))
        if not statement:
            cause = f"no statement is called `{basis['of']}`, so this {basis['kind']} counts for none"
            self.warnings.append((label, basis["line"], cause))
            return
        # A statement with two proofs rests on all that either uses, and a written one is the weakest link.
        keeps_its_own = statement.basis in BASES and basis["kind"] != "proof"
        kind = statement.basis if keeps_its_own else basis["kind"]
        uses = list(dict.fromkeys([*statement.uses, *(self.key_of(used, chapter) for used in basis["uses"])]))
        self.statements[statement.id] = statement._replace(basis=kind, uses=uses)
        self._named_proofs[statement.id] = (label, basis["line"])

    def _in_order_of_use(self, claims: dict[str, Statement]) -> list[str]:
        """The ids of the claims, each after those that it uses.

        A cycle is broken, with a warning, by discarding a proof that stands apart from its statement. A cycle with no
        such proof raises SpecError.
        """
        while True:
            try:
                return list(TopologicalSorter({key: claim.uses for key, claim in claims.items()}).static_order())
            except CycleError as error:
                _, cycle = error.args
            cause = f"this argument is circular: {' uses '.join(reversed(cycle))}"
            named = next((key for key in cycle if key in self._named_proofs), None)
            if not named:
                raise SpecError([self._places[cycle[0]]._replace(cause=cause)])
            # A proof that stands apart can be set aside, which leaves its statement unproved.
            self.warnings.append((*self._named_proofs[named], f"{cause}; this proof counts for nothing"))
            claims[named] = self.statements[named] = claims[named]._replace(basis="none", uses=[])

    def _judge(self) -> None:
        claims = {key: s for key, s in self.statements.items() if not s.is_definition}
        for statement in claims.values():
            statement.uses[:] = [used for used in statement.uses if used in claims and used != statement.id]
        ours = {name for name, chapter in self.chapters.items() if is_ours(chapter.origin)}
        naming: dict[str, list[Solved]] = {}
        for record in self.solved:
            for name in dict.fromkeys(record.statements):
                naming.setdefault(name, []).append(record)
        for key in self._in_order_of_use(claims):
            claim = claims[key]
            used = [self.standings[other] for other in claim.uses]
            records = naming.get(claim.name, [])
            if claim.id != claim.anchor:  # A figure's verdict must not go to another chapter's statement of that name.
                records = [record for record in records if record.name in self.chapters[claim.chapter].figures_used]
            self.standings[key] = standing(claim.name, records, claim.basis, used, claim.chapter in ours)

    @cached_property
    def listing(self) -> list[Section]:
        return sections(self.cache)

    def standing_of(self, name: str, ours: bool) -> Standing:
        """The standing of a statement that a site spec names, whether or not a chapter states it."""
        return self.standings.get(slug(name)) or standing(name, self.solved, ours=ours)

    def figure(self, name: str) -> FigureRecord:
        if slug(name) not in self.figures:
            raise Broken(f"no figure is called `{name}`; {suggestion(name, self.figures)}")
        return self.figures[slug(name)]

    def reference(self, target: str, chapter: str) -> tuple[str, str, str]:
        """Resolves `[[target]]` to a path, the words to show by default, and a tooltip. Raises Broken if unknown."""
        kind, _, name = (part.strip() for part in target.rpartition(":"))
        if kind == "figure":
            record = self.figure(name)
            title = plain(record.title)
            return f"figures/{record.name}.html", title, title
        if kind == "code":
            return self._in_the_checker(name)
        if kind == "chapter":
            if slug(name) not in self.titles:
                raise Broken(f"no chapter is called `{name}`; {suggestion(name, self.titles)}")
            return f"{slug(name)}.html", self.titles[slug(name)], self.titles[slug(name)]
        statement = self.statement_called(target, chapter)
        if statement:
            return statement.path, target, statement.title
        term = _TERMS.get(slug(target))
        if term:
            return f"glossary.html#{term.anchor}", target, term.meaning
        known = [s.title if s.name == "Definition" else s.name for s in self.statements.values()]
        known += [term.name.lower() for term in GLOSSARY]
        raise Broken(f"no statement or term is called `{target}`; {nearest(target, known)}")

    def statement_called(self, name: str, chapter: str) -> Statement | None:
        """The statement or definition that this chapter means. Raises Broken if it could be one of several."""
        for anchor in slug(name), slug(f"definition {name}"):
            if self.key_of(anchor, chapter) in self.statements:
                return self.statements[self.key_of(anchor, chapter)]
            if anchor in self._chapters_with:
                homes = self._chapters_with[anchor]
                raise Broken(
                    f"{' and '.join(homes)} each have `{name}`; link to one, as [{name}]({homes[0]}.html#{anchor})"
                )
        return None

    def _in_the_checker(self, name: str) -> tuple[str, str, str]:
        if not any("verify" in record.certificates for record in self.solved):
            raise Broken("the site has no certificate, and so no listing of the checker")
        homes = {name: section["title"] for section in self.listing for name in section["names"]}
        if name not in homes:
            raise Broken(f"the checker has no function `{name}`; {suggestion(name, homes)}")
        return f"{listing.PATH}#{name}", name, homes[name]

    def _count_of_errata(self, kind: str) -> int:
        if kind not in ERRATUM_KINDS:
            raise Broken(f"`{kind}` is not a kind of erratum; {suggestion(kind, ERRATUM_KINDS)}")
        return sum(erratum["kind"] == kind for record in self.solved for erratum in record.errata)

    def result(self, target: str) -> str:
        if target.startswith("errata:"):
            return _in_words(self._count_of_errata(target.removeprefix("errata:").strip()))
        name, *keys = target.split(".")
        record = self.figure(name)
        value: Any = record.results
        if isinstance(record, Question) and keys and keys[0] not in value:
            given = f"`{name}` is homework, and `{keys[0]}` is not part of its question ({', '.join(value)})"
            raise Broken(f"{given}; if it is a result, quote it in an answer")
        for key in keys:
            options = _entries(value)
            if key not in options:
                raise Broken(f"`{target}` is not a result: nothing is called `{key}`; {suggestion(key, options)}")
            value = options[key]
        if isinstance(value, dict):
            raise Broken(f"`{target}` is not one result; add one of {', '.join(value)}")
        return _in_words(value)

    def filled(self, passage: Passage, label: str, fill: Callable[[Item, str], Markup]) -> str:
        """The finished HTML of a passage from the file `label`.

        `fill` takes each item and the HTML that it encloses, and returns its markup.
        """
        return "".join(part if isinstance(part, str) else self._filled_item(part, label, fill) for part in passage)

    def _filled_item(self, item: Item, label: str, fill: Callable[[Item, str], Markup]) -> str:
        enclosed = self.filled(item["encloses"], label, fill)
        try:
            return str(fill(item, enclosed))
        except Broken as error:
            self.problems.append(Problem(label, item["line"], 1, str(error), item["source"]))
        if len(self.problems) >= limits.PROBLEMS:
            last = self.problems[-1]._replace(cause="too many problems to list", text="")
            raise SpecError([*sorted(self.problems), last])
        return ""


def _entries(value: Any) -> dict[str, Any]:
    """The members of a result that a dotted name can pick, by key. A list's entries are numbered from 1."""
    if isinstance(value, dict):
        return value
    if isinstance(value, list):
        return {str(n): entry for n, entry in enumerate(value, 1)}
    return {}


def _in_words(value: Any) -> str:
    if isinstance(value, list):
        nested = any(isinstance(entry, list) for entry in value)
        return ("; " if nested else ", ").join(map(_in_words, value)) or "none"
    if isinstance(value, bool) or value is None:
        return {True: "yes", False: "no", None: "none"}[value]
    return f"{int(value):,}" if str(value).isdecimal() else str(value)
