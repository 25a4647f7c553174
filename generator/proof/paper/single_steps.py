"""Single steps of the paper's argument, for all notch indices and all heights, as claims for the checker."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

from ...rules.rotation import Rotation
from ...verify import Checker, Rejected, picture, verify
from ...verify import Configuration as Words
from ..buckets.bucket import Cavity, paper_shape
from ..buckets.families import FAMILIES, name_of
from ..certificates.certificate import Certificate, Proof, as_word, cavity_of
from ..certificates.prover import Prover
from ..gadgets.gadget import Gadget, Pieces

STEPS = 150_000
Group = tuple[str, ...]


class Claim(NamedTuple):
    name: str
    start: Sequence[str]  # the family of each disturbed bucket
    pieces: Pieces
    alone: bool  # whether the pieces must go into these buckets


class Settled(NamedTuple):
    certificate: Certificate
    ends: list[list[tuple[Group, bool]]]  # per claim: each kind of configuration left, and whether it can be valid


def _heights(checker: Checker, form: bytes) -> set[bytes]:
    shape = checker.shape
    return {shape.collapse(form + shape.period * periods) for periods in range(shape.K + 1)}


def _pictures(configurations: set[Words], width: int) -> list[list[list[str]]]:
    return [[picture(bucket, width) for bucket in configuration] for configuration in sorted(configurations)]


def _members(prover: Prover, name: str) -> set[bytes]:
    """Every bucket of the named family, at every height, in the checker's collapsed notation.

    2K + 2 notches are enough for each gap between hanging pieces to take every length up to K.
    """
    members = FAMILIES[name].members(2 * prover.shape.K + 2)
    forms = {as_word(bucket.shape, bucket.form) for _, _, bucket in members}
    return {bucket for form in forms for bucket in _heights(prover, form)}


def _group(configuration: Words) -> Group:
    shape = paper_shape()
    names = (name_of(shape.form(cavity_of(shape, bucket))) for bucket in configuration)
    return tuple(sorted(name.family if name else "unnamed" for name in names))


def _lasting_buckets(proof: Proof) -> set[bytes]:
    return {bucket for step in proof["steps"] for configuration in step["lasting"] for bucket in configuration}


def _entry(claim: Claim, starts: set[Words], ends: set[Words], width: int) -> dict[str, Any]:
    """The claim as plain data for a certificate."""
    return {
        "name": claim.name,
        "pieces": list(map(str, claim.pieces)),
        "alone": claim.alone,
        "from": _pictures(starts, width),
        "to": _pictures(ends, width),
    }


def _kinds(ends: set[Words], proof: Proof, alone: bool) -> list[tuple[Group, bool]]:
    """Each kind of configuration among the ends, and whether it can be valid.

    With `alone`, an end can be valid if its bucket occurs in any play that gets to the end of a number.
    """
    lasting: set[Words]
    if alone:
        lasting = {(bucket,) for bucket in _lasting_buckets(proof)}
    else:
        lasting = {configuration for step in proof["steps"] for configuration in step["lasting"]}
    return sorted({(_group(end), end in lasting) for end in ends})


def settle(gadget: Gadget, proof: Proof, rotations: Sequence[Rotation], claims: Sequence[Claim]) -> Settled | None:
    """Works out which configurations each claim's pieces can leave, with a certificate that the checker accepts.

    `proof` is the gadget's own, and tells which of them can be valid. Returns None if the checker rejects the claims,
    or one of them uses a piece that the gadget lacks.
    """
    if any(not set(claim.pieces) <= set(gadget.pieces) for claim in claims):
        return None
    known = proof["certificate"]
    entries = []
    kinds = []
    try:
        prover = Prover(gadget, rotations, known["K"], STEPS, known["windows"])
        prover.searched = {bucket for step in proof["steps"] for alive in step["alive"] for bucket in alive}
        for claim in claims:
            choices = [_members(prover, family) for family in claim.start]
            starts = {tuple(sorted(buckets)) for buckets in product(*choices)}
            ends = prover.play(starts, claim.pieces, claim.alone)
            entries.append(_entry(claim, starts, ends, prover.shape.width))
            kinds.append(_kinds(ends, proof, claim.alone))
        certificate = prover.certificate() | {"claims": entries}
        verify(certificate)
    except Rejected:
        return None
    return Settled(certificate, kinds)


def can_last(gadget: Gadget, proof: Proof, form: Cavity) -> bool:
    """Whether a bucket of this form, at any height, occurs in a play that gets to the end of a number."""
    checker = Checker(proof["certificate"])
    heights = _heights(checker, as_word(gadget.shape, form))
    return bool(heights & (checker.resting | _lasting_buckets(proof)))
