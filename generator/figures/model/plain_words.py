"""Why a bucket is dead, for a reader who has not met the paper's names."""

from ...draw.layout import plural
from ...proof.buckets.fillability import SEALED
from ...proof.buckets.judgement import Judgement
from ...proof.buckets.obstructions import Kind, Obstruction
from ...rules.pieces import Cells

# The reasons that `reasons.simplest` gives, in words. Each follows a colon, beside a drawing with crossed cells.
DEATH_REASONS = {
    "sealed": "what is crossed is sealed off",
    "no fit": "no piece has room to cover the crossed cell",
    "clash": "whatever covers one crossed cell leaves no room to cover the rest",
    "too narrow": "what is crossed cannot all be covered without a square, and none can get in there",
}

# The paper's obstructions, without its names for them.
OBSTRUCTIONS: dict[str, str] = {
    Kind.HOLE: "cells that are sealed off",
    Kind.SPURNED: "a blocked notch",
    Kind.FLOOR_011: "a notch under a balcony, with the middle and right cells filled in the row below",
    Kind.FLOOR_110: "a notch under a balcony, with the left and middle cells filled in the row below",
    Kind.FLOOR_111: "a notch under a balcony, with the whole row below filled",
    Kind.TWO_VERANDA: "a covered gap two cells tall, under a balcony",
    Kind.VERANDA: "a covered gap under a balcony that passes no open notch, and is no multiple of four tall",
    Kind.RECTANGLE: "a shallow hollow just below an open notch, under a balcony",
    Kind.FLAT_DISCREPANCY: "two covered columns under a balcony, which start level and end one to three rows apart",
    Kind.NOTCH_DISCREPANCY: "two columns under a balcony that pass an open notch, and end one to three rows apart",
    Kind.UNAPPROACHABLE: "a bucket that every next piece ruins",
}

_ONLY_AN_I = "only an I gets down here"
_NOTCH_COLUMNS = {4, 5}


def _sealed(cells: Cells) -> str:
    return "a cell is sealed off" if len(cells) == 1 else f"{len(cells)} cells are sealed off"


def _obstructed(obstruction: Obstruction) -> str:
    kind, cells, _ = obstruction
    if kind is Kind.HOLE:
        is_a_notch = len(cells) == 2 and {column for _, column in cells} == _NOTCH_COLUMNS
        return "the notch is sealed off" if is_a_notch else _sealed(cells)
    if kind is Kind.SPURNED:
        return "no piece can get round into the notch"
    if kind in (Kind.FLOOR_011, Kind.FLOOR_110, Kind.FLOOR_111):
        return f"{_ONLY_AN_I}, and it cannot fill the notch without leaving a gap"
    if kind in (Kind.TWO_VERANDA, Kind.VERANDA):
        return f"{_ONLY_AN_I}, and the crossed space is {plural(len(cells), 'cell')} tall"
    if kind is Kind.UNAPPROACHABLE:
        return "no pieces can fill both these cells and the notch"
    return f"{_ONLY_AN_I}, and I's cannot fill these cells"


def why_dead(judgement: Judgement) -> str:
    """Says in plain words why a bucket cannot be filled. The words refer to the cells that `faults` returns."""
    if judgement.obstructions:
        return _obstructed(judgement.obstructions[0])
    cells = judgement.search.cells
    if judgement.search.reason == SEALED:
        return _sealed(cells)
    return "no piece can reach the crossed cells" if cells else "no order of pieces can fill what is left"
