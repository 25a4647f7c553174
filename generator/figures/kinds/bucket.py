"""One bucket, judged, with every placement of a piece in it."""

from typing import Any

from ...draw.layout import column, plural
from ...proof.buckets.fillability import BUCKET_PIECES
from ...proof.buckets.judgement import Judgement, Judges, placements
from ...rules.pieces import Cells
from ...spec.kinds.buckets import BucketSpec
from ..drawings.bucket import (
    BUCKET_KEY,
    WORDS,
    both_judges,
    bucket_grid,
    bucket_rows,
    fillable_mark,
    filling_panel,
    judged_panel,
)
from ..drawings.pieces import piece_icon
from ..model.figure import Entry, Figure, Panel, Part, Table
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text, listed, models
from ..proofs import Shared


def height_scope(judgement: Judgement) -> str:
    notches = judgement.bucket.notches
    if notches is None and judgement.fillable:
        notches = judgement.search.notches
    return "every height" if notches is None else f"a bucket of {plural(notches, 'notch')}"


def _facts(judgement: Judgement) -> dict[str, Any]:
    return {"fillable": judgement.fillable, "obstructions": judgement.kinds, "reason": judgement.search.reason}


def _placements_verdict(spec: BucketSpec, notches: int, truths: list[bool | None]) -> Verdict:
    tally = [f"{truths.count(truth)} {word}" for truth, word in WORDS.items() if truth in truths]
    evidence = plural(len(truths), "placement")
    if tally:
        evidence += f": {', '.join(tally)}"
    return Verdict(
        "placements",
        status_of(None if None in truths else any(truths)),
        f"Some placement of {spec.piece} leaves the bucket fillable",
        f"{models([spec.rotation])}; placements within {plural(notches, 'notch')}",
        f"{evidence}.",
        bounded=spec.notches is None,
    )


def _placements_part(spec: BucketSpec, options: dict[Cells, Judgement]) -> Part:
    earlier = [piece.cells for piece in spec.placed]
    panels = []
    rows: list[list[Entry]] = []
    for n, (cells, after) in enumerate(options.items(), 1):
        panels.append(judged_panel(f"placement-{n:02}", after, earlier, cells, f"no. {n}"))
        rows.append([str(n), cells_text(cells), fillable_mark(after), both_judges(after, spec.rotation)])
    table = Table("Placements", ("No.", "Cells", "Verdict", "Evidence"), rows)
    has_crosses = any(after.fillable is False for after in options.values())
    key = BUCKET_KEY if has_crosses else ""
    return Part("placements", f"Every placement of {spec.piece}", panels, key, [table])


def _question_part(spec: BucketSpec) -> Part:
    bucket = spec.bucket
    grid = bucket_grid(bucket, bucket_rows(bucket), [piece.cells for piece in spec.placed])
    description = f"A bucket with these cells filled: {cells_text(tuple(sorted(bucket.filled))) or 'none'}."
    drawing = column([piece_icon(spec.piece, 13, "accent"), grid.scene], gap=12) if spec.piece else grid.scene
    note = f"pieces: {listed(BUCKET_PIECES)}"
    return Part("question", "The bucket", [Panel("unjudged", drawing, description, note=note)])


def figure(spec: BucketSpec, shared: Shared) -> Figure:
    start = spec.bucket
    rotation = spec.rotation
    earlier = [piece.cells for piece in spec.placed]
    judges = Judges(spec.budget)
    judgement = judges.judge(start, rotation)
    scope = f"{models([rotation])}; {height_scope(judgement)}"
    claim = f"The bucket can be filled with {listed(BUCKET_PIECES)}"
    verdicts = [Verdict("fillable", status_of(judgement.fillable), claim, scope, both_judges(judgement, rotation))]
    results = _facts(judgement)
    results["configuration"] = str(judgement.name) if judgement.name else None
    key = BUCKET_KEY if judgement.obstructions else ""
    parts = [Part("bucket", "The bucket", [judged_panel("start", judgement, earlier)], key)]
    if judgement.fillable and judgement.search.filling:
        panel, play = filling_panel("filled", judgement, earlier, rotation)
        parts.append(Part("filling", "A filling", [panel], play=play))
        results["filling"] = [{"piece": piece, "cells": cells} for piece, cells in judgement.search.filling]
    extras = {"question": lambda: _question_part(spec)}
    if not spec.piece:
        pieces = [piece.piece for piece in spec.placed]
        return Figure("A bucket", parts, verdicts, results, pieces, extras=extras)

    notches = start.notches_used
    if start.notches is None:
        notches += 1
    places = placements(start, notches, spec.piece, rotation)
    options = {cells: judges.judge(start.with_cells(cells), rotation) for cells in places}
    results["placements"] = [{"cells": cells, **_facts(after)} for cells, after in options.items()]
    verdicts.append(_placements_verdict(spec, notches, [after.fillable for after in options.values()]))
    if options:
        parts.insert(0, _placements_part(spec, options))
    title = f"{spec.piece} in a bucket"
    return Figure(title, parts, verdicts, results, [spec.piece], extras=extras)
