"""Many versions of a sheet, each with numbers of its own in every random problem."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ...draw.layout import plural
from ...errors import SpecError, UsageError
from ...figures.compute import compute
from ...figures.proofs import Shared
from ...spec.kinds.games import FromNumbers
from ...spec.load import Loaded
from ...spec.project import Entry
from ...spec.values.random_numbers import RandomSpec
from ..computing import Computer, compute_all
from ..record import FigureUse, Look, Question, SheetVersion, Solved
from ..site.records import bare_parts, question_to_print, solved_to_print
from ..text.templates import templates_for
from .outcomes import Findings, asked_figure
from .visibility import Plan

Numbers = tuple[int, ...]


class Wanted(NamedTuple):
    """What a sheet shows of one of its random problems."""

    asked: FigureUse
    answered: FigureUse | None  # only in a key


class Redrawn(NamedTuple):
    question: Question
    solved: Solved | None
    failures: Mapping[str, int]


def _random_problems(sheet: Entry, plan: Plan) -> list[Entry]:
    """The random instances that a sheet asks about, in its order."""
    question = plan.texts[sheet].question
    uses = question.uses if question else {}
    drawn = [each for each in plan.figures if each.name in uses and each.outline.is_random]
    return sorted((each for each in drawn if not plan.is_a_hidden_draft(each)), key=lambda each: uses[each.name].line)


def _problems(numbers: Numbers) -> set[Hashable]:
    return FromNumbers.model_construct(kind="instance", numbers=numbers).problems


def _taken(sheet: Entry, plan: Plan, findings: Mapping[Entry, Findings]) -> set[Hashable]:
    """The problems that no further version may have: those that the site solves, and the sheet's typed ones.

    It is the same for the sheets and for their keys.
    """
    texts = [text for text in plan.texts.values() if text.question]
    homework = {*plan.asked, *(name for text in texts for name, use in text.whole.uses.items() if use.is_placed)}
    typed = plan.texts[sheet].whole.uses.keys() - {entry.name for entry in _random_problems(sheet, plan)}
    others = [found for entry, found in findings.items() if entry.name not in homework or entry.name in typed]
    return {problem for found in others for problem in found.solves}


def _numbers_of_versions(
    sheet: Entry, count: int, plan: Plan, findings: Mapping[Entry, Findings]
) -> dict[Entry, list[Numbers]]:
    """For each of a sheet's random problems, its numbers in each version. The first version is the sheet itself.

    Raises SpecError, at the sheet's line, if a problem has too few.
    """
    taken = _taken(sheet, plan, findings)
    chosen: dict[Entry, list[Numbers]] = {}
    firsts = {entry: tuple(findings[entry].report["numbers"]) for entry in _random_problems(sheet, plan)}
    for entry, first in firsts.items():
        request = RandomSpec.model_validate(entry.outline.keys["random"] or {})
        ticket = f"{entry.name} {plan.project.lottery_for(entry.source).seed} versions"
        supply = (
            each for each in request.further_numbers(ticket) if _problems(each).isdisjoint(taken | _problems(first))
        )
        chosen[entry] = _dealt(first, supply, count, list(chosen.values()))
        if len(chosen[entry]) < count:
            there = f"`{entry.name}` has only {plural(len(chosen[entry]), 'different version')}, and not {count}"
            if request.answer != "yes":
                there += " (no-instances that a quick check settles are not used)"
            advice = f"raise its T from {request.t}, or its s, at {entry.source.label}:{entry.outline.line}"
            raise SpecError([sheet.problem(f"{there}; {advice}", plan.texts[sheet].whole.uses[entry.name].line)])
    return chosen


def _dealt(first: Numbers, supply: Iterator[Numbers], count: int, others: list[list[Numbers]]) -> list[Numbers]:
    """Up to `count` lists of numbers, of which none repeats another problem's in the same version."""
    dealt = [first]
    waiting: list[Numbers] = []  # drawn, but not yet given to a version
    while len(dealt) < count:
        beside = [sorted(other[len(dealt)]) for other in others]
        free = next((numbers for numbers in waiting if sorted(numbers) not in beside), None)
        if free:
            waiting.remove(free)
            dealt.append(free)
        elif drawn := next(supply, None):
            waiting.append(drawn)
        else:
            break
    return dealt


def _with_numbers(loaded: Loaded, numbers: Numbers, wanted: Wanted) -> Loaded:
    changes: dict[str, object] = {"numbers": numbers}
    if not wanted.answered or "search" not in wanted.answered.parts:  # The search over all plays runs only to be drawn.
        changes["search"] = False
    return loaded._replace(spec=loaded.spec.model_copy(update=changes))


def _redrawn(loaded: Loaded, shared: Shared, look: Look, wanted: Mapping[str, Wanted]) -> Redrawn:
    """Draws just what a sheet shows of a problem, as a worker's job."""
    asked, answered = wanted[loaded.name]
    templates = templates_for(shared.cache)
    figure = compute(loaded, shared)
    asks = asked_figure(figure, asked)
    question = question_to_print(asks, figure.question, look, templates)
    if asked.is_bare:
        question = replace(question, bare_parts=bare_parts(asks, look, templates))
    if not answered:
        return Redrawn(question, None, figure.failures)
    solved = solved_to_print(figure.finished(), answered.parts, look, templates)
    if answered.is_bare:
        solved = replace(solved, bare_parts=bare_parts(figure, look, templates))
    return Redrawn(question, solved, figure.failures)


def _versions(sheet: Entry, computer: Computer, plan: Plan, findings: Mapping[Entry, Findings]) -> list[SheetVersion]:
    """Every version of a sheet. Raises SpecError if there are too few, or if one contradicts its `expect`."""
    options = computer.options
    numbers = _numbers_of_versions(sheet, options.versions, plan, findings)
    text = plan.texts[sheet]
    assert text.question
    answered = text.whole.uses if options.audience.answers else {}
    wanted = {each.name: Wanted(text.question.uses[each.name], answered.get(each.name)) for each in numbers}
    jobs = [(entry, n, drawn) for entry, lists in numbers.items() for n, drawn in enumerate(lists)]
    specs = [_with_numbers(computer.load(each.source)[each.index], drawn, wanted[each.name]) for each, _, drawn in jobs]
    results = compute_all(partial(_redrawn, look=options.look, wanted=wanted), specs, options)
    questions: list[dict[str, Question]] = [{} for _ in range(options.versions)]
    solved: list[dict[str, Solved]] = [{} for _ in range(options.versions)]
    for (entry, n, _), drawn in zip(jobs, results, strict=True):
        for failure, line in drawn.failures.items():
            raise SpecError([entry.problem(f"in version {n + 1}: {failure}", line)])
        questions[n][entry.name] = drawn.question
        if drawn.solved:
            solved[n][entry.name] = drawn.solved
    return list(map(SheetVersion, questions, solved))


def class_sets(computer: Computer, plan: Plan, findings: Mapping[Entry, Findings]) -> dict[str, list[SheetVersion]]:
    """The versions of each sheet that is shown, by its name."""
    sheets = [entry for entry, text in plan.texts.items() if text.question and plan.version_of(entry)]
    if not sheets:
        raise UsageError("--versions needs a sheet: a chapter with `homework: true` that is not a draft")
    if computer.options.versions > 1 and not any(_random_problems(sheet, plan) for sheet in sheets):
        cause = "there is only 1 version, since no sheet asks about an instance with `random`; add one"
        raise SpecError([sheets[0].problem(cause)])
    return {sheet.name: _versions(sheet, computer, plan, findings) for sheet in sheets}
