"""The grey ground of every board."""

from collections.abc import Callable

from ...draw.grid import Grid


def terrain(grid: Grid, filled: Callable[[int, int], bool], ruled: bool = False) -> None:
    """Draws a board's background: a faint grid, and over it the filled cells as one grey shape.

    With `ruled`, that shape has a grid too, so that its cells can be counted.
    """
    if grid.cell >= 8:
        grid.region(grid.cells, None, grid="grid")
    cells = [cell for cell in grid.cells if filled(*cell)]
    grid.region(cells, "wall", "edge", "wall-grid" if ruled else None, width=1 if grid.cell >= 5 else 0.6)
