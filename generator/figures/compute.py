"""From a spec to its figure, with the spec's expectations and errata held against the result."""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from typing import Any

from generator.errors import SpecError, UsageError
from generator.figures.figure import Figure
from generator.figures.parts import every_part
from generator.proof import fillability
from generator.spec import source
from generator.spec.base import Spec
from generator.spec.fields import Invalid, items, suggestion, word
from generator.spec.load import Loaded, load
from generator.spec.site import DeckSpec

# The module and function for each kind, imported on demand so that one small figure starts quickly.
_MAKERS = {
    "bucket": "bucket.bucket",
    "buckets": "bucket.buckets",
    "pieces": "pieces.pieces",
    "rotations": "pieces.rotations",
}
_TRUTHS = {"true": "yes", "false": "no", "none": "undecided"}
_MAY_BE_ABSENT = ("partition", "configuration")
_MEANS = {
    "misprint": "Nothing: the bucket's verdict is the same, and so is the proof.",
    "unfillable": "Nothing: the paper never says that this bucket can be filled, and rules the branch out later.",
}


def _make(spec: Spec) -> Figure:
    if isinstance(spec, DeckSpec):
        from generator.figures import deck

        own = _make(spec.own)
        own.name = "the instance"
        return deck.figure(spec, own, bundled)
    module, function = _MAKERS.get(spec.kind, f"{spec.kind}.figure").split(".")
    maker: Callable[[Spec], Figure] = getattr(import_module(f"generator.figures.{module}"), function)
    return maker(spec)


def _plain(value: Any) -> Any:
    """A result or an expectation, in a form in which equal meanings are equal."""
    if isinstance(value, list | tuple):
        return sorted((_plain(item) for item in value), key=str)
    text = word(value)
    return str(int(text)) if text.isdecimal() else _TRUTHS.get(text, text)


def _shown(result: Any) -> str:
    if result is None:
        return "undecided or absent"
    return str(_plain(result)) if isinstance(result, list | tuple) else str(result).lower()


def _unmet(spec: Spec, figure: Figure) -> Iterator[str]:
    results = figure.results | {"verdict": figure.status}
    for key, expected in spec.expect.items():
        found = results.get(key)
        if isinstance(found, list | tuple) and isinstance(expected, str):
            expected = [expected] if key == "obstructions" else [item for _, item in items(expected)]
        # A stronger engine must not fail a build. For the other two keys, null means that there is none.
        lenient = _plain(expected) == "undecided" and key not in _MAY_BE_ABSENT
        if _plain(found) != _plain(expected) and not lenient:
            yield f"expected {key} to be {'undecided' if expected is None else expected}, but it is {_shown(found)}"
    if figure.status == "undecided" and not any(
        _plain(v) == "undecided" and k not in _MAY_BE_ABSENT for k, v in spec.expect.items()
    ):
        verdict = next(v for v in figure.verdicts if v.status == "undecided")
        yield f"undecided: {verdict.claim}. {verdict.evidence} To accept this, write `expect: undecided`."


def _reconcile(spec: Spec, figure: Figure) -> Iterator[str]:
    """A disagreement must be recorded as an erratum, and an erratum must still be a disagreement."""
    recorded = {(erratum.at, str(erratum.kind)): erratum for erratum in spec.errata}
    for n, finding in enumerate(figure.findings):
        # Format 1 began with one word, `argument`, for false statements and for gaps.
        kind = "argument" if finding.kind == "gap" and (finding.at, "gap") not in recorded else finding.kind
        if erratum := recorded.pop((finding.at, kind), None):
            figure.findings[n] = finding._replace(means=erratum.means or _MEANS.get(finding.kind, ""))
        else:
            entry = f"{{at: {finding.at}, kind: {finding.kind}}}"
            yield f"disagrees with the paper, and `errata` lacks {entry}. {finding.claim} {finding.computed}"
    for at, kind in recorded:
        yield f"the erratum at {at} ({kind}) no longer disagrees with the paper; remove it"


def _select(spec: Spec, figure: Figure) -> None:
    plates = every_part(figure) if spec.show else {}
    for n, name in enumerate(spec.show):
        if name.lower() not in plates:
            raise Invalid(f"show: this figure has no part `{name}`; {suggestion(name, plates)}", "show", n)
    figure.plates = [plates[name] for name in dict.fromkeys(map(str.lower, spec.show))] or figure.plates
    panels = figure.panels
    for name, ids in spec.paper_panels.items():
        if name not in panels:
            raise Invalid(f"this figure has no panel `{name}`; {suggestion(name, panels)}", "paper_panels", name)
        panels[name].paper += ids


def compute(loaded: Loaded) -> Figure:
    """Raises SpecError for the few mistakes that only show once the figure exists."""
    name, spec, document = loaded
    if spec.kind == "site":
        raise SpecError([document.problem(("kind",), "a site spec arranges other figures, and has none of its own")])
    fillability.forget()
    try:
        figure = _make(spec)
        _select(spec, figure)
    except Invalid as error:
        raise SpecError([document.problem(error.where, str(error))]) from None
    figure.name, figure.kind, figure.label, figure.caption = name, spec.kind, spec.label, spec.caption
    figure.title = spec.title or figure.title

    def hold_to_spec() -> None:
        figure.failures = [*_unmet(spec, figure), *_reconcile(spec, figure)]

    # A drawing alone does not wait for deferred checks, unless the spec expects something of them.
    if spec.expect:
        figure.finished()
    figure.deferred += [hold_to_spec] * bool(figure.deferred)
    hold_to_spec()
    return figure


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
        "errata": [
            {key: getattr(f, key) for key in ("at", "kind", "claim", "computed", "means")} for f in figure.findings
        ],
        "paper_panels": [paper for panel in figure.panels.values() for paper in panel.paper],
        "note": figure.note,
        "failures": figure.failures,
    }


def verdicts(loaded: Loaded) -> dict[str, Any]:
    return report(compute(loaded))


@cache
def bundled(name: str) -> Figure:
    """A figure of the paper, by the name in its URL."""
    loaded = load(source.bundled(name))[0]
    if loaded.spec.kind in ("deck", "site"):
        raise UsageError(f"`{name}` is a {loaded.spec.kind}, not a figure")
    return compute(loaded).finished()
