"""The plays that the search found: a way to cheat, a play that gets stuck, and the intended play."""

from typing import Any

from ....draw.grid import Axis
from ....draw.layout import plural
from ....draw.theme import tone
from ....proof.buckets.bucket import Bucket
from ....proof.buckets.judgement import judged_by
from ....proof.gadgets.completeness import Completeness
from ....proof.gadgets.search import Search
from ....proof.gadgets.soundness import Soundness
from ....proof.gadgets.witness import Witness
from ...drawings.bucket import WORDS, bucket_grid, judged_panel
from ...drawings.pieces import number_piece
from ...model.figure import Panel, Part, Play
from ...model.verdict import status_of
from ...model.words import repeats
from .verdicts import complete_evidence, sound_evidence


def _bucket_panel(name: str, search: Search, witness: Witness, ends: list[Bucket], j: int) -> Panel:
    """A panel of bucket j (from 0) at the end of the play, with its verdict."""
    bucket = ends[j]
    own = [(n, cells) for n, (at, _, cells) in enumerate(witness.steps) if at == j]
    took = f"took {plural(len(own), 'piece')}"
    if bucket.notches is None:
        top = max(end.height for end in ends) + 3
    else:
        top = bucket.shape.top(bucket.notches)
        took += f"; it ends after {repeats(bucket.shape, bucket.notches)}"
    grid = bucket_grid(witness.starts[j], Axis((0, top)), cell=15)
    for n, cells in own:
        grid.piece(cells, tone(0))
        number_piece(grid, cells, n + 1)
    judgement = judged_by(search.judge, bucket)
    if judgement.fillable:
        judgement.confirm(search.rotation)  # The referee replays the filling before it is reported.
    status = status_of(judgement.fillable)
    word = WORDS[judgement.fillable]
    rest = "at rest" if search.at_rest(bucket) else "not at rest"
    title = f"Bucket {j + 1}"
    description = f"{title} {took}, and is {word} and {rest}."
    return Panel(f"{name}-bucket-{j + 1}", grid.scene, description, title, status, word, reason=rest, note=took)


def _witness_part(name: str, title: str, text: str, search: Search, witness: Witness) -> Part:
    """A play of one number, with its pieces numbered in order, and each bucket's verdict under it."""
    chapters = []
    start = 0
    for phase, pieces in search.gadget.phases(witness.number):
        if start < len(witness.steps):
            chapters.append((start, phase))
        start += len(pieces)
    ends = witness.ends
    panels = [_bucket_panel(name, search, witness, ends, j) for j in range(len(ends))]
    return Part(name, title, panels, text, play=Play(witness.replay, chapters, tone=lambda n: 0))


def counterexample_parts(search: Search, result: Soundness) -> list[Part]:
    witness = result.counterexample
    if not witness:
        return []
    return [_witness_part("counterexample", "A way to cheat", sound_evidence(result), search, witness)]


def stuck_parts(search: Search, result: Completeness) -> list[Part]:
    if result.floor and result.unfillable:
        floor = search.gadget.floors[result.floor - 1]
        panel = judged_panel("stuck-bucket-1", judged_by(search.judge, floor))
        return [Part("stuck", "A floor that cannot be filled", [panel], complete_evidence(result))]
    witness = result.witness
    if result.complete is not False or not witness:
        return []
    text = f"{complete_evidence(result)} This play gets as far as any: {plural(len(witness.steps), 'piece')}."
    part = _witness_part("stuck", "Where it sticks", text, search, witness)
    unplayed = search.gadget.sequence(witness.number)[len(witness.steps) :]
    if unplayed:
        part.panels[0].reason = f"but the next {unplayed[0]} ruins it"
    return [part]


def intended_parts(search: Search, result: Completeness) -> list[Part]:
    witness = result.witness
    if not result.complete or not witness:
        return []
    text = (
        f"The number {witness.number} in one bucket, with its pieces numbered in order. The search found this play, "
        "and the referee replayed it."
    )
    return [_witness_part("intended", "The intended play", text, search, witness)]


def witness_data(witness: Witness) -> dict[str, Any]:
    return {
        "number": witness.number,
        "rotation": witness.rules.rotation,
        "buckets": [sorted(start.filled) for start in witness.starts],
        "notches": witness.heights,
        "placements": [{"bucket": at + 1, "piece": piece, "cells": cells} for at, piece, cells in witness.steps],
    }
