"""The data behind "Try to cheat": every placement that a reader can reach, already judged."""

from typing import Any

from generator.draw.layout import row
from generator.figures.figure import Panel, Plate
from generator.figures.sketch import bucket_grid, bucket_rows, faults
from generator.proof.bucket import Bucket
from generator.proof.budget import Budget, OutOfBudget
from generator.proof.fillability import BUDGET, Judge
from generator.proof.gadget import Gadget
from generator.proof.judgement import judged_by, placements
from generator.rules.pieces import Cells, Piece
from generator.rules.rotation import Rotation

BUCKETS, NUMBER, MOST_BUCKET_STATES = 3, 2, 3000


def plate(gadget: Gadget, rotation: Rotation, limit: int) -> Plate | None:
    """None if there are too many states to judge or to ship."""
    shape, sequence = gadget.shape, gadget.sequence(NUMBER)
    taken = max(floor.notches_used for floor in gadget.floors) - (-4 * len(sequence) // shape.period_bits.bit_count())
    starts = [gadget.floors[n % len(gadget.floors)].ending(taken + 1) for n in range(BUCKETS)]
    budget = Budget(limit)
    searcher = Judge(shape, rotation, gadget.pieces, BUDGET // (40 if rotation.kicks else 1), budget)
    ids = {bucket: n for n, bucket in enumerate(dict.fromkeys(starts))}
    buckets = list(ids)
    options: dict[tuple[int, Piece], list[dict[str, Any]]] = {}

    def option(bucket: Bucket, cells: Cells) -> dict[str, Any]:
        after = bucket.with_cells(cells)
        judgement = judged_by(searcher, after)
        if judgement.fillable is False:
            at_fault, balcony = faults(judgement)
            why = judgement.kinds[0] if judgement.kinds else judgement.search.reason
            return {"cells": cells, "why": why, "fault": at_fault, "balcony": balcony}
        if after not in ids:
            ids[after] = len(buckets)
            buckets.append(after)
        if len(buckets) > MOST_BUCKET_STATES:
            raise OutOfBudget
        return {"cells": cells, "why": str(judgement.name or ""), "next": ids[after], "sure": bool(judgement.fillable)}

    configurations = {tuple(sorted(ids[start] for start in starts))}
    try:
        for piece in sequence:
            for state in sorted({state for configuration in configurations for state in configuration}):
                if (state, piece) not in options:
                    bucket = buckets[state]
                    options[state, piece] = [option(bucket, c) for c in placements(bucket, taken + 1, piece, rotation)]
            budget.spend(sum(len(options[state, piece]) for c in configurations for state in c) / 50)
            configurations = {
                tuple(sorted((*c[:n], choice["next"], *c[n + 1 :])))
                for c in configurations
                for n, state in enumerate(c)
                for choice in options[state, piece]
                if "next" in choice
            }
    except OutOfBudget:
        return None
    rests = {floor.form for floor in gadget.floors}
    data = {
        "width": shape.width,
        "open": [shape.row(r) for r in range(1, shape.top(taken + 1) + 1)],
        "starts": [{"state": ids[start], "filled": sorted(start.filled)} for start in starts],
        "pieces": sequence,
        "phases": [phase for phase, pieces in gadget.phases(NUMBER) for _ in pieces],
        "options": {f"{state} {piece}": choices for (state, piece), choices in options.items()},
        "resting": [n for n, bucket in enumerate(buckets) if bucket.form in rests],
    }
    drawing = row([bucket_grid(start, bucket_rows(start), cell=12).scene for start in starts], 16)
    panel = Panel("buckets-at-rest", drawing, f"{BUCKETS} buckets at rest, waiting for {' '.join(sequence)}.")
    text = (
        f"These {len(sequence)} pieces spell the number {NUMBER}. Try to place them in more than one bucket and still "
        f"leave every bucket fillable. Every placement was judged in advance, under {rotation.label} rotation."
    )
    return Plate("cheat", "Try to cheat", [panel], text, explorer=data)
