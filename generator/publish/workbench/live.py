"""What the page asks of the engine. This runs in the browser's worker, and once in a build for the first figure."""

import json
from pathlib import Path
from typing import Any

import yaml

from ...cache import Cache
from ...draw.export import export
from ...draw.mathematics import plain
from ...errors import SpecError, TetrisproofError, caught_warnings
from ...figures.compute import compute, warnings_of
from ...figures.model.figure import Figure
from ...figures.proofs import Shared
from ...figures.selection import select
from ...resources import PACKAGE
from ...spec.files.source import Source
from ...spec.kinds.buckets import BucketSpec, GadgetSpec
from ...spec.kinds.discovery import SearchSpec
from ...spec.kinds.games import GameSpec, InstanceSpec
from ...spec.load import Loaded, load
from ..record import Look
from ..site.exhibit import Exhibit
from ..text.captions import remarks
from ..text.links import with_cases_linked
from ..text.templates import Templates

FIRST_SPEC = "kind: instance\nnumbers: 3, 3, 4, 3, 3, 4\n"
_COMPILED_TEMPLATES = PACKAGE / "compiled-templates"


def _form(loaded: Loaded) -> dict[str, Any]:
    """The values that the page's forms show."""
    spec = loaded.spec
    form: dict[str, Any] = {"kind": spec.kind, "tab": spec.kind}
    if isinstance(spec, SearchSpec | InstanceSpec) and "pieces" in spec.model_fields_set:
        form |= {"tab": "search", "pieces": spec.pieces, "numbers": ", ".join(map(str, spec.numbers))}
    elif isinstance(spec, InstanceSpec):
        given = spec.other_gadget or spec.gadget
        gadget = (given.name or "own") if given else "paper"
        form |= {"numbers": ", ".join(map(str, spec.numbers)), "gadget": gadget, "objective": spec.objective}
    elif isinstance(spec, BucketSpec):
        form |= {"cells": spec.rows.cells, "firstNotch": spec.first_notch, "piece": spec.piece or ""}
    elif isinstance(spec, GameSpec):
        form |= {"cells": spec.rows.cells, "width": spec.board.width, "height": spec.height}
        form |= {"pieces": " ".join(spec.pieces), "objective": spec.objective or ""}
    elif isinstance(spec, GadgetSpec):
        form |= {key: " ".join(getattr(spec.gadget, key)) for key in ("initiator", "filler", "terminator", "closer")}
    # The forms rewrite whole lines, so each key must be on a line of its own.
    if loaded.document.text.lstrip().startswith("{"):
        form["block"] = yaml.safe_dump(loaded.document.data(), sort_keys=False, allow_unicode=True)
    return form


class Bench:
    """Answers the workbench page's requests, with one method for each.

    It keeps the last figure, so that only the part on show is ever drawn.
    """

    figure: Figure
    form: dict[str, Any]
    warnings: list[str]

    def __init__(self, shared: Shared, templates: Templates) -> None:
        self.shared = shared
        self.templates = templates

    def compute(self, text: str, part: str = "") -> dict[str, Any]:
        with caught_warnings() as caught:
            first, *others = load(Source("spec", "spec", text.encode(errors="replace")))
            self.figure = compute(first, self.shared)
            self.form = _form(first)
        self.warnings = caught
        self.warnings += [
            f"Line {line}: {cause}" for line, cause in remarks(first).warnings + warnings_of(self.figure, first)
        ]
        if others:
            self.warnings.append("Only the first document is drawn.")
        return self.show(part)

    def show(self, part: str = "") -> dict[str, Any]:
        figure = self.figure
        chosen = next((each for each in figure.parts if each.name == part), figure.parts[0])
        exhibit = Exhibit(figure, (), Look(), self.templates)
        view = exhibit.view(chosen)
        stage = self.templates.render("live.html", figure=figure, view=view)
        return {
            "title": plain(figure.title),
            "part": chosen.name,
            "parts": [(each.name, each.title) for each in figure.parts],
            "html": with_cases_linked(stage, {}),
            "data": {view.key: exhibit.widgets[view.key]} if view.widget else {},
            "form": self.form,
            **self._verdicts(),
        }

    def _verdicts(self) -> dict[str, Any]:
        figure = self.figure
        return {
            "verdicts": str(self.templates.macros.verdicts(figure.verdicts, True)),
            "warnings": [*self.warnings, *figure.failures],
            "pending": bool(figure.deferred),
            "slow": figure.results.get("answer") != "yes",
        }

    def finish(self) -> dict[str, Any]:
        """Runs the figure's deferred checks, and returns its verdicts and parts, to which they may add."""
        finished = self.figure.finished()
        parts = [(each.name, each.title) for each in finished.parts]
        return {"parts": parts, **self._verdicts()}

    def export(self, part: str, format: str) -> dict[str, Any]:
        selected = select(self.figure, [part])
        return {"file": export([selected], format).decode()}

    def answer(self, request: str) -> str:
        """Takes a JSON request, calls the method that its `do` names, and returns the reply or the problems as JSON."""
        arguments = json.loads(request)
        method = getattr(self, arguments.pop("do"))
        try:
            reply = method(**arguments)
        except SpecError as error:
            reply = {"problems": [(problem.line, problem.cause) for problem in error.problems]}
        except (TetrisproofError, MemoryError) as error:
            reply = {"problems": [(0, str(error) or "out of memory; try a smaller spec")]}
        return json.dumps(reply)


def _shipped_templates() -> Templates:
    """Templates that load their bytecode from inside the package. Any that is missing is compiled on first use."""
    cache = Cache(None)
    cache.folder = _COMPILED_TEMPLATES
    return Templates(cache)


def compile_templates() -> list[Path]:
    """Compiles just the templates that the page needs, by drawing a figure, and returns the files of bytecode.

    A build runs this in Pyodide, under Node.js.
    """
    bench = Bench(Shared(Cache(None)), _shipped_templates())
    bench.compute(FIRST_SPEC)
    return sorted(_COMPILED_TEMPLATES.iterdir())


def start() -> Bench:
    """Makes the `Bench` that answers the page's requests. worker.js calls this in the browser."""
    return Bench(Shared(Cache(None)), _shipped_templates())
