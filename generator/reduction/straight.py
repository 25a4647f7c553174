"""Where a piece comes to rest if it falls straight down, with no tuck and no spin."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..rules.pieces import SHAPES, Cells, Piece, cornered


class StraightDrop(NamedTuple):
    shape: Cells  # cornered
    rise: int  # rows under it
    left: int  # columns to its left
    covered: int  # open cells that it leaves underneath

    @property
    def cells(self) -> Cells:
        return tuple([(row + self.rise, column + self.left) for row, column in self.shape])


def _feet(shape: Cells) -> list[int]:
    """For each column of a cornered shape, the rows under its lowest cell."""
    columns = sorted({c for _, c in shape})
    return [min(r for r, c in shape if c == column) - 1 for column in columns]


def straight_drops(piece: Piece, heights: Sequence[int]) -> Iterator[StraightDrop]:
    """Where the piece lands in each orientation and each column, on a stack whose columns have these heights."""
    for shape in dict.fromkeys(map(cornered, SHAPES[piece])):
        feet = _feet(shape)
        for left in range(len(heights) - len(feet) + 1):
            rises = [heights[left + k] - foot for k, foot in enumerate(feet)]
            rise = max(rises)
            covered = rise * len(feet) - sum(rises)
            yield StraightDrop(shape, rise, left, covered)
