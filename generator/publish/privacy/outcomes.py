"""Computing a figure, and drawing as much of it as its visibility allows."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from ...errors import caught_warnings
from ...figures.compute import compute, report, warnings_of
from ...figures.model.figure import Figure
from ...figures.proofs import Shared
from ...figures.question import question_of, question_spec
from ...figures.variations import bare_figure
from ...spec.load import Loaded
from ..record import FigureUse, LineWarning, Look, Question, Solved
from ..site.records import bare_parts, question_record, solved_record
from ..text.captions import remarks
from ..text.templates import templates_for
from .visibility import Visibility

F = TypeVar("F", Solved, Question)


class Order(NamedTuple):
    """What to draw of a figure."""

    visibility: Visibility
    asked: FigureUse | None  # how sheets use its question, if that is wanted
    is_placed_bare: bool  # by any chapter


class Findings(NamedTuple):
    """What the author is told of a figure, and what the check for leaks needs. No page is set from it."""

    report: dict[str, Any]  # what `check` prints
    failures: dict[str, int]  # each contradiction of its spec, and the line
    warnings: list[LineWarning]
    problems: set[Hashable]  # that it poses
    solves: dict[Hashable, int]  # each problem whose answer it has, and the line of the spec that says to


class Outcome(NamedTuple):
    findings: Findings
    solved: Solved | None  # only if the figure is public
    question: Question | None
    depends_on_fonts: bool  # It drew a warning that may not hold next time, so it is not cached.


def asked_figure(figure: Figure, asked: FigureUse) -> Figure:
    """What a figure asks. If sheets only ever place it bare, its remarks may be the answer, and are left off too."""
    question = question_of(figure, asked.parts)
    return (
        replace(bare_figure(question), caption=figure.caption) if asked.is_bare and not asked.is_in_full else question
    )


def outcome_of(loaded: Loaded, shared: Shared, look: Look, orders: Mapping[str, Order]) -> Outcome:
    visibility, asked, is_placed_bare = orders[loaded.name]
    figure = compute(loaded, shared).finished()
    templates = templates_for(shared.cache)
    warnings, links = remarks(loaded)

    def completed(record: F, drawn: Figure) -> F:
        return replace(record, links=links, bare_parts=bare_parts(drawn, look, templates) if is_placed_bare else ())

    solved = question = None
    with caught_warnings() as of_exports:
        if visibility is Visibility.PUBLIC:
            solved = completed(solved_record(figure, loaded, look, templates), figure)
        if asked:
            asks = asked_figure(figure, asked)
            posed = question_spec(loaded, asks)
            question = completed(question_record(asks, posed, figure.question, look, templates), asks)
    findings = Findings(
        report(figure),
        figure.failures,
        [*warnings, *warnings_of(figure, loaded), *((loaded.document.root.line, cause) for cause in of_exports)],
        loaded.spec.problems if loaded.spec.has_an_answer else set(),
        {problem: loaded.document.problem(where).line for problem, where in figure.solves.items()},
    )
    return Outcome(findings, solved, question, bool(of_exports))
