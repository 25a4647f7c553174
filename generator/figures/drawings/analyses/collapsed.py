"""Buckets as the checker writes them: a byte for each row, with long runs collapsed."""

from collections.abc import Callable

from ....draw.grid import Axis, Grid
from ....draw.scene import Scene
from ....proof.gadgets.gadget import Gadget
from ....rules.pieces import Cell
from ....verify import Checker
from ..terrain import terrain

_BREAK = 8  # rows that an Axis is told to leave out, to make room for a break


def walls(gadget: Gadget, bucket: bytes) -> Callable[[int, int], bool]:
    """Returns a function that tells whether (row, column) is wall in this bucket.

    The walls' period is counted down from the mouth. A cell that is open in the bucket is never wall, since the base
    may be wider than the period.
    """
    period = gadget.shape.period

    def is_wall(row: int, column: int) -> bool:
        if column < 1:
            return True
        open_in_period = period[(row - 1 - len(bucket)) % len(period)]
        open_in_bucket = bucket[row - 1] if 1 <= row <= len(bucket) else 0
        column_bit = 1 << (column - 1)
        return not ((open_in_period | open_in_bucket) & column_bit)

    return is_wall


def cells_of(rows: bytes, first: int = 1) -> list[Cell]:
    """The cells whose bits are set in `rows`, which has a byte for each row from row `first` up."""
    return [(r, c + 1) for r, row in enumerate(rows, first) for c in range(8) if (row >> c) & 1]


def _places(checker: Checker, bucket: bytes) -> dict[int, int]:
    """Maps each row that is drawn to its position on the axis, leaving a gap for the middle of each long run."""
    half_period = len(checker.shape.period) // 2
    hidden = [range(run.start + 1 + half_period, run.stop + 1 - half_period) for run in checker.shape.long_runs(bucket)]
    places = {}
    for r in range(len(bucket) + 1):
        if not any(r in rows for rows in hidden):
            breaks_below = [rows for rows in hidden if rows.stop <= r]
            places[r] = r + _BREAK * len(breaks_below)
    return places


def whole_bucket(gadget: Gadget, bucket: bytes, cell: float, right: float = 1) -> Grid:
    """Draws every row of a bucket, including the finished ones."""
    width = gadget.shape.width
    is_wall = walls(gadget, bucket)
    grid = Grid(Axis((0, len(bucket))), Axis((0, width + 1)), cell, right=right)
    terrain(grid, lambda r, c: r == 0 or is_wall(r, c))
    inside = {(r, c) for r, c in grid.cells if r and not is_wall(r, c)}
    grid.region(inside - set(cells_of(bucket)), "stack", "edge", "stack-grid" if cell >= 8 else None)
    return grid


def collapsed_bucket(gadget: Gadget, checker: Checker, bucket: bytes, cell: float) -> Scene:
    """Draws a bucket with a break in place of the middle of each long run of untouched rows."""
    width = checker.shape.width
    is_wall = walls(gadget, bucket)
    place_of = _places(checker, bucket)
    row_at = {place: r for r, place in place_of.items()}
    rows = Axis(*((place, place) for place in row_at))
    grid = Grid(rows, Axis((0, width + 1)), cell)
    terrain(grid, lambda place, c: place not in row_at or is_wall(row_at[place], c))
    inside = {(r, c) for r in place_of for c in range(1, width + 1) if not is_wall(r, c)}
    filled = inside - set(cells_of(bucket))
    grid.region([(place_of[r], c) for r, c in filled], "stack", "edge", "stack-grid" if cell >= 8 else None)
    grid.mark_breaks()
    return grid.scene
