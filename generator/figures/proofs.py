"""Proofs for every size. Many specs need the same one, so each is found once and remembered."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ..cache import Cache
from ..proof.certificates.certificate import Certificate, Proof, checked, prove, reflected
from ..proof.certificates.prover import describe
from ..proof.gadgets import search
from ..proof.gadgets.gadget import Gadget
from ..proof.gadgets.search import Search
from ..proof.gadgets.soundness import Soundness, soundness
from ..resources import kept_certificate_files
from ..rules.rotation import Rotation
from ..spec.kinds.buckets import GadgetSpec
from ..spec.kinds.valves import ValveSpec
from ..verify_valve import Broken, Checked, Refused, verify
from .model.words import models


class Shared:
    """What the figures of one run have in common: a cache, and the proofs in it."""

    def __init__(self, cache: Cache) -> None:
        self.cache = cache

    @cached_property  # Every request for a proof looks here.
    def _kept_certificates(self) -> dict[tuple[str, tuple[str, ...], bool], Certificate]:
        """The bundled certificates, by gadget, rotation models and open top. None is trusted until it is checked."""
        certificates = [json.loads(path.read_bytes()) for path in kept_certificate_files()]
        return {(json.dumps(c["gadget"]), tuple(c["models"]), c.get("open_top") is True): c for c in certificates}

    def proof_of(
        self, gadget: Gadget, rotations: Sequence[Rotation], limit: int = search.BUDGET, open_top: bool = False
    ) -> Proof | None:
        """A proof that the gadget is sound for every size under these rotation models, or None if none is found.

        With `open_top` it is of the stronger statement that a timer needs. A proof for all four models is tried first,
        since every spec with this gadget can share it.
        """
        own = tuple(rotation for rotation in Rotation if rotation in rotations)
        for_many = self._for_models(gadget, self._widest(gadget, own, open_top), limit, open_top)
        return for_many or self._for_models(gadget, own, limit, open_top)

    def valve_check(self, spec: ValveSpec) -> Checked | Broken | Refused:
        """What the checker makes of a valve."""
        try:
            key = ("valve", json.dumps(spec.design), spec.budget)
            return self.cache.remembered(key, lambda: verify(spec.design, spec.budget))
        except (Broken, Refused) as failure:
            return failure

    def _widest(self, gadget: Gadget, own: tuple[Rotation, ...], open_top: bool) -> tuple[Rotation, ...]:
        """The models to try first: all four, unless a bundled certificate shows that the gadget has only fewer."""
        wanted = (_spelled(gadget), open_top)
        for spelled, kept_models, kept_top in self._kept_certificates:
            if (spelled, kept_top) == wanted and set(own) <= set(kept_models):
                return tuple(map(Rotation, kept_models))
        return tuple(Rotation)

    def _for_models(self, gadget: Gadget, rotations: tuple[Rotation, ...], limit: int, open_top: bool) -> Proof | None:
        key = ("proof", _spelled(gadget), rotations, limit, open_top)
        return self.cache.remembered(key, lambda: self._find(gadget, rotations, limit, open_top))

    def _find(self, gadget: Gadget, rotations: tuple[Rotation, ...], limit: int, open_top: bool) -> Proof | None:
        kept = self._kept_certificates.get((_spelled(gadget), rotations, open_top))
        # A spec that lowers its budget wants to see what the search finds within it, so gets no bundled proof.
        proof = checked(kept, limit) if kept and limit >= search.BUDGET else None
        if proof:
            return proof
        # Of a gadget and its mirror image only one is searched, whichever is asked for.
        if _spelled(gadget.mirrored()) < _spelled(gadget) and len(rotations) == len(Rotation):
            mirrored = self._for_models(gadget.mirrored(), rotations, limit, open_top)
            proof = reflected(mirrored, gadget, limit) if mirrored else None
            if proof:
                return proof
        return prove(gadget, rotations, limit, open_top)


def _spelled(gadget: Gadget) -> str:
    return json.dumps(describe(gadget))


def proved_scope(certificate: Certificate, sizes: str = "every size") -> str:
    top = "; with an open top" if certificate.get("open_top") else ""
    return f"{models([Rotation(name) for name in certificate['models']])}{top}; {sizes}"


def searches_for(spec: GadgetSpec, rotations: Sequence[Rotation]) -> list[Search]:
    return [Search(spec.gadget, rotation, spec.notches, spec.budget, spec.agility) for rotation in rotations]


def judged_sound(
    spec: GadgetSpec, searches: list[Search], shared: Shared, open_top: bool
) -> tuple[list[Soundness], Proof | None]:
    """Decides a gadget's soundness under each search's rotation model, and returns its proof too, if one is found.

    The bounded search runs first, because it is what is drawn, and it finds a counterexample sooner than a proof fails.
    """
    first = soundness(searches[0])
    if spec.certify and first.sound is not False:
        proof = shared.proof_of(spec.gadget, [each.rotation for each in searches], spec.budget, open_top)
        if proof:
            return [replace(first, sound=True)] * len(searches), proof
    return [first, *map(soundness, searches[1:])], None
