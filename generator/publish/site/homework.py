"""What homework keeps out of a site, and the check that nothing else in the site gives it away."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...errors import Problem
from ...spec.source import Source
from ..record import ChapterRecord

Sourced = Sequence[tuple[Source, Any]]  # records of any sort, each with its file


def questions_of(sheets: Sequence[ChapterRecord]) -> dict[str, list[str]]:
    """The figures that these chapters use outside their answers, each with the parts that they show."""
    parts: dict[str, set[str]] = {}
    for sheet in sheets:
        for name, use in sheet["figures_used"].items():
            parts.setdefault(name, set()).update(use["parts"])
    return {name: sorted(shown) for name, shown in parts.items()}


def withheld(sheets: Sequence[ChapterRecord], published: Sourced) -> set[str]:
    """The figures that only hidden text uses: the sheets' answers, and sheets that are still drafts."""
    in_sheets = {name for sheet in sheets for name in sheet["figures_used_with_answers"]}
    in_the_open = {name for _, record in published for name in _lines_of_uses(record)}
    return in_sheets - in_the_open


def _set_at(sheets: Mapping[Source, ChapterRecord]) -> dict[str, str]:
    """The figures that homework sets, each with its file and line. One that an answer merely mentions is not set."""
    places: dict[str, str] = {}
    for source, sheet in sheets.items():
        lines = sheet["figures_placed_with_answers"] | _lines_of_uses(sheet)
        places |= {name: f"{source.label}:{line}" for name, line in lines.items()}
    return places


def _lines_of_uses(record: Any) -> dict[str, int]:
    """The figures that a chapter or a site spec uses, each with its line."""
    listed = {name: line for name, line, _ in record.get("references", ())}
    return listed | {name: use["line"] for name, use in record.get("figures_used", {}).items()}


def leaks(sheets: Mapping[Source, ChapterRecord], records: Sourced, published: Sourced) -> Iterator[Problem]:
    """Each place where the site would show a homework problem solved, under its own name or another."""
    set_at = _set_at(sheets)
    figures = [record for _, record in records if record.get("name") in set_at]
    questions = {record["name"]: record["problem"] for record in figures if record["question"]}
    solutions = {record["name"]: record["problem"] for record in figures if record["solves"]}
    names = {problem: name for name, problem in (solutions | questions).items()}
    for source, record in published:
        if record.get("name") in solutions:
            continue  # What is at fault is the file that uses it.
        shown = [(names[problem], line) for problem, line in record.get("solves", {}).items() if problem in names]
        # A chapter can show a question alone, and its use of one is checked when it is set.
        forbidden = solutions | questions if "site" in record else solutions
        shown += [(name, line) for name, line in _lines_of_uses(record).items() if name in forbidden]
        for name, line in shown:
            cause = f"this would show `{name}` solved, which is homework at {set_at[name]}"
            yield Problem(source.label, line, 1, f"{cause}; change one of the two, or mark this a draft")
