"""A figure as homework: what it asks, with nothing that the engine has worked out about the answer."""

from collections.abc import Sequence
from dataclasses import replace

from ..spec.document import as_yaml
from ..spec.load import Loaded
from .model.figure import Figure, Part

# These keys of a spec state its answer, or hint at it.
_TELLTALE = (
    "expect", "partition", "show", "search", "budget", "certify", "statements", "errata", "paper_panels", "lemmas",
)  # fmt: skip


def question_of(figure: Figure, wanted: Sequence[str]) -> Figure:
    """A new figure, with those of the question's parts that are wanted by name. The name "" stands for the first."""
    drawn = {part.name: part for part in figure.parts}
    parts = []
    for name in figure.question:
        part = drawn.get(name) or figure.extras[name]()
        names = {name, *(panel.name for panel in part.panels)} | ({""} if name == figure.question[0] else set())
        if not names.isdisjoint(wanted):
            parts.append(Part(part.name, part.title, part.panels, part.text, arrange=part.arrange))
    if not parts:  # The sheet names only parts of the answer, which is reported with its line.
        return question_of(figure, [""])
    results = {key: figure.results[key] for key in figure.given}
    bare = Figure(figure.title, parts, verdicts=[], results=results, pieces=figure.pieces, note=figure.note)
    return replace(bare, name=figure.name, kind=figure.kind, label=figure.label, caption=figure.caption)


def question_spec(loaded: Loaded) -> str:
    """The spec's YAML without its comments, and without the keys that would give its answer away."""
    return as_yaml({key: value for key, value in loaded.document.published_data().items() if key not in _TELLTALE})
