"""A search for a gadget, and the game that it gives."""

from dataclasses import replace

from ...draw.layout import column, paragraph, row
from ...proof.discovery.finding import Bounds, find
from ...spec.kinds.discovery import SearchSpec
from ...spec.kinds.games import InstanceSpec
from ...spec.kinds.library import as_yaml, from_yaml
from ..compute import make
from ..drawings.pieces import piece_icon
from ..model.bounds import exhausted, in_words, scope_of
from ..model.figure import Figure, Panel, Part
from ..model.verdict import Verdict
from ..model.words import listed
from ..proofs import Shared


def _nothing(title: str, claim: str, bounds: Bounds) -> Figure:
    icons = row([piece_icon(piece, 16) for piece in bounds.pieces], gap=14)
    drawing = column([icons, paragraph("No gadget was found", 300, 14, bold=True)], gap=12)
    panel = Panel("pieces", drawing, f"No gadget was found for {listed(bounds.pieces)}.")
    part = Part("pieces", "The pieces", [panel], "A game needs a gadget, and a key that its closer does not use.")
    verdict = Verdict("search", "undecided", claim, scope_of(bounds), exhausted(bounds), bounded=True)
    results = dict.fromkeys(SearchSpec.results) | {"found": False}
    return Figure(title, [part], [verdict], results, bounds.pieces)


def figure(spec: SearchSpec, shared: Shared) -> Figure:
    bounds = spec.bounds(whole_game=True)
    title = f"A game of {listed(bounds.pieces)}"
    claim = "Some gadget makes a game of these pieces alone"
    found = find(bounds)
    if not found:
        return _nothing(title, claim, bounds)
    text = as_yaml(found.gadget, found.agility, spec.named_rotation, found.open_top)
    keys = {key: getattr(spec, key) for key in ("numbers", "scale", "rotation", "pieces")}
    game = make(InstanceSpec.model_validate({"kind": "instance", "gadget": from_yaml(text), **keys}), shared).finished()
    proof = game.extras["soundness"]()
    game.parts.append(replace(proof, name="gadget", title="The gadget", text=f"{proof.text}\n\n```\n{text}```"))
    game.parts.sort(key=lambda part: part.name not in ("play", "overflow"))
    game.verdicts.insert(0, Verdict("search", "holds", claim, scope_of(bounds), in_words(found, bounds)))
    game.results |= {"found": True, "cases": found.cases}
    game.title = title
    return game
