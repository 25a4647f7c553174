"""The gadgets that come with tetrisproof, and how a gadget is written as a spec."""

from functools import cache
from typing import Any

from ..proof.certificates.prover import describe
from ..proof.gadgets.gadget import Gadget
from ..proof.gadgets.planning import design_of
from ..proof.instances.lock import secure_endings
from ..reduction.design import Plan
from ..reduction.ending import SNAKES
from ..resources import found_gadget_files
from ..rules.moves import Agility
from ..rules.pieces import Piece
from ..rules.rotation import Rotation
from .buckets import GadgetSpec
from .document import documents

_SEQUENCES = ("initiator", "filler", "terminator", "closer")


def as_yaml(gadget: Gadget, agility: Agility, rotation: Rotation | None = None) -> str:
    """Writes a gadget as the text of a spec. Pass `rotation` only if it was certified for that one model alone."""

    def drawn(rows: list[str]) -> str:
        return "[" + ", ".join(f'"{row}"' for row in rows) + "]"

    entry = describe(gadget)
    floors = ", ".join(f"{{rows: {drawn(floor['rows'])}}}" for floor in entry["floors"])
    lines = ["kind: gadget"]
    if agility:
        lines.append(f"agility: {agility}")
    if rotation:
        lines.append(f"rotation: {rotation}")
    lines += [f"{key}: {' '.join(entry[key])}" for key in _SEQUENCES]
    lines.append("shape:  # top row first; # is wall")
    lines += [f"  {key}: {drawn(entry['shape'][key])}" for key in ("repeat", "base")]
    lines.append(f"floors: [{floors}]")
    return "\n".join(lines) + "\n"


def from_yaml(text: str, **more: Any) -> GadgetSpec:
    return GadgetSpec.model_validate(documents("", text)[0].data() | more)


@cache  # `gadget_for` needs them for each set of pieces.
def found_gadgets() -> tuple[GadgetSpec, ...]:
    """The bundled gadgets that the search found, simplest first, each followed by its mirror image."""

    def rank(spec: GadgetSpec) -> tuple[bool, int, int]:
        return bool(spec.named_rotation), len(spec.gadget.pieces), len(spec.gadget.sequence(1))

    kept = [from_yaml(path.read_text("utf-8"), name=path.stem) for path in found_gadget_files()]
    specs = []
    for spec in sorted(kept, key=rank):
        mirrored = as_yaml(spec.gadget.mirrored(), spec.agility, spec.named_rotation)
        specs += [spec, from_yaml(mirrored, name=f"{spec.name}-mirrored")]
    return tuple(specs)


@cache  # A spec asks each time that it needs its gadget.
def gadget_for(allowed: frozenset[Piece], key: Piece | None, rotation: Rotation) -> GadgetSpec | None:
    """A bundled gadget whose whole game needs only hard drops of the allowed pieces, or None if there is none.

    Unless `key` is given, a gadget whose key is neither LS nor RS is preferred.
    """
    by_key: dict[Piece, GadgetSpec] = {}
    for spec in found_gadgets():
        suits_rules = spec.agility == "hard-drop" and spec.named_rotation in (None, rotation)
        if suits_rules and allowed.issuperset(spec.gadget.pieces):
            unplanned = design_of(spec.gadget, spec.name, Plan({}))
            for ending in secure_endings(unplanned, allowed):
                by_key.setdefault(ending.key, spec)
    if key:
        return by_key.get(key)
    return next((by_key[each] for each in sorted(by_key, key=SNAKES.__contains__)), None)
