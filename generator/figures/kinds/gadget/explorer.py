"""The data behind "Try to cheat": every placement that a reader can reach, already judged."""

from typing import Any

from ....draw.layout import row
from ....proof.budget import OutOfBudget
from ....proof.exploration import Exploration, Option
from ....proof.gadget import Gadget
from ....rules.rotation import Rotation
from ...drawings.bucket import bucket_grid, bucket_rows, faults
from ...model.figure import Panel, Part

BUCKETS, NUMBER = 3, 2


def _choice(option: Option) -> dict[str, Any]:
    cells, judgement, leads_to = option
    if leads_to is not None:
        return {"cells": cells, "why": str(judgement.name or ""), "next": leads_to, "sure": bool(judgement.fillable)}
    at_fault, balcony = faults(judgement)
    why = judgement.kinds[0] if judgement.kinds else judgement.search.reason
    return {"cells": cells, "why": why, "fault": at_fault, "balcony": balcony}


def cheat_part(gadget: Gadget, rotation: Rotation, limit: int) -> Part | None:
    """None if there are too many states to judge or to ship."""
    try:
        found = Exploration(gadget, rotation, BUCKETS, NUMBER, limit)
    except OutOfBudget:
        return None
    shape, sequence, starts = gadget.shape, found.sequence, found.starts
    rests = {floor.form for floor in gadget.floors}
    data = {
        "width": shape.width,
        "open": [shape.row(r) for r in range(1, shape.top(found.notches) + 1)],
        "starts": [{"state": found.ids[start], "filled": sorted(start.filled)} for start in starts],
        "pieces": sequence,
        "phases": [phase for phase, pieces in gadget.phases(NUMBER) for _ in pieces],
        "options": {f"{state} {piece}": list(map(_choice, some)) for (state, piece), some in found.options.items()},
        "resting": [n for n, bucket in enumerate(found.buckets) if bucket.form in rests],
    }
    drawing = row([bucket_grid(start, bucket_rows(start), cell=12).scene for start in starts], 16)
    panel = Panel("buckets-at-rest", drawing, f"{BUCKETS} buckets at rest, waiting for {' '.join(sequence)}.")
    text = (
        f"These {len(sequence)} pieces spell the number {NUMBER}. Try to place them in more than one bucket and still "
        f"leave every bucket fillable. Every placement was judged in advance, under {rotation.label} rotation."
    )
    return Part("cheat", "Try to cheat", [panel], text, explorer=data)
