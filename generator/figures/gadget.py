"""The figure of a gadget: is it complete, is it sound, and do the claimed lemmas hold?"""

from itertools import accumulate, groupby

from generator.draw.grid import Axis
from generator.draw.layout import number, plural, row
from generator.draw.theme import tone
from generator.figures import explorer
from generator.figures.figure import (
    Entry,
    Figure,
    Finding,
    Mark,
    Panel,
    Plate,
    Play,
    Table,
    Verdict,
    all_of,
    listed,
    models,
    status_of,
)
from generator.figures.sketch import WORDS, bucket_grid, bucket_rows
from generator.figures.survivors import Diagram, as_bucket, group
from generator.proof.configurations import FAMILIES
from generator.proof.fillability import OutOfBudget
from generator.proof.gadget import Gadget
from generator.proof.judgement import judged_by
from generator.proof.soundness import Completeness, Configuration, Search, Soundness, Witness
from generator.spec.buckets import GadgetSpec, Lemma
from generator.spec.source import slug


def _witness_plate(name: str, title: str, text: str, search: Search, witness: Witness) -> Plate:
    """A play of one number, a colour for each phase, with each bucket's verdict under it."""
    phases = search.gadget.phases(witness.number)
    tones = [n for n, (_, pieces) in enumerate(phases) for _ in pieces]
    starts = accumulate((len(pieces) for _, pieces in phases), initial=0)
    chapters = [(start, phase) for start, (phase, _) in zip(starts, phases, strict=False) if start < len(witness.steps)]
    rows = Axis((0, max(bucket.height for bucket in witness.ends) + 3))
    panels = []
    for j, bucket in enumerate(witness.ends):
        own = [(n, cells) for n, (at, _, cells) in enumerate(witness.steps) if at == j]
        grid = bucket_grid(witness.starts[j], rows, cell=15)
        for n, cells in own:
            grid.piece(cells, tone(tones[n]))
        verdict = judged_by(search.judge, bucket)
        if verdict.fillable:
            verdict.filling(search.rotation)
        took, word = f"took {plural(len(own), 'piece')}", WORDS[verdict.fillable]
        rest = "at rest" if bucket.form in search.rests else "not at rest"
        description = f"Bucket {j + 1} {took}, and is {word} and {rest}."
        panels.append(
            Panel(
                f"{name}-bucket-{j + 1}",
                grid.scene,
                description,
                f"Bucket {j + 1}",
                status_of(verdict.fillable),
                word,
                rest,
                took,
            )
        )
    return Plate(name, title, panels, text, play=Play(witness.replay, chapters, tones.__getitem__))


def _configuration_panel(name: str, gadget: Gadget, configuration: Configuration) -> Panel:
    buckets = [as_bucket(gadget, form) for form in configuration]
    words = " + ".join(group(gadget, configuration))
    return Panel(name, row([bucket_grid(b, bucket_rows(b)).scene for b in buckets], 8), f"{words}.", note=words)


def _lemma(statement: str, parts: list[Lemma], searches: list[Search], scope: str) -> tuple[Verdict, list[Finding]]:
    gadget, claims, seen, strays = searches[0].gadget, [], [], list[Configuration]()
    truth: bool | None = None if any(search.rotation.kicks for search in searches) else True
    for part in parts:
        start = tuple(sorted(FAMILIES[name].floors[0].form for name in part.start))
        allowed = {tuple(sorted(names)) for names in part.only}
        try:
            ends = {c for search in searches for c in search.play(start, part.pieces)}
        except OutOfBudget:
            truth, ends = None, set()
        strays += sorted(c for c in ends if group(gadget, c) not in allowed)
        only = " or ".join(" + ".join(names) for names in part.only)
        origin = " + ".join(part.start) or "buckets at rest"
        claims.append(
            f"from {origin}, {' '.join(part.pieces)} " + (f"can lead only to {only}" if only else "cannot be played")
        )
        seen.append(listed(sorted({" + ".join(group(gadget, c)) for c in ends}) or ["nothing"]))
    claim, evidence = f"{statement}: {'; '.join(claims)}", f"The search ends with {'; and with '.join(seen)}."
    witness = [_configuration_panel(slug(f"{statement} stray"), gadget, c) for c in strays[:1]]
    findings = [Finding(statement, "argument", f"{claim}.", evidence, witness)] if strays else []
    return Verdict(status_of(False if strays else truth), claim, scope, evidence, (statement,), True), findings


def _sound_evidence(result: Soundness) -> str:
    if witness := result.counterexample:
        used = len(witness.starts)
        how = (
            f"spreads the number {witness.number} over {used} buckets" if used > 1 else "leaves its bucket out of shape"
        )
        return f"A refereed play {how}, and every bucket can still be filled."
    if result.sound is None:
        return f"Not settled: {result.why_undecided}."
    return (
        f"At most {number(max(len(stage.survivors) for stage in result.stages))} configurations are alive at once. "
        f"After {plural(result.repeats_after or 0, 'filler')} they repeat, which covers every number, and only the "
        "intended play survives the terminator."
    )


def _complete_evidence(result: Completeness) -> str:
    if result.complete is None:
        return "Undecided: no play was found within the search's limits; raise `budget` in the spec."
    if result.complete:
        return "A play exists from each resting floor, for every number up to where the buckets' shapes repeat."
    return f"For the number {result.fails_at}, no play in one bucket leaves it at rest."


def figure(spec: GadgetSpec) -> Figure:
    gadget = spec.gadget
    searches = [Search(gadget, rotation, spec.notches, spec.budget) for rotation in spec.rotations]
    sound = [search.soundness() for search in searches]
    complete = [search.completeness() for search in searches]
    is_sound, is_complete = all_of([r.sound for r in sound]), all_of([r.complete for r in complete])
    # The model that decides a verdict is the one shown.
    n, m = [r.sound for r in sound].index(is_sound), [r.complete for r in complete].index(is_complete)
    setting = f"{models(spec.rotations)}; any number of buckets"
    bound = f"pieces land within {spec.notches} notches of a bucket's floor"
    scope = f"{setting}, any number; {bound}"
    verdicts = [
        Verdict(
            status_of(is_sound),
            "Sound: a number's pieces must all go into one bucket",
            scope,
            _sound_evidence(sound[n]),
            ("Lemma 5.14",),
            True,
        ),
        Verdict(
            status_of(is_complete),
            "Complete: they can all go into one bucket, and leave it at rest",
            scope,
            _complete_evidence(complete[m]),
            bounded=True,
        ),
    ]
    findings: list[Finding] = []
    for statement, parts in groupby(spec.lemmas, lambda lemma: lemma.statement):
        verdict, found = _lemma(statement, list(parts), searches, f"{setting}; {bound}")
        verdicts.append(verdict)
        findings += found

    plates, counterexample, shown = [], sound[n].counterexample, complete[m].witness
    if counterexample:
        plates.append(
            _witness_plate("counterexample", "A way to cheat", _sound_evidence(sound[n]), searches[n], counterexample)
        )
    if shown and is_complete is False:
        text = f"{_complete_evidence(complete[m])} This play gets as far as any: {plural(len(shown.steps), 'piece')}."
        plates.append(_witness_plate("stuck", "Where it sticks", text, searches[m], shown))
        if left := gadget.sequence(shown.number)[len(shown.steps) :]:
            plates[-1].panels[0].reason = f"but the next {left[0]} ruins it"
    if sound[n].stages:
        plates += Diagram(gadget, sound[n].stages, searches[n].rotation.kicks).plates()
    if shown and is_complete:
        text = (
            f"The number {shown.number} in one bucket, with a colour for each phase. The search found this play, "
            "and the referee replayed it."
        )
        plates.append(_witness_plate("intended", "The intended play", text, searches[m], shown))
    if spec.explorer and (cheat := explorer.plate(gadget, spec.rotation)):
        plates.append(cheat)
    floors = [
        Panel(f"floor-{k}", bucket_grid(floor, bucket_rows(floor)).scene, f"Resting floor {k}.", f"Floor {k}")
        for k, floor in enumerate(gadget.floors, 1)
    ]
    rows: list[list[Entry]] = [
        [
            search.rotation.label,
            Mark(status_of(c.complete), status_of(c.complete)),
            Mark(status_of(s.sound), status_of(s.sound)),
            _sound_evidence(s),
        ]
        for search, s, c in zip(searches, sound, complete, strict=True)
    ]
    text = (
        f"Initiator: {' '.join(gadget.initiator)}. Filler: {' '.join(gadget.filler)}. Terminator: "
        f"{' '.join(gadget.terminator)}."
    )
    plates.append(
        Plate(
            "floors",
            "The gadget",
            floors,
            text,
            [Table("By model", ("Rotation", "Complete", "Sound", "Evidence"), rows)],
        )
    )
    example = counterexample and {
        "number": counterexample.number,
        "rotation": searches[n].rotation,
        "buckets": [sorted(start.filled) for start in counterexample.starts],
        "placements": [{"bucket": at + 1, "piece": piece, "cells": cells} for at, piece, cells in counterexample.steps],
    }
    results = {"complete": is_complete, "sound": is_sound, "counterexample": example, "notches": spec.notches}
    return Figure("A gadget", plates, verdicts, results, gadget.pieces, findings)
