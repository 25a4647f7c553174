"""Computes a spec's figure, and compares the result with the spec's expectations and errata."""

from functools import lru_cache, partial
from importlib import import_module
from typing import Any

from ..errors import SpecError, UsageError
from ..spec.base import Spec
from ..spec.files import source
from ..spec.load import Loaded, load
from ..spec.values.fields import Invalid, suggestion
from .expectations import failures
from .model.figure import Erratum, Figure
from .proofs import Shared


def make(spec: Spec, shared: Shared) -> Figure:
    # Imported on demand, so that one small figure starts quickly.
    kind = import_module(f".kinds.{spec.kind.replace('-', '_')}", __package__)
    figure: Figure = kind.figure(spec, shared)
    figure.question = spec.question_parts
    if spec.has_an_answer and figure.verdicts and not figure.slides:
        on_panels = [panel.solves for panel in figure.panels.values() if panel.solves]
        figure.solves |= dict.fromkeys([*spec.problems, *on_panels], ())
    return figure


def _keep_shown_parts(spec: Spec, figure: Figure) -> None:
    if not spec.show:
        return
    names = [name.lower() for name in spec.show]
    parts = {part.name: part for part in figure.finished().parts}
    for n, name in enumerate(names):
        if name not in parts and name not in figure.extras:
            known = suggestion(name, parts | figure.extras)
            raise Invalid(f"show: this figure has no part `{spec.show[n]}`; {known}", "show", n)
    figure.extras |= {name: partial(parts.__getitem__, name) for name in figure.question if name in parts}
    figure.parts = [parts.get(name) or figure.extras[name]() for name in dict.fromkeys(names)]


def _link_paper_panels(spec: Spec, figure: Figure) -> None:
    panels = figure.panels
    for name, ids in spec.paper_panels.items():
        if name not in panels:
            raise Invalid(f"this figure has no panel `{name}`; {suggestion(name, panels)}", "paper_panels", name)
        panels[name].paper += ids


def compute(loaded: Loaded, shared: Shared) -> Figure:
    """Computes the figure of a validated spec, and records in its `failures` where it contradicts the spec.

    Raises SpecError if the spec has no figure, or for the few mistakes that only show once the figure exists.
    """
    spec = loaded.spec
    document = loaded.document
    if not spec.draws:
        cause = f"a {spec.kind} spec arranges other figures, and has none of its own"
        raise SpecError([document.problem(("kind",), cause)])
    try:
        figure = make(spec, shared)
        _keep_shown_parts(spec, figure)
        _link_paper_panels(spec, figure)
    except Invalid as error:
        raise SpecError([document.problem(error.where, str(error))]) from None
    figure.name = loaded.name
    figure.kind = spec.kind
    figure.label = spec.label
    figure.caption = spec.caption
    figure.title = spec.title or figure.title

    def hold_to_spec() -> None:
        figure.failures = {message: document.problem(where).line for message, where in failures(spec, figure)}

    # A drawing alone does not wait for deferred checks, unless the spec expects something of them.
    if spec.expect:
        figure.finished()
    if figure.deferred:
        figure.deferred.append(hold_to_spec)
    hold_to_spec()
    return figure


def warnings_of(figure: Figure, loaded: Loaded) -> list[tuple[int, str]]:
    """The warnings that drawing the figure gave, each with its line in the spec."""
    return [(loaded.document.problem(where).line, cause) for where, cause in figure.warnings.items()]


def _erratum_entry(erratum: Erratum) -> dict[str, str]:
    return {key: getattr(erratum, key) for key in ("at", "kind", "claim", "computed", "means")}


def report(figure: Figure) -> dict[str, Any]:
    """The figure's entry in `check --json` and verdicts.json."""
    figure.finished()
    return {
        "name": figure.name,
        "kind": figure.kind,
        "title": figure.title,
        "verdict": figure.status,
        **figure.results,
        "verdicts": [verdict._asdict() for verdict in figure.verdicts],
        "errata": [_erratum_entry(erratum) for erratum in figure.errata],
        "paper_panels": [paper for panel in figure.panels.values() for paper in panel.paper],
        "note": figure.note,
        "failures": list(figure.failures),
    }


def verdicts(loaded: Loaded, shared: Shared) -> tuple[dict[str, Any], dict[str, int]]:
    """A spec's report, and each way in which its figure contradicts it, with the line."""
    figure = compute(loaded, shared)
    return report(figure), figure.failures


@lru_cache(maxsize=128)  # Several slides of a deck show parts of one figure.
def bundled(name: str, shared: Shared) -> Figure:
    """Computes a bundled figure with all its checks, given the name in its URL."""
    loaded = load(source.bundled(name))[0]
    if loaded.spec.kind == "deck" or not loaded.spec.draws:
        raise UsageError(f"`{name}` is a {loaded.spec.kind}, not a figure")
    return compute(loaded, shared).finished()
