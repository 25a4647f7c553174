"""Soundness and completeness, in words."""

from ....draw.layout import plural
from ....proof.certificates.certificate import Proof
from ....proof.gadgets.completeness import Completeness
from ....proof.gadgets.soundness import Soundness
from ....spec.kinds.buckets import GadgetSpec
from ...model.verdict import Verdict, status_of
from ...model.words import hands, models, repeats
from ...proofs import proved_scope


def sound_evidence(result: Soundness) -> str:
    witness = result.counterexample
    if witness:
        used = len(witness.starts)
        how = "leaves its bucket out of shape"
        if used > 1:
            how = f"spreads the number {witness.number} over {used} buckets"
        return f"A refereed play {how}, and every bucket can still be filled."
    if result.sound is None:
        return f"Not settled: {result.why_undecided}."
    if all(result.playable):
        outcome = "only the intended play survives the terminator"
    elif any(result.playable):
        unplayable = result.playable.index(False) + 1
        outcome = f"no other play survives the terminator; for the number {unplayable}, none does"
    else:
        outcome = "no play at all survives the terminator, so the gadget is sound only because it cannot be played"
    most = max(len(stage.survivors) for stage in result.stages)
    if not most:
        return "The first piece already leaves a bucket unfillable, so no play at all survives, honest or not."
    return (
        f"At most {plural(most, 'configuration')} can be alive at once. "
        f"After {plural(result.repeats_after or 0, 'filler')} they repeat, which covers every number, and {outcome}."
    )


def complete_evidence(result: Completeness) -> str:
    if result.complete is None:
        missing = f"filling of floor {result.floor}" if result.floor else "play"
        return f"Undecided: no {missing} was found within the search's limits; raise `budget` in the spec."
    if result.complete:
        return "The referee replayed a play from each floor, for every number up to where the buckets' shapes repeat."
    if result.unfillable:
        return f"Floor {result.floor} itself can never be filled, at any height: {result.unfillable}."
    return f"For the number {result.fails_at}, no play from floor {result.floor} of a tall bucket leaves it at rest."


def scope(spec: GadgetSpec, numbers: str = ", any number") -> str:
    bound = f"pieces land within {repeats(spec.gadget.shape, spec.notches)} of a bucket's floor"
    agility = f", with {hands(spec.agility)}" if spec.agility else ""
    return f"{models(spec.rotations)}{agility}; any number of buckets{numbers}; {bound}"


def proved_evidence(proof: Proof) -> str:
    ending = "only the intended play survives the terminator"
    if not proof["playable"]:
        ending = "no play at all survives the terminator, so the gadget is sound only because it cannot be played"
    return (
        f"Proved: the checker accepted a certificate of {plural(len(proof['rulings']), 'dead window')}. It met "
        f"{plural(proof['buckets'], 'bucket')}, each standing for all lengths of its untouched stretches, and {ending}."
    )


def sound_verdict(spec: GadgetSpec, result: Soundness, proof: Proof | None) -> Verdict:
    claim = "The gadget is sound: a number's pieces must all go into one bucket"
    cited = ("Lemma 5.14",) if spec.gadget.is_the_papers else ()
    if proof:
        everything = proved_scope(proof["certificate"], "any number of buckets, any height, any number")
        return Verdict("sound", "holds", claim, everything, proved_evidence(proof), cited)
    evidence = sound_evidence(result)
    if spec.certify and result.sound is not False:
        evidence += " No certificate for every size was found."
    return Verdict("sound", status_of(result.sound), claim, scope(spec), evidence, cited, bounded=True)


def complete_verdict(spec: GadgetSpec, result: Completeness) -> Verdict:
    claim = "The gadget is complete: any number can go into one bucket, and leave it at rest"
    return Verdict("complete", status_of(result.complete), claim, scope(spec), complete_evidence(result), bounded=True)
