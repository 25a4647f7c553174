"""The `check` command: verdicts and faults, with nothing written."""

from collections.abc import Sequence
from typing import Any

from ..cache import Cache
from ..errors import Problem, stop_at
from ..figures.compute import verdicts
from ..spec.files.source import Source
from ..spec.project import Project
from .build import rehearse
from .computing import Computer, compute_all
from .options import Options


def check(
    sources: Sequence[Source], problems: list[Problem], options: Options
) -> tuple[list[dict[str, Any]], list[str]]:
    """Returns each figure's report, and a message for each contradiction of a spec. Raises SpecError on bad input."""
    project = Project(sources, Cache(options.cache), options.seed)
    computer = Computer(project, options)
    stop_at([*problems, *computer.problems_of(project.entries)])
    # A chapter names the parts and panels of figures, and links to pages, and a slide's text must fit. So all is made.
    if any(entry.outline.kind in ("chapter", "deck") for entry in project.entries):
        return rehearse(computer)
    loaded = [spec for source in sources for spec in computer.load(source)]
    for spec in loaded:
        spec.warn()
    figures = [spec for spec in loaded if spec.spec.draws]
    reports = []
    failures = []
    for spec, (report, lines) in zip(figures, compute_all(verdicts, figures, options), strict=True):
        reports.append(report)
        failures += [f"{spec.document.label}:{line}: {failure}" for failure, line in lines.items()]
    return reports, failures
