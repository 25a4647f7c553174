"""A few rows of one bottle's neck, with the pieces of a play."""

from collections.abc import Iterable

from ....draw.grid import Axis, Grid
from ....draw.layout import column
from ....draw.scene import Scene
from ....reduction.bottles import columns_of, open_columns
from ....rules.pieces import MIRROR, Cell, Piece
from ....verify_valve import Checked, Filling, Rows, Step, Valve, cell_list
from ...model.figure import Panel
from ..terrain import terrain

GATE = "accent"
LOAD = "piece"


class Neck:
    """Some rows of a valve during a play. A row keeps its number when those under it vanish; the lowest is 1."""

    def __init__(self, valve: Valve, rows: Rows, under: Rows = (), mirror: bool = False) -> None:
        self.valve = valve
        self.mirror = mirror
        self.under = len(under)
        self.open = {(r, c) for r, row in enumerate(under + rows, 1 - self.under) for c in open_columns(row)}
        self.height = len(rows)
        self.left = list(range(1, self.height + 1))  # the rows that have not vanished
        self.pieces: list[tuple[str, list[Cell]]] = []

    def play(self, step: Step) -> None:
        cells = cell_list(step.cells)
        if step.piece:
            self.pieces.append((step.piece, [(self.left[r - 1] if r > 0 else r, c) for r, c in cells]))
        else:
            del self.left[cells[0][0] - 1]

    @property
    def full_rows(self) -> list[int]:
        uncovered = self.open.difference(*(cells for _, cells in self.pieces))
        return [r for r in self.left if all(row != r for row, _ in uncovered)]

    def clear(self) -> None:
        self.left = [r for r in self.left if r not in self.full_rows]

    def on_the_grid(self, cells: Iterable[Cell]) -> list[Cell]:
        return [(r, -c if self.mirror else c) for r, c in cells]

    def grid(self, cell: float, above: Rows = (), sky: int = 0, whole: bool = False, right: float = 1) -> Grid:
        """The rows that are left, or with `whole` all of them, under a roof and some rows of sky."""
        shown = range(1, self.height + 1) if whole else self.left
        now = {r: r for r in range(1 - self.under, 1)} | {r: n for n, r in enumerate(shown, 1)}
        is_open = {(now[r], c) for r, c in self.open if r in now}
        is_open |= {(r, c) for r, row in enumerate(above, len(shown) + 1) for c in open_columns(row)}
        is_open = set(self.on_the_grid(is_open))
        top = len(shown) + len(above)
        first, last = sorted(-c if self.mirror else c for c in columns_of(self.valve))
        rows = Axis((1 - self.under, max(top, self.height) + sky))
        grid = Grid(rows, Axis((first - 1, last + 1)), cell, right=right)
        terrain(grid, lambda r, c: r <= top and (r, c) not in is_open)
        for piece, cells in self.pieces:
            role = GATE if piece == self.valve.gate else LOAD
            grid.piece(self.on_the_grid((now[r], c) for r, c in cells if r in now), role)
        return grid


def _filled(valve: Valve, rows: Rows, filling: Filling, mirror: bool) -> Scene:
    neck = Neck(valve, rows, mirror=mirror)
    for stage in filling.stages:
        for step in stage:
            neck.play(step)
        neck.clear()
    return neck.grid(13, whole=True).scene


def valve_panel(name: str, checked: Checked, mirror: bool = False) -> Panel:
    """Each shape of layer, and under them any foot, with the honest filling in place."""
    valve = checked.valve
    tiers = [*zip(valve.layers, checked.layers, strict=True)][::-1]
    tiers += [(valve.foot_to_fill, checked.foot)] if valve.foot else []
    drawing = column([_filled(valve, rows, filling, mirror) for rows, filling in tiers], gap=4)
    gate, load = (MIRROR[Piece(piece)] if mirror else piece for piece in (valve.gate, valve.load))
    title = f"Gate {gate}, load {load}"
    return Panel(name, drawing, f"The layers of a valve, filled. {title}.", title)
