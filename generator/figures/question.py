"""A figure as a question: what it asks, with nothing that the engine has worked out about the answer."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..spec.files.document import as_yaml
from ..spec.kinds.buckets import GadgetSpec
from ..spec.load import Loaded
from .model.figure import Figure, Part


def question_of(figure: Figure, wanted: Sequence[str]) -> Figure:
    """A new figure, with only those of the question's parts and panels that are wanted by name.

    The name "" stands for the first part.
    """
    drawn = {part.name: part for part in figure.parts}
    parts = []
    for name in figure.question:
        part = drawn.get(name) or figure.extras[name]()
        is_wanted_whole = name in wanted or ("" in wanted and name == figure.question[0])
        panels = [panel for panel in part.panels if is_wanted_whole or panel.name in wanted]
        if panels:
            parts.append(Part(part.name, part.title, panels, part.text, arrange=part.arrange))
    if not parts:  # The sheet names only parts of the answer, which is reported with its line.
        return question_of(figure, [""])
    results = {key: figure.results[key] for key in figure.given}
    bare = Figure(figure.title, parts, verdicts=[], results=results, pieces=figure.pieces, note=figure.note)
    return replace(bare, name=figure.name, kind=figure.kind, label=figure.label, caption=figure.caption)


def _only(keys: Sequence[str], data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if key in keys}


def question_spec(loaded: Loaded, question: Figure) -> str:
    """The spec's YAML with no comments, and only the keys that are known to give no answer away."""
    data = _only(loaded.spec.question_keys, loaded.document.published_data())
    if isinstance(data.get("gadget"), dict):
        data["gadget"] = _only(GadgetSpec.question_keys, data["gadget"])
    if isinstance(data.get("panels"), list):
        shown = [panel for n, panel in enumerate(data["panels"], 1) if f"board-{n}" in question.panels]
        data["panels"] = [_only(loaded.spec.question_keys, panel) for panel in shown]
    return as_yaml(data)
