"""The `check` command: verdicts and faults, with nothing written."""

from collections.abc import Sequence
from typing import Any

from ..cache import Cache
from ..errors import Problem, SpecError
from ..figures.compute import verdicts
from ..spec.project import Project
from ..spec.source import Source
from .build import rehearse
from .contents import compute_all, validate
from .options import Options


def check(
    sources: Sequence[Source], problems: list[Problem], options: Options
) -> tuple[list[dict[str, Any]], list[str]]:
    """Returns each figure's report, and a message for each contradiction of a spec. Raises SpecError on bad input."""
    project = Project(sources, Cache(options.cache), options.seed)
    loaded = [spec for some in validate(project, sources, problems).values() for spec in some]
    if problems:
        raise SpecError(problems)
    # A chapter names the parts and panels of figures, and links to pages, and a slide's text must fit. So all is made.
    if any(spec.spec.kind in ("chapter", "deck") for spec in loaded):
        return rehearse(project, options)
    for spec in loaded:
        spec.warn()
    figures = [spec for spec in loaded if spec.spec.draws]
    reports = []
    failures = []
    for spec, (report, lines) in zip(figures, compute_all(verdicts, figures, options), strict=True):
        reports.append(report)
        failures += [f"{spec.document.label}:{line}: {failure}" for failure, line in lines.items()]
    return reports, failures
