"""The gadgets that come with tetrisproof, and how a gadget is written as a spec."""

from collections.abc import Collection, Iterable
from functools import cache
from operator import itemgetter
from typing import Any

from ...proof.certificates.prover import describe
from ...proof.gadgets.gadget import Gadget
from ...proof.gadgets.planning import design_of
from ...proof.instances.lock import secure_endings
from ...reduction.construction import Reduction
from ...reduction.design import Plan
from ...reduction.ending import SNAKES
from ...reduction.timer import LOCKS
from ...resources import found_gadget_files
from ...rules.moves import Agility
from ...rules.pieces import Piece
from ...rules.rotation import Rotation
from ..files.document import documents
from .buckets import GadgetSpec

_SEQUENCES = ("initiator", "filler", "terminator", "closer")


def as_yaml(gadget: Gadget, agility: Agility, rotation: Rotation | None = None, open_top: bool = False) -> str:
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
    if open_top:
        lines.append("open_top: true")
    lines += [f"{key}: {' '.join(entry[key])}" for key in _SEQUENCES]
    lines.append("shape:  # top row first; # is wall")
    lines += [f"  {key}: {drawn(entry['shape'][key])}" for key in ("repeat", "base")]
    lines.append(f"floors: [{floors}]")
    return "\n".join(lines) + "\n"


def from_yaml(text: str, **more: Any) -> GadgetSpec:
    return GadgetSpec.model_validate(documents("", text)[0].data() | more)


@cache  # `gadget_for` needs them for each set of pieces.
def found_gadgets() -> tuple[GadgetSpec, ...]:
    """The bundled gadgets that the search found, each followed by its mirror image.

    The simplest come first, except that those in the folder `later` come last, so that they change no set's game.
    """
    ranked = []
    for path in found_gadget_files():
        spec = from_yaml(path.read_text("utf-8"), name=path.stem)
        size = (len(spec.gadget.pieces), len(spec.gadget.sequence(1)))
        ranked.append(((path.parent.name == "later", bool(spec.named_rotation), size), spec))
    specs = []
    for _, spec in sorted(ranked, key=itemgetter(0)):
        mirrored = as_yaml(spec.gadget.mirrored(), spec.agility, spec.named_rotation, spec.open_top)
        specs += [spec, from_yaml(mirrored, name=f"{spec.name}-mirrored", models=spec.models or None)]
    return tuple(specs)


def gadgets_under(rotation: Rotation) -> list[GadgetSpec]:
    """The found gadgets that are certified for this rotation model. One that names no model is for all four."""
    return [spec for spec in found_gadgets() if not spec.named_rotation or rotation in spec.rotations]


def keys_for(spec: GadgetSpec, allowed: Collection[Piece], lock: type[Reduction]) -> list[Piece]:
    """The allowed pieces that can be the key of this gadget's game, with this sort of lock."""
    unplanned = design_of(spec.gadget, spec.name, Plan({}))
    return [ending.key for ending in secure_endings(unplanned, allowed, lock)]


def _best(gadgets: Iterable[GadgetSpec], allowed: frozenset[Piece], key: Piece | None) -> GadgetSpec | None:
    """The gadget that best makes a whole game of the allowed pieces, or None if none of them makes one.

    A game without a timer is preferred, and then, unless `key` is given, one whose key is neither LS nor RS.
    """
    usable = [spec for spec in gadgets if allowed.issuperset(spec.gadget.pieces)]
    for lock in LOCKS:
        by_key: dict[Piece, GadgetSpec] = {}
        for spec in usable:
            if spec.open_top or not lock.needs_open_top:
                for each in keys_for(spec, allowed, lock):
                    by_key.setdefault(each, spec)
        keys = [each for each in sorted(by_key, key=SNAKES.__contains__) if key in (None, each)]
        if keys:
            return by_key[keys[0]]
    return None


@cache  # A spec asks each time that it needs its gadget.
def gadget_for(allowed: frozenset[Piece], key: Piece | None, rotation: Rotation) -> GadgetSpec | None:
    """A bundled gadget whose whole game needs only hard drops of the allowed pieces, or None if there is none."""
    return _best((spec for spec in gadgets_under(rotation) if spec.agility == "hard-drop"), allowed, key)


def passed_over(allowed: frozenset[Piece], key: Piece | None, rotation: Rotation) -> GadgetSpec | None:
    """A bundled gadget that makes a game of the allowed pieces, but only with slides or under other rotation models."""
    return _best(gadgets_under(rotation), allowed, key) or _best(found_gadgets(), allowed, key)
