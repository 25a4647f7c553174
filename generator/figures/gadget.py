"""The figure of a gadget: is it complete, is it sound, and do the claimed lemmas hold?"""

from collections.abc import Iterable
from itertools import accumulate, groupby

from generator.draw.grid import Axis
from generator.draw.layout import plural, row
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
from generator.figures.sketch import WORDS, bucket_grid, bucket_rows, judged_panel
from generator.figures.survivors import Diagram, as_bucket, group
from generator.proof import validity
from generator.proof.budget import OutOfBudget
from generator.proof.completeness import Completeness, completeness
from generator.proof.configurations import FAMILIES
from generator.proof.gadget import Gadget
from generator.proof.judgement import judged_by
from generator.proof.plays import Configuration, Remainder, Search
from generator.proof.soundness import Soundness, soundness
from generator.proof.witness import Witness
from generator.spec.buckets import GadgetSpec, Lemma
from generator.spec.source import slug


def _witness_plate(name: str, title: str, text: str, search: Search, witness: Witness) -> Plate:
    """A play of one number, a colour for each phase, with each bucket's verdict under it."""
    phases = search.gadget.phases(witness.number)
    tones = [n for n, (_, pieces) in enumerate(phases) for _ in pieces]
    starts = accumulate((len(pieces) for _, pieces in phases), initial=0)
    chapters = [(start, phase) for start, (phase, _) in zip(starts, phases, strict=False) if start < len(witness.steps)]
    high = max(bucket.height for bucket in witness.ends) + 3
    panels = []
    for j, bucket in enumerate(witness.ends):
        own = [(n, cells) for n, (at, _, cells) in enumerate(witness.steps) if at == j]
        top = high if bucket.notches is None else bucket.shape.top(bucket.notches)
        grid = bucket_grid(witness.starts[j], Axis((0, top)), cell=15)
        for n, cells in own:
            grid.piece(cells, tone(tones[n]))
        verdict = judged_by(search.judge, bucket)
        if verdict.fillable:
            verdict.filling(search.rotation)
        took, word = f"took {plural(len(own), 'piece')}", WORDS[verdict.fillable]
        rest = "at rest" if search.at_rest(bucket) else "not at rest"
        took += f"; it ends after {plural(bucket.notches, 'notch')}" if bucket.notches is not None else ""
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
    buckets = [as_bucket(gadget, remainder) for remainder in configuration]
    words = " + ".join(group(gadget, configuration))
    return Panel(name, row([bucket_grid(b, bucket_rows(b)).scene for b in buckets], 8), f"{words}.", note=words)


def _names(gadget: Gadget, configurations: Iterable[Configuration]) -> str:
    return listed(sorted({" + ".join(group(gadget, c)) for c in configurations}) or ["nothing"])


def _lemma(statement: str, parts: list[Lemma], searches: list[Search], scope: str) -> tuple[Verdict, list[Finding]]:
    """A lemma lists the valid outcomes. One that it omits refutes it, unless the pieces to come must ruin that one."""
    gadget, claims, seen, strays = searches[0].gadget, [], [], dict[Configuration, bool]()
    decided = not any(search.rotation.kicks for search in searches)
    for part in parts:
        start = tuple(sorted(Remainder(FAMILIES[name].floors[0].form) for name in part.start))
        allowed, ends = {tuple(sorted(names)) for names in part.only}, dict[Configuration, bool]()
        try:
            for search in searches:
                for end, doomed in validity.outcomes(search, start, part.pieces).items():
                    ends[end] = doomed and ends.get(end, True)
        except OutOfBudget:
            decided = False
        strays |= {c: ends[c] for c in sorted(ends) if group(gadget, c) not in allowed}
        only = " or ".join(" + ".join(names) for names in part.only)
        outcome = f"ends in {only} if it is played validly" if only else "has no valid play"
        claims.append(f"from {' + '.join(part.start) or 'buckets at rest'}, {' '.join(part.pieces)} {outcome}")
        seen.append(_names(gadget, ends))
    claim, evidence = f"{statement}: {'; '.join(claims)}", f"The search ends with {'; and with '.join(seen)}."
    refuting = [c for c, doomed in strays.items() if not doomed]
    if strays and not refuting:
        evidence += (
            f" The lemma omits {_names(gadget, strays)}, which the pieces to come always ruin, so it is not valid."
        )
    witness = [_configuration_panel(slug(f"{statement} stray"), gadget, c) for c in [*refuting, *strays][:1]]
    finding = Finding(statement, "argument" if refuting else "gap", f"{claim}.", evidence, witness, closed=not refuting)
    status = status_of(False if refuting else decided or None)
    return Verdict(status, claim, scope, evidence, (statement,), True), [finding] * bool(strays)


def _sound_evidence(result: Soundness) -> str:
    if witness := result.counterexample:
        used = len(witness.starts)
        how = (
            f"spreads the number {witness.number} over {used} buckets" if used > 1 else "leaves its bucket out of shape"
        )
        return f"A refereed play {how}, and every bucket can still be filled."
    if result.sound is None:
        return f"Not settled: {result.why_undecided}."
    if all(result.playable):
        outcome = "only the intended play survives the terminator"
    elif any(result.playable):
        outcome = f"no other play survives the terminator; for the number {result.playable.index(False) + 1}, none does"
    else:
        outcome = "no play at all survives the terminator, so the gadget is sound only because it cannot be played"
    if not (most := max(len(stage.survivors) for stage in result.stages)):
        return "The first piece already leaves a bucket unfillable, so no play at all survives, honest or not."
    return (
        f"At most {plural(most, 'configuration')} can be alive at once. "
        f"After {plural(result.repeats_after or 0, 'filler')} they repeat, which covers every number, and {outcome}."
    )


def _complete_evidence(result: Completeness) -> str:
    if result.complete is None:
        missing = f"filling of floor {result.floor}" if result.floor else "play"
        return f"Undecided: no {missing} was found within the search's limits; raise `budget` in the spec."
    if result.complete:
        return "The referee replayed a play from each floor, for every number up to where the buckets' shapes repeat."
    if result.unfillable:
        return f"Floor {result.floor} itself can never be filled, at any height: {result.unfillable}."
    return f"For the number {result.fails_at}, no play from floor {result.floor} of a tall bucket leaves it at rest."


def figure(spec: GadgetSpec) -> Figure:
    gadget = spec.gadget
    searches = [Search(gadget, rotation, spec.notches, spec.budget) for rotation in spec.rotations]
    sound = [soundness(search) for search in searches]
    complete = [completeness(search) for search in searches]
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
            ("Lemma 5.14",) * gadget.is_the_papers,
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
    if (floor := complete[m].floor) and complete[m].unfillable:
        panel = judged_panel("stuck-bucket-1", judged_by(searches[m].judge, gadget.floors[floor - 1]))
        plates.append(Plate("stuck", "A floor that cannot be filled", [panel], _complete_evidence(complete[m])))
    if sound[n].stages:
        plates += Diagram(gadget, sound[n].stages, searches[n].rotation.kicks).plates()
    if shown and is_complete:
        text = (
            f"The number {shown.number} in one bucket, with a colour for each phase. The search found this play, "
            "and the referee replayed it."
        )
        plates.append(_witness_plate("intended", "The intended play", text, searches[m], shown))
    if spec.explorer and (cheat := explorer.plate(gadget, spec.rotation, spec.budget)):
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
        "notches": counterexample.heights,
        "placements": [{"bucket": at + 1, "piece": piece, "cells": cells} for at, piece, cells in counterexample.steps],
    }
    results = {"complete": is_complete, "sound": is_sound, "counterexample": example, "notches": spec.notches}
    return Figure("A gadget", plates, verdicts, results, gadget.pieces, findings)
