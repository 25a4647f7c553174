"""The figure of a gadget: is it complete, is it sound, and do the claimed lemmas hold?"""

from typing import Any

from ....proof.certificates.certificate import Proof
from ....proof.gadgets.completeness import Completeness, completeness
from ....proof.gadgets.soundness import Soundness
from ....spec.kinds.buckets import GadgetSpec
from ...drawings.analyses.proof import proof_parts
from ...drawings.bucket import bucket_grid, bucket_rows
from ...model.figure import Entry, Figure, Mark, Panel, Part, Table
from ...model.verdict import all_of, status_of
from ...proofs import Shared, judged_sound, searches_for
from .explorer import cheat_part
from .lemmas import add_lemmas
from .survivors import Diagram, opening_part
from .verdicts import complete_verdict, proved_evidence, sound_evidence, sound_verdict
from .witnesses import counterexample_parts, intended_parts, stuck_parts, witness_data


def _mark(truth: bool | None) -> Mark:
    status = status_of(truth)
    return Mark(status, status)


def _floors_part(spec: GadgetSpec, sound: list[Soundness], complete: list[Completeness], proof: Proof | None) -> Part:
    gadget = spec.gadget
    floors = []
    for k, floor in enumerate(gadget.floors, 1):
        grid = bucket_grid(floor, bucket_rows(floor))
        floors.append(Panel(f"floor-{k}", grid.scene, f"Resting floor {k}.", f"Floor {k}"))
    rows: list[list[Entry]] = []
    for rotation, its_soundness, its_completeness in zip(spec.rotations, sound, complete, strict=True):
        evidence = proved_evidence(proof) if proof else sound_evidence(its_soundness)
        rows.append([rotation.label, _mark(its_completeness.complete), _mark(its_soundness.sound), evidence])
    table = Table("By model", ("Rotation", "Complete", "Sound", "Evidence"), rows)
    words = {"Initiator": gadget.initiator, "Filler": gadget.filler, "Terminator": gadget.terminator}
    text = " ".join(f"{name}: {' '.join(pieces)}." for name, pieces in words.items())
    return Part("floors", "The gadget", floors, text, [table])


def _deciding(truths: list[bool | None]) -> int:
    """The index of the rotation model to show: the first that fails, else the first undecided, else the first."""
    return truths.index(all_of(truths))


def _results(spec: GadgetSpec, sound: Soundness, complete: Completeness, proof: Proof | None) -> dict[str, Any]:
    return {
        "complete": complete.complete,
        "sound": sound.sound,
        "certified": bool(proof),
        "counterexample": witness_data(sound.counterexample) if sound.counterexample else None,
        "notches": spec.notches,
        "windows": len(proof["rulings"]) if proof else None,
        "buckets": proof["buckets"] if proof else None,
    }


def _shows_proof(spec: GadgetSpec) -> bool:
    of_the_proof = ("windows", "alive", "analysis", "worked", "shapes", "machine")
    return not spec.show or any(name.lower() in of_the_proof for name in spec.show)


def figure(spec: GadgetSpec, shared: Shared) -> Figure:
    gadget = spec.gadget
    searches = searches_for(spec, spec.rotations)
    sound_by_model, proof = judged_sound(spec, searches, shared, spec.open_top)
    complete_by_model = [completeness(search) for search in searches]
    sound_model = _deciding([result.sound for result in sound_by_model])
    complete_model = _deciding([result.complete for result in complete_by_model])
    sound = sound_by_model[sound_model]
    complete = complete_by_model[complete_model]

    parts = counterexample_parts(searches[sound_model], sound)
    parts += stuck_parts(searches[complete_model], complete)
    if sound.stages:
        parts += Diagram(gadget, sound.stages).parts(searches[sound_model])
    parts += intended_parts(searches[complete_model], complete)
    for part in parts:
        part.shows = "complete" if part.name in ("stuck", "intended") else "sound"
    if spec.explorer:
        cheat = cheat_part(gadget, searches[0].rules, spec.budget, proof)
        if cheat:
            parts.append(cheat)
    parts.append(_floors_part(spec, sound_by_model, complete_by_model, proof))

    results = _results(spec, sound, complete, proof)
    verdicts = [sound_verdict(spec, sound, proof), complete_verdict(spec, complete)]
    made = Figure("A gadget", parts, verdicts, results, gadget.pieces, note=spec.credit)
    if sound.stages:
        made.extras["opening"] = lambda: opening_part(gadget, sound.stages)
    if proof:
        made.certificates[""] = proof["certificate"]
        if _shows_proof(spec):
            made.parts += proof_parts(gadget, proof)
    add_lemmas(made, spec, searches, proof)
    return made
