"""The reasons to stop a build: something that is shown would give away something that is not."""

from collections.abc import Iterator, Mapping

from ...errors import Problem
from ...spec.load import KINDS
from ...spec.project import Entry
from .outcomes import Findings
from .visibility import Plan, Visibility, is_a_hidden_draft


def _would_solve(name: str, plan: Plan) -> str:
    if name not in plan.set_at:
        return f"this would show `{name}`, which only the answers of homework use; place it in a chapter to publish it"
    remedy = "change one of the two, or mark this a draft"
    return f"this would show `{name}` solved, which is homework at {plan.set_at[name]}; {remedy}"


def _of_texts(plan: Plan, figures: Mapping[str, Entry]) -> Iterator[Problem]:
    for entry in plan.texts:
        shown = plan.version_of(entry)
        for name, use in shown.uses.items() if shown else ():
            figure = figures.get(name)
            visibility = plan.of(figure) if figure else None
            if figure and plan.is_a_hidden_draft(figure):
                if use.is_listed or use.is_placed:  # A link to it only leads nowhere.
                    yield entry.problem(f"the figure `{name}` is a draft", use.line)
            elif visibility is Visibility.WITHHELD or (
                visibility is Visibility.QUESTION and entry.outline.kind == "site"
            ):
                yield entry.problem(_would_solve(name, plan), use.line)


def _of_slides(plan: Plan, figures: Mapping[str, Entry]) -> Iterator[Problem]:
    for deck in plan.figures:
        if deck.outline.kind != "deck" or plan.of(deck) is not Visibility.PUBLIC:
            continue
        lent = plan.project.figures_lent_to(deck.source)
        for name, line in deck.outline.figures.items():
            if name in lent and is_a_hidden_draft(lent[name][1], plan.audience):
                yield deck.problem(f"the figure `{name}` is a draft; mark this deck a draft too", line)
            elif name in figures and plan.of(figures[name]) is Visibility.WITHHELD:
                yield deck.problem(_would_solve(name, plan), line)


def _without_a_question(plan: Plan) -> Iterator[Problem]:
    for figure in plan.figures:
        kind = figure.outline.kind
        if plan.of(figure) is Visibility.QUESTION and not KINDS[kind].question_parts:
            cause = f"`{figure.name}` is of kind `{kind}`, which is all answer; move it into an answer"
            yield from (sheet.problem(cause, use.line) for sheet, use in plan.asked[figure.name])


def by_name(plan: Plan) -> list[Problem]:
    """Each place where something that is shown names a figure that cannot be shown there."""
    drafts_first = sorted(plan.figures, key=plan.is_a_hidden_draft, reverse=True)
    figures = {entry.name: entry for entry in drafts_first}  # A draft may share a public figure's name.
    return [*_of_texts(plan, figures), *_of_slides(plan, figures), *_without_a_question(plan)]


def by_problem(plan: Plan, findings: Mapping[Entry, Findings]) -> list[Problem]:
    """Each place where a public figure or slide solves a problem of homework, under whatever name or kind."""
    names = {
        problem: entry.name
        for entry, found in findings.items()
        if entry.name in plan.set_at and plan.of(entry) is not Visibility.PUBLIC
        for problem in found.problems
    }
    leaks = [
        entry.problem(_would_solve(names[problem], plan), line)
        for entry, found in findings.items()
        if plan.of(entry) is Visibility.PUBLIC
        for problem, line in found.solves.items()
        if problem in names
    ]
    return sorted(set(leaks))
