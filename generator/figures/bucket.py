"""Figures of buckets: one bucket with the placements of a piece, or several side by side."""

from typing import Any

from generator.draw.grid import Axis
from generator.draw.layout import plural
from generator.draw.theme import tone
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
from generator.figures.sketch import BUCKET_KEY, WORDS, bucket_grid, bucket_rows, cells_text, judged_panel
from generator.proof.configurations import FAMILIES
from generator.proof.fillability import BUCKET_PIECES
from generator.proof.judgement import Judgement, judge, placements
from generator.rules.pieces import Cells
from generator.rules.rotation import Rotation
from generator.spec.buckets import BucketPanel, BucketSpec, BucketsSpec
from generator.spec.source import slug


def height_scope(judgement: Judgement) -> str:
    notches = judgement.bucket.notches
    if notches is None and judgement.fillable:
        notches = judgement.search.notches
    return "every height" if notches is None else f"a bucket of {plural(notches, 'notch')}"


def evidence(judgement: Judgement, rotation: Rotation) -> str:
    """What each judge says. A filling is refereed before it is spoken of."""
    if judgement.fillable:
        said = f"The referee replayed a filling of {plural(len(judgement.filling(rotation).landings), 'piece')}."
    elif judgement.fillable is None:
        said = f"Search: {judgement.search.reason}." + " Raise `budget` in the spec." * (not rotation.kicks)
    else:
        said = f"Search: {judgement.search.reason}."
    if not judgement.kinds:
        return f"{said} None of the paper's obstructions is present."
    assumed = " (they assume a reasonable rotation model)" * rotation.kicks
    return f"{said} Detectors{assumed}: {listed(judgement.kinds)}."


def filling_panel(name: str, judgement: Judgement, earlier: list[Cells], rotation: Rotation) -> tuple[Panel, Play]:
    """The search's filling, with a colour for each piece in turn."""
    play, search = Play(judgement.filling(rotation), tone=lambda n: n), judgement.search
    bucket = judgement.bucket.ending(search.notches)
    rows = Axis((bucket_rows(bucket).ranges[0][0], bucket.shape.top(bucket.notches_used)))
    grid = bucket_grid(bucket, rows, earlier)
    for n, (_, cells) in enumerate(search.filling):
        grid.piece(cells, tone(n))
    order = " ".join(piece for piece, _ in search.filling)
    description = f"The bucket filled to the top by {order or 'no more pieces'}."
    return Panel(name, grid.scene, description, "", "holds", "filled", note=plural(len(search.filling), "piece")), play


def _facts(judgement: Judgement) -> dict[str, Any]:
    return {"fillable": judgement.fillable, "obstructions": judgement.kinds, "reason": judgement.search.reason}


def bucket(spec: BucketSpec) -> Figure:
    start, rotation, earlier = spec.bucket, spec.rotation, [piece.cells for piece in spec.placed]
    judgement = judge(start, rotation, spec.budget)
    scope = f"{models([rotation])}; {height_scope(judgement)}"
    claim = f"The bucket can be filled with {listed(BUCKET_PIECES)}"
    verdicts = [Verdict(status_of(judgement.fillable), claim, scope, evidence(judgement, rotation))]
    results = _facts(judgement) | {"configuration": judgement.name and str(judgement.name)}
    key = BUCKET_KEY * bool(judgement.obstructions)
    plates = [Plate("bucket", "The bucket", [judged_panel("start", judgement, earlier)], key)]
    if judgement.fillable and judgement.search.filling:
        panel, play = filling_panel("filled", judgement, earlier, rotation)
        plates.append(Plate("filling", "A filling", [panel], play=play))
        results["filling"] = [{"piece": piece, "cells": cells} for piece, cells in judgement.search.filling]
    if not spec.piece:
        return Figure("A bucket", plates, verdicts, results, [piece.piece for piece in spec.placed])

    notches = start.notches_used + (start.notches is None)
    options = {
        c: judge(start.with_cells(c), rotation, spec.budget) for c in placements(start, notches, spec.piece, rotation)
    }
    results["placements"] = [{"cells": cells, **_facts(after)} for cells, after in options.items()]
    truths = [after.fillable for after in options.values()]
    tally = ", ".join(f"{truths.count(truth)} {word}" for truth, word in WORDS.items() if truth in truths)
    verdicts.append(
        Verdict(
            status_of(None if None in truths else any(truths)),
            f"Some placement of {spec.piece} leaves the bucket fillable",
            f"{models([rotation])}; placements within {plural(notches, 'notch')}",
            f"{plural(len(options), 'placement')}{': ' if tally else ''}{tally}.",
            bounded=start.notches is None,
        )
    )
    if options:
        numbered = list(enumerate(options.items(), 1))
        panels = [
            judged_panel(f"placement-{n:02}", after, earlier, cells, f"no. {n}") for n, (cells, after) in numbered
        ]
        rows: list[list[Entry]] = [
            [
                str(n),
                cells_text(cells),
                Mark(status_of(after.fillable), WORDS[after.fillable]),
                evidence(after, rotation),
            ]
            for n, (cells, after) in numbered
        ]
        table = Table("Placements", ("No.", "Cells", "Verdict", "Evidence"), rows)
        plates.insert(
            0, Plate("placements", f"Every placement of {spec.piece}", panels, BUCKET_KEY * (False in truths), [table])
        )
    return Figure(f"{spec.piece} in a bucket", plates, verdicts, results, [spec.piece])


def _as_claimed(entry: BucketPanel, judgement: Judgement) -> Judgement | None:
    """The judgement with the claimed obstruction first, or None if the claim is not borne out."""
    if entry.says in FAMILIES and judgement.name and judgement.name.family == entry.says:
        return judgement
    claimed = [o for o in judgement.obstructions if o.kind == entry.says and set(entry.at) <= set(o.cells)]
    if claimed and not judgement.fillable:
        return judgement._replace(obstructions=claimed + judgement.obstructions)
    return None if entry.says else judgement


def buckets(spec: BucketsSpec) -> Figure:
    panels, findings, truths = [], [], []
    rows: list[list[Entry]] = []
    for entry in spec.panels:
        judgements = {rotation: judge(entry.bucket, rotation) for rotation in spec.rotations}
        claimed = [_as_claimed(entry, judgement) for judgement in judgements.values()]
        shown = claimed[0] or judgements[spec.rotation]
        pieces = [piece.cells for piece in entry.placed]
        note = str(shown.name) if shown.name and shown.obstructions and str(shown.name) not in shown.kinds else ""
        panel = judged_panel(slug(entry.name), shown, pieces, note=note, title=entry.title)
        panels.append(panel)
        truths += [
            None if j.fillable is None else c is not None for c, j in zip(claimed, judgements.values(), strict=True)
        ]
        marks = [Mark(status_of(j.fillable), WORDS[j.fillable]) for j in judgements.values()]
        rows.append([entry.title or entry.name, str(shown.name or "–"), *marks, evidence(shown, spec.rotation)])
        if None in claimed:
            kind = (
                "argument"
                if any(j.fillable for j in judgements.values()) and entry.says not in FAMILIES
                else "misprint"
            )
            findings.append(Finding(panel.name, kind, f"This bucket is: {entry.says}.", panel.description, [panel]))
        if spec.possibly_valid and all(j.fillable is False for j in judgements.values()):
            computed = f"It cannot be filled: {shown.search.reason}."
            findings.append(
                Finding(panel.name, "unfillable", f"A {shown.name} bucket is possibly valid.", computed, [panel])
            )
    claims = sum(bool(entry.says) for entry in spec.panels)
    dead = sum(panel.status == "fails" for panel in panels)
    verdict = Verdict(
        status_of(all_of(truths)),
        "Each bucket has the name or the obstruction claimed for it" if claims else "Each bucket has been judged",
        f"{models(spec.rotations)}; the buckets drawn, an unfillable one at every height",
        f"{claims - sum(f.kind != 'unfillable' for f in findings)} of {plural(claims, 'claim')} confirmed. The "
        f"search rules out {dead} of "
        f"{plural(len(panels), 'bucket')} under {models([spec.rotation])}.",
    )
    head = ("Panel", "Name", *(rotation.label for rotation in spec.rotations), "Evidence")
    plate = Plate("buckets", "The buckets", panels, BUCKET_KEY * bool(dead), [Table("Both judges", head, rows)])
    pieces_used = [piece.piece for entry in spec.panels for piece in entry.placed]
    return Figure("Buckets", [plate], [verdict], pieces=pieces_used, findings=findings)
