"""The four objectives of Sections 2 and 6."""

from enum import StrEnum
from typing import NamedTuple


class Objective(StrEnum):
    CLEARED_ROWS = "cleared-rows"
    TETRISES = "tetrises"
    PLACED_PIECES = "placed-pieces"
    HEIGHT = "height"

    @property
    def label(self) -> str:
        return self.value.replace("-", " ")


class Score(NamedTuple):
    cleared_rows: int = 0
    tetrises: int = 0
    placed_pieces: int = 0
    max_height: int = 0  # the highest row ever filled, taken before rows clear

    def after(self, top: int, cleared: int, overflowed: bool = False) -> "Score":
        """The score once a piece reaching row `top` is fixed.

        A piece that loses by overflow does not count as placed.
        """
        rows, tetrises, placed, height = self
        if cleared == 4:
            tetrises += 1
        if not overflowed:
            placed += 1
        return Score(rows + cleared, tetrises, placed, max(height, top))

    def of(self, objective: Objective) -> int:
        # The fields are in the order of the objectives.
        return self[list(Objective).index(objective)]
