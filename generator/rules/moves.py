"""Moves, trajectories, and the choices of rule that Section 7 allows."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Literal

from .pieces import SHAPES, Piece, State
from .rotation import Rotation

TURNING_ROOM = 6  # open rows in which every piece can take every orientation, under every model


class Move(StrEnum):
    CLOCKWISE = "clockwise"
    COUNTERCLOCKWISE = "counterclockwise"
    LEFT = "left"
    RIGHT = "right"
    DROP = "drop"
    FIX = "fix"


# Run-length encoded, because a piece may drop thousands of rows.
Trajectory = tuple[tuple[Move, int], ...]
STEPS = {Move.LEFT: (0, -1), Move.RIGHT: (0, 1), Move.DROP: (-1, 0)}


def runs(moves: Iterable[Move]) -> Trajectory:
    """Run-length encodes moves as a trajectory. Turns are not merged, so that each run is one straight motion."""
    result: list[tuple[Move, int]] = []
    previous = None
    for move in moves:
        if move is previous and move in STEPS:
            _, count = result[-1]
            result[-1] = (move, count + 1)
        else:
            result.append((move, 1))
        previous = move
    return tuple(result)


class Loss(StrEnum):
    BLOCKED = "blocked"  # Section 2: the next piece cannot enter
    OVERFLOW = "overflow"  # Section 7.3: a piece is fixed above the top row
    AFTER_CLEARING = "after-clearing"  # Section 7.3: the same, judged once rows have cleared
    NONE = "none"


Agility = int | Literal["hard-drop"] | None


@dataclass(frozen=True)
class Rules:
    rotation: Rotation = Rotation.INSTANTANEOUS
    # Slides and turns allowed between drops. With hard drops, none once the piece is level with the stack.
    agility: Agility = None
    loss: Loss = Loss.BLOCKED
    clears: bool = True  # off for a bucket on its own, whose rows the lock would hold open

    def ceiling(self, height: int, stack: int) -> int:
        """The row where pieces enter. Section 7.3's losses need room above the board."""
        if self.loss is Loss.BLOCKED:
            return height
        if self.loss is Loss.NONE:
            return max(height, stack) + TURNING_ROOM
        return height + TURNING_ROOM


@lru_cache(maxsize=64)  # The paths of a long play then share their first states, which saves a ninth of its memory.
def spawn(piece: Piece, width: int, ceiling: int) -> State:
    rows_above_centre, _ = SHAPES[piece][0][-1]
    return State(piece, 0, ceiling - rows_above_centre, width // 2)


def then_fix(*runs: tuple[Move, int]) -> Trajectory:
    """A trajectory of these runs, without the empty ones, followed by the move that fixes the piece."""
    moves = [(move, count) for move, count in runs if count]
    return (*moves, (Move.FIX, 1))
