"""The grey ground of every board."""

from collections.abc import Callable

from ...draw.grid import Grid


def terrain(grid: Grid, filled: Callable[[int, int], bool]) -> None:
    """Draws a board's background: a faint grid, and over it the filled cells as one grey shape."""
    if grid.cell >= 8:
        grid.region(grid.cells, None, grid="grid")
    grid.region([cell for cell in grid.cells if filled(*cell)], "wall", "edge", width=1 if grid.cell >= 5 else 0.6)
