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
    in_the_open = {name for _, record in published for name in record.get("figures_used", ())}
    in_the_open |= {name for _, record in published for name, _, _ in record.get("references", ())}
    return in_sheets - in_the_open


def leaks(sheets: Mapping[Source, ChapterRecord], records: Sourced) -> Iterator[Problem]:
    """Each place where the site would show a homework problem solved, under its own name or another."""
    set_at: dict[str, str] = {}  # for each figure, the file and line of the homework that uses it
    for source, sheet in sheets.items():
        set_at |= {name: f"{source.label}:{use['line']}" for name, use in sheet["figures_used"].items()}
    questions = {record["name"]: record["problem"] for _, record in records if record.get("question")}
    names = {problem: name for name, problem in questions.items()}
    for source, record in records:
        shown = [(names[problem], line) for problem, line in record.get("solves", {}).items() if problem in names]
        if "site" in record:
            shown += [(name, line) for name, line, _ in record["references"] if name in questions]
        for name, line in shown:
            cause = f"this would show `{name}` solved, which is homework at {set_at[name]}"
            yield Problem(source.label, line, 1, f"{cause}; change one of the two, or mark this a draft")
