"""From a project to what its site is set from: read the texts, decide what is shown, then compute the figures."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

from ..cache import digest
from ..draw import fonts
from ..errors import Problem, stop_at
from ..spec.load import KINDS
from ..spec.project import Entry
from . import names
from .computing import Computer
from .privacy import leaks
from .privacy.class_set import class_sets
from .privacy.outcomes import Findings, Order, Outcome, outcome_of
from .privacy.texts import Text, read_text
from .privacy.visibility import Plan, Visibility, is_a_hidden_draft
from .record import ChapterRecord, Look, Origin, Publication, Record, SheetVersion, SiteRecord

R = TypeVar("R", bound=Record)


class Contents(NamedTuple):
    publication: Publication  # for the pages
    findings: dict[Entry, Findings]  # for the author, of every figure that was computed
    warnings: list[tuple[str, int, str]]  # each a file, a line and a cause
    drafts: list[str]  # the pages that are shown only because drafts are

    @property
    def failures(self) -> list[str]:
        return [
            f"{entry.source.label}:{line}: {failure}"
            for entry, found in self.findings.items()
            for failure, line in found.failures.items()
        ]


def _texts(computer: Computer, problems: list[Problem]) -> dict[Entry, Text]:
    """Validates every spec that is needed, and reads the chapters and the site spec. Raises SpecError."""
    entries = computer.project.entries
    audience = computer.options.audience
    shown = [entry for entry in entries if not is_a_hidden_draft(entry.outline, audience)]
    # A sheet keeps its figures back even while it is a draft.
    needed = [
        each for each in entries if each.outline.says("homework") or not is_a_hidden_draft(each.outline, audience)
    ]
    stop_at([*problems, *computer.problems_of(needed), *names.clashes(shown)])
    return computer.results(read_text, {entry: "text" for entry in needed if entry.outline.is_a_text})


def _orders(plan: Plan) -> dict[Entry, Order]:
    """What to draw of each figure but the drafts."""
    placed_bare = {name for text in plan.texts.values() for name, use in text.whole.uses.items() if use.is_bare}
    orders = {}
    for figure in plan.figures:
        if not plan.is_a_hidden_draft(figure):
            visibility = plan.of(figure)
            can_be_asked = visibility is not Visibility.WITHHELD and KINDS[figure.outline.kind].question_parts
            asked = plan.question_use(figure.name) if can_be_asked else None
            orders[figure] = Order(visibility, asked, figure.name in placed_bare)
    return orders


def _outcomes(computer: Computer, plan: Plan) -> dict[Entry, Outcome]:
    """Computes every figure but the drafts. One that is withheld is not drawn, but is still held to its `expect`."""
    look = computer.options.look
    installed_fonts = digest(fonts.installed()) if look.slides else ""
    orders = _orders(plan)
    work = partial(outcome_of, look=look, orders={entry.name: order for entry, order in orders.items()})
    jobs = {entry: (look, installed_fonts, order) for entry, order in orders.items()}
    return computer.results(work, jobs, is_lasting=lambda outcome: not outcome.depends_on_fonts)


def _located(record: R, entry: Entry) -> R:
    origin = Origin(entry.source.label, entry.source.folder, entry.outline.line, entry.is_borrowed)
    return replace(record, origin=origin)


def _seed_of(sheet: Entry, plan: Plan) -> int | None:
    """The seed that a sheet's numbers come from, or None if it has no random instance."""
    uses = plan.texts[sheet].whole.uses
    drawn = (entry for entry in plan.figures if entry.name in uses and entry.outline.is_random)
    return next((plan.project.lottery_for(entry.source).seed for entry in drawn), None)


def _publication(
    plan: Plan, outcomes: dict[Entry, Outcome], look: Look, versions: dict[str, list[SheetVersion]]
) -> Publication:
    site = SiteRecord()
    chapters = []
    for entry in plan.texts:
        shown = plan.version_of(entry)
        record = _located(shown.record, entry) if shown else None
        if isinstance(record, SiteRecord):
            site = record
        elif isinstance(record, ChapterRecord):
            chapters.append(replace(record, seed=_seed_of(entry, plan)) if record.is_a_sheet else record)
    figures = []
    questions = {}
    for entry, (_, solved, question, _) in outcomes.items():
        figure = solved or question
        if figure:
            figures.append(_located(figure, entry))
        if solved and question:
            questions[entry.name] = _located(question, entry)
    return Publication(site, chapters, figures, questions, versions, look.names, plan.is_private)


def _drafts(plan: Plan) -> list[str]:
    without = Plan(plan.project, plan.texts, plan.audience._replace(drafts=False))
    only_here = [
        entry
        for entry in plan.project.entries
        if without.of(entry) is Visibility.WITHHELD and plan.of(entry) is not Visibility.WITHHELD
    ]
    pages = {"chapter": "{}.html", "site": "index.html"}
    return [pages.get(entry.outline.kind, "figures/{}.html").format(entry.name) for entry in only_here]


def contents_of(computer: Computer, problems: list[Problem]) -> Contents:
    """Raises SpecError for any fault or leak, together with `problems`, which were met in reading the files."""
    texts = _texts(computer, problems)
    for entry, text in texts.items():
        computer.project.borrow(text.whole.uses, entry.source)
    plan = Plan(computer.project, texts, computer.options.audience)
    shown = {entry: version for entry in texts if (version := plan.version_of(entry))}
    known = {figure.name for figure in plan.figures}
    missing = [problem for entry, version in shown.items() for problem in names.missing(entry, version.uses, known)]
    stop_at([*missing, *leaks.by_name(plan)])

    outcomes = _outcomes(computer, plan)
    findings = {entry: outcome.findings for entry, outcome in outcomes.items()}
    stop_at(leaks.by_problem(plan, findings))
    versions = class_sets(computer, plan, findings) if computer.options.versions else {}
    publication = _publication(plan, outcomes, computer.options.look, versions)
    stop_at(names.reserved(publication))

    warnings = {entry: texts[entry].warnings for entry in shown}
    warnings |= {entry: found.warnings for entry, found in findings.items()}
    for entry in shown:
        if any(not version.questions for version in versions.get(entry.name, ())[1:]):
            warnings[entry] = [*warnings[entry], (1, "this sheet has no `random` instance, so its versions are alike")]
    located = [(entry.source.label, line, cause) for entry, some in warnings.items() for line, cause in some]
    return Contents(publication, findings, located, _drafts(plan))
