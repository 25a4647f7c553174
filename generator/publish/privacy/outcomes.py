"""Computing a figure, and drawing as much of it as its visibility allows."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from ...errors import caught_warnings
from ...figures.compute import compute, report, warnings_of
from ...figures.proofs import Shared
from ...figures.question import question_of, question_spec
from ...spec.load import Loaded
from ..record import LineWarning, Look, Question, Solved
from ..site.records import question_record, solved_record
from ..text.captions import remarks
from ..text.templates import templates_for
from .visibility import Visibility


class Order(NamedTuple):
    """What to draw of a figure."""

    visibility: Visibility
    asked: tuple[str, ...] | None = None  # if its question is wanted, the parts of that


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


def outcome_of(loaded: Loaded, shared: Shared, look: Look, orders: Mapping[str, Order]) -> Outcome:
    visibility, asked = orders[loaded.name]
    figure = compute(loaded, shared).finished()
    templates = templates_for(shared.cache)
    warnings, links = remarks(loaded)
    solved = question = None
    with caught_warnings() as of_exports:
        if visibility is Visibility.PUBLIC:
            solved = replace(solved_record(figure, loaded, look, templates), links=links)
        if asked is not None:
            drawn = question_record(question_of(figure, asked), question_spec(loaded), figure.question, look, templates)
            question = replace(drawn, links=links)
    findings = Findings(
        report(figure),
        figure.failures,
        [*warnings, *warnings_of(figure, loaded), *((loaded.document.root.line, cause) for cause in of_exports)],
        loaded.spec.problems if loaded.spec.has_an_answer else set(),
        {problem: loaded.document.problem(where).line for problem, where in figure.solves.items()},
    )
    return Outcome(findings, solved, question, bool(of_exports))
