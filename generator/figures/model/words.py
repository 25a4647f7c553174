"""Lists, rotation models and cells, in words."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...draw.layout import number, plural
from ...proof.buckets.bucket import Shape, paper_shape
from ...rules.moves import Agility
from ...rules.objectives import Score
from ...rules.pieces import Cell
from ...rules.rotation import Rotation


def listed(words: Sequence[Any]) -> str:
    """Joins one or more items as in a sentence: "a, b and c"."""
    *rest, last = map(str, words)
    return f"{', '.join(rest)} and {last}" if rest else last


def models(rotations: Sequence[Rotation]) -> str:
    """Names rotation models in a phrase, such as "instantaneous and continuous rotation"."""
    return f"{listed([rotation.label for rotation in rotations])} rotation"


def valve_scope(rules: str) -> str:
    """The moves for which a valve with these `rules` is proved."""
    moves = {"paper": "any moves", "both": "any moves, or hard drops", "hard-drop": "hard drops only"}
    return f"{models([Rotation.INSTANTANEOUS])}, with {moves[rules]}"


def tally(score: Score) -> str:
    return (
        f"{plural(score.placed_pieces, 'piece')} placed, {plural(score.cleared_rows, 'row')} cleared, "
        f"{plural(score.tetrises, 'tetris')}, highest row {number(score.max_height)}"
    )


def cells_text(cells: Iterable[Cell]) -> str:
    return " ".join(f"[{r},{c}]" for r, c in cells)


def hands(agility: Agility) -> str:
    """Words for a limit on agility, such as "2 moves between drops" or "hard drops"."""
    if isinstance(agility, int):
        moves = "moves" if agility > 1 else "move"
        return f"{agility} {moves} between drops"
    return "hard drops" if agility else "any moves"


def repeats(shape: Shape, count: int) -> str:
    """A height in a bucket: in notches if the bucket is the paper's, and otherwise in repeats of its walls."""
    return plural(count, "notch" if shape == paper_shape() else "repeat")


def the(phase: str) -> str:
    """A phase's name with "the" before it, unless it is numbered, such as "filler 2"."""
    return phase if " " in phase else f"the {phase}"
