"""The figure of a gadget: is it complete, is it sound, and do the claimed lemmas hold?"""

from itertools import groupby

from ....proof.completeness import Completeness, completeness
from ....proof.plays import Search
from ....proof.soundness import Soundness, soundness
from ....spec.buckets import GadgetSpec
from ...drawings.bucket import bucket_grid, bucket_rows
from ...model.figure import Entry, Figure, Mark, Panel, Part, Table
from ...model.verdict import all_of, status_of
from .explorer import cheat_part
from .lemmas import lemma_verdict
from .survivors import Diagram
from .verdicts import complete_verdict, scope, sound_evidence, sound_verdict
from .witnesses import counterexample_parts, intended_parts, stuck_parts, witness_data


def _floors_part(spec: GadgetSpec, sound: list[Soundness], complete: list[Completeness]) -> Part:
    gadget = spec.gadget
    floors = [
        Panel(f"floor-{k}", bucket_grid(floor, bucket_rows(floor)).scene, f"Resting floor {k}.", f"Floor {k}")
        for k, floor in enumerate(gadget.floors, 1)
    ]
    rows: list[list[Entry]] = [
        [rotation.label, *(Mark(status_of(t), status_of(t)) for t in (c.complete, s.sound)), sound_evidence(s)]
        for rotation, s, c in zip(spec.rotations, sound, complete, strict=True)
    ]
    words = {"Initiator": gadget.initiator, "Filler": gadget.filler, "Terminator": gadget.terminator}
    text = " ".join(f"{name}: {' '.join(pieces)}." for name, pieces in words.items())
    return Part(
        "floors", "The gadget", floors, text, [Table("By model", ("Rotation", "Complete", "Sound", "Evidence"), rows)]
    )


def _deciding(truths: list[bool | None]) -> int:
    """The model that decides a verdict is the one shown."""
    return truths.index(all_of(truths))


def figure(spec: GadgetSpec) -> Figure:
    gadget = spec.gadget
    searches = [Search(gadget, rotation, spec.notches, spec.budget) for rotation in spec.rotations]
    sound, complete = list(map(soundness, searches)), list(map(completeness, searches))
    n, m = _deciding([r.sound for r in sound]), _deciding([r.complete for r in complete])
    verdicts, findings = [sound_verdict(spec, sound[n]), complete_verdict(spec, complete[m])], []
    for statement, clauses in groupby(spec.lemmas, lambda lemma: lemma.statement):
        verdict, found = lemma_verdict(statement, list(clauses), searches, scope(spec, ""))
        verdicts.append(verdict)
        findings += found
    parts = counterexample_parts(searches[n], sound[n]) + stuck_parts(searches[m], complete[m])
    if sound[n].stages:
        parts += Diagram(gadget, sound[n].stages, searches[n].rotation.kicks).parts()
    parts += intended_parts(searches[m], complete[m])
    if spec.explorer and (cheat := cheat_part(gadget, spec.rotation, spec.budget)):
        parts.append(cheat)
    parts.append(_floors_part(spec, sound, complete))
    example = (witness := sound[n].counterexample) and witness_data(witness)
    results = {
        "complete": complete[m].complete,
        "sound": sound[n].sound,
        "counterexample": example,
        "notches": spec.notches,
    }
    return Figure("A gadget", parts, verdicts, results, gadget.pieces, findings)
