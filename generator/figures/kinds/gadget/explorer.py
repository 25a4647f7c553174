"""The data behind "Try to cheat": every placement that a reader can reach, already judged."""

from typing import Any

from ....draw.layout import row
from ....proof.buckets.bucket import Bucket, with_room
from ....proof.buckets.budget import OutOfBudget
from ....proof.certificates.certificate import Proof, as_word
from ....proof.certificates.landings import checker_of
from ....proof.certificates.reasons import Why, simplest
from ....proof.gadgets.gadget import Gadget
from ....proof.gadgets.try_to_cheat import Exploration, Option
from ....rules.board import Board
from ....rules.moves import TURNING_ROOM, Rules, spawn
from ....rules.pieces import Cells, Piece
from ....verify import Checker
from ...drawings.analyses.analysis import is_short
from ...drawings.analyses.collapsed import cells_of
from ...drawings.bucket import bucket_grid, bucket_rows, faults
from ...drawings.steering import steering
from ...model.figure import Panel, Part
from ...model.plain_words import DEATH_REASONS, why_dead

BUCKETS = 3
NUMBER = 2
TURNING_REACH = 3  # rows above its centre that a turning piece may need
ROWS_BY_EYE = 7  # how many of the lowest unfinished rows are searched for a simple reason


def _simplest_reason(checker: Checker, bucket: Bucket) -> tuple[Why, Cells]:
    """The reason that the case analysis would give for a bucket's death, and the cells to cross."""
    unfinished = as_word(bucket.shape, bucket.shape.settled(bucket.cavity))
    finished = bucket.finished_rows
    found = simplest(checker, unfinished, min(bucket.height - finished, ROWS_BY_EYE), b"")
    return found.why, tuple(cells_of(found.cells, first=finished + 1))


def _choice(option: Option, checker: Checker | None) -> dict[str, Any]:
    """One placement as data for the explorer: the state that it leads to, or why it kills the bucket.

    A `checker` only supplies a simpler explanation. Whether the bucket is dead is always the judge's decision.
    """
    cells, judgement, leads_to = option
    if leads_to is not None:
        return {"cells": cells, "next": leads_to, "sure": bool(judgement.fillable)}
    at_fault, balcony = faults(judgement)
    why = why_dead(judgement)
    if checker:
        kind, crossed = _simplest_reason(checker, judgement.bucket)
        if kind in DEATH_REASONS:
            at_fault = crossed
            balcony = ()
            why = DEATH_REASONS[kind]
    return {"cells": cells, "why": why, "fault": at_fault, "balcony": balcony}


def _steering(piece: Piece, rules: Rules, width: int, height: int) -> dict[str, Any]:
    """A piece enters against the top, where it may have no room to turn, so the reader gets it a little lower."""
    start = spawn(piece, width, height)
    return steering(start._replace(row=min(start.row, height - TURNING_REACH)), rules.rotation)


def _game(gadget: Gadget, rules: Rules, top: int) -> dict[str, Any]:
    """The explorer's board as data: its size, where each bucket lies, and the referee's tables for steering pieces."""
    pitch = gadget.shape.width + 1
    width = BUCKETS * pitch + 1
    height = with_room(Board(width, top + TURNING_ROOM + 1), rules).height
    return {
        "width": width,
        "height": height,
        "lefts": [1 + n * pitch for n in range(BUCKETS)],
        "agility": rules.agility,
        "pieces": {piece: _steering(piece, rules, width, height) for piece in gadget.pieces},
    }


def cheat_part(gadget: Gadget, rules: Rules, limit: int, proof: Proof | None) -> Part | None:
    """The interactive "Try to cheat" part, or None if the gadget has too many states to judge or to put in a page."""
    try:
        found = Exploration(gadget, rules, BUCKETS, NUMBER, limit)
    except OutOfBudget:
        return None
    shape = gadget.shape
    sequence = found.sequence
    top = shape.top(found.notches)
    checker = checker_of(proof) if proof and is_short(proof) else None
    options = {}
    for (state, piece), placements in found.options.items():
        options[f"{state} {piece}"] = [_choice(option, checker) for option in placements]
    rests = {floor.form for floor in gadget.floors}
    data = {
        "width": shape.width,
        "open": [shape.row(r) for r in range(1, top + 1)],
        "starts": [{"state": found.ids[start], "filled": sorted(start.filled)} for start in found.starts],
        "number": NUMBER,
        "pieces": sequence,
        "options": options,
        "game": _game(gadget, rules, top),
        "resting": [n for n, bucket in enumerate(found.buckets) if bucket.form in rests],
    }
    buckets = [bucket_grid(start, bucket_rows(start), cell=12).scene for start in found.starts]
    drawing = row(buckets, gap=16)
    panel = Panel("buckets-at-rest", drawing, f"{BUCKETS} buckets at rest, waiting for {' '.join(sequence)}.")
    text = f"Every placement was judged in advance, under {rules.rotation.label} rotation."
    return Part("cheat", "Try to cheat", [panel], text, explorer=data)
