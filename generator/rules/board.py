"""The gameboard."""

from collections.abc import Iterable
from typing import NamedTuple

from .pieces import Cell


class Board(NamedTuple):
    """A gameboard. `rows` run from the bottom to the highest filled one; bit c-1 of a row is column c."""

    width: int
    height: int
    rows: tuple[int, ...] = ()

    def filled(self, row: int, column: int) -> bool:
        if not 1 <= row <= len(self.rows) or column < 1:
            return False
        return bool((self.rows[row - 1] >> (column - 1)) & 1)

    @property
    def cells(self) -> list[Cell]:
        rows = range(1, len(self.rows) + 1)
        columns = range(1, self.width + 1)
        return [(r, c) for r in rows for c in columns if self.filled(r, c)]

    def with_cells(self, cells: Iterable[Cell]) -> "Board":
        rows = list(self.rows)
        for r, c in cells:
            rows += [0] * (r - len(rows))
            rows[r - 1] |= 1 << (c - 1)
        return Board(self.width, self.height, tuple(rows))

    def cleared(self) -> tuple["Board", int]:
        """The board without its full rows, and how many there were."""
        full = (1 << self.width) - 1
        rows = tuple([row for row in self.rows if row != full])
        return Board(self.width, self.height, rows), len(self.rows) - len(rows)
