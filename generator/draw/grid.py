"""Drawing on a grid of cells, with runs of rows or columns left out."""

from collections.abc import Iterable
from copy import copy
from functools import lru_cache
from itertools import pairwise

from ..rules.pieces import Cell
from .layout import number, text_width
from .scene import Dot, Lattice, Lines, Path, Point, Polygon, Scene, Text, rectangle
from .theme import KINDS

Corner = tuple[int, int]
BREAK = 2  # the size of a break in the drawing, in cells


class Axis:
    """The rows or columns that a grid shows, given as inclusive ranges.

    Each one shown gets a slot, which is its position in the drawing. The gap between two ranges is drawn as a break,
    unless it is so short that the ranges are merged.
    """

    def __init__(self, *ranges: tuple[int, int]) -> None:
        self.ranges: list[tuple[int, int]] = []
        for low, high in sorted(ranges):
            if low > high:
                continue
            if self.ranges:
                last_low, last_high = self.ranges[-1]
                if low <= last_high + BREAK + 2:
                    self.ranges[-1] = (last_low, max(high, last_high))
                    continue
            self.ranges.append((low, high))

        self.slots: dict[int, int] = {}
        self.length = -BREAK  # No break comes before the first range.
        for low, high in self.ranges:
            first_slot = self.length + BREAK
            count = high - low + 1
            self.slots |= {low + n: first_slot + n for n in range(count)}
            self.length = first_slot + count

    @property
    def starts(self) -> tuple[tuple[int, int], ...]:
        """The first row or column of each range, with its slot."""
        return tuple((low, self.slots[low]) for low, _ in self.ranges)

    @property
    def breaks(self) -> list[tuple[int, int]]:
        """The first slot of each break, and how many rows or columns it stands for."""
        return [(self.slots[high] + 1, low - high - 1) for (_, high), (low, _) in pairwise(self.ranges)]


@lru_cache(maxsize=1024)  # Walls and pieces recur from panel to panel.
def outline(slots: frozenset[Corner]) -> list[list[Corner]]:
    """The closed paths around a set of unit squares, each as a list of its corners."""
    edges: dict[Corner, list[Corner]] = {}
    for x, y in sorted(slots):
        for neighbour, start, end in (
            ((x, y - 1), (x, y), (x + 1, y)),
            ((x + 1, y), (x + 1, y), (x + 1, y + 1)),
            ((x, y + 1), (x + 1, y + 1), (x, y + 1)),
            ((x - 1, y), (x, y + 1), (x, y)),
        ):
            if neighbour not in slots:
                edges.setdefault(start, []).append(end)
    rings = []
    for start in list(edges):
        while edges[start]:
            ring = [start]
            point = edges[start].pop()
            while point != start:
                ring.append(point)
                point = edges[point].pop()
            # At a corner, the points before and after differ in both x and y.
            around = zip([ring[-1], *ring], ring, [*ring[1:], start], strict=False)
            rings.append([point for (x0, y0), point, (x1, y1) in around if x0 != x1 and y0 != y1])
    return rings


@lru_cache(maxsize=1024)  # as for `outline`
def _inner_lines(slots: frozenset[Corner]) -> list[list[Corner]]:
    """The edges between squares of the set, joined into long strokes."""
    lines = []
    for dx, dy in ((1, 0), (0, 1)):
        starts = {(x, y) for x, y in slots if (x - dy, y - dx) in slots}
        for x, y in sorted(starts):
            if (x - dx, y - dy) not in starts:
                n = 1
                while (x + n * dx, y + n * dy) in starts:
                    n += 1
                lines.append([(x, y), (x + n * dx, y + n * dy)])
    return lines


class Grid:
    """A scene whose cells are addressed as [row, column]. Margins leave room for labels."""

    def __init__(
        self,
        rows: Axis,
        columns: Axis,
        cell: float,
        left: float = 1,
        right: float = 1,
        top: float = 1,
        bottom: float = 1,
    ) -> None:
        self.rows = rows
        self.columns = columns
        self.cell = cell
        self.left = left
        self.right = left + columns.length * cell
        self.top = top
        self.bottom = top + rows.length * cell
        self.scene = Scene(self.right + right, self.bottom + bottom)
        self.scene.lattices.append(Lattice(left, self.bottom, cell, rows.starts, columns.starts))

    @property
    def cells(self) -> list[Cell]:
        return [(r, c) for r in self.rows.slots for c in self.columns.slots]

    def shows(self, cell: Cell) -> bool:
        row, column = cell
        return row in self.rows.slots and column in self.columns.slots

    def x(self, column: int, across: float = 0.5) -> float:
        """The x coordinate of a column. `across` runs from 0 at its left edge to 1 at its right."""
        return self.left + (self.columns.slots[column] + across) * self.cell

    def y(self, row: int, up: float = 0.5) -> float:
        """The y coordinate of a row. `up` runs from 0 at its bottom edge to 1 at its top."""
        return self.bottom - (self.rows.slots[row] + up) * self.cell

    def middle(self, cell: Cell) -> Point:
        row, column = cell
        return self.x(column), self.y(row)

    def _slots(self, cells: Iterable[Cell]) -> frozenset[Corner]:
        rows, columns = self.rows.slots, self.columns.slots
        return frozenset([(columns[c], rows[r]) for r, c in cells if r in rows and c in columns])

    def _paths(self, rings: list[list[Corner]]) -> list[Path]:
        return [[(self.left + x * self.cell, self.bottom - y * self.cell) for x, y in ring] for ring in rings]

    def region(
        self,
        cells: Iterable[Cell],
        fill: str | None,
        edge: str | None = None,
        grid: str | None = None,
        width: float = 1,
    ) -> None:
        """Draws cells as one polygon.

        `fill`, `edge` and `grid` are the colour roles of its inside, outline and cell lines.
        """
        slots = self._slots(cells)
        if not slots:
            return
        rings = self._paths(outline(slots)) if fill or edge else []
        inner = self._paths(_inner_lines(slots)) if grid else []
        if grid and inner:
            # The grid lies over the fill and under the edge.
            if fill:
                self.scene.add(Polygon(rings, fill, None, width))
            self.scene.add(Lines(inner, grid, 0.75))
            if edge:
                self.scene.add(Polygon(rings, None, edge, width))
        elif fill or edge:
            self.scene.add(Polygon(rings, fill, edge, width))

    def piece(self, cells: Iterable[Cell], role: str = "piece") -> None:
        roomy = self.cell >= 8
        if role in ("piece", "accent"):
            grid = f"{role}-grid" if roomy else None
            self.region(cells, role, "accent-rim" if role == "accent" else "piece-edge", grid)
        elif role in KINDS.values():
            self.region(cells, role, "muted", "kind-grid" if roomy else None, width=1.6)
        else:
            self.region(cells, role, "muted", width=1 if roomy else 0.5)

    def on_a_remark(self) -> "Grid":
        """This same grid, drawing on a new layer that a bare drawing leaves off."""
        other = copy(self)
        other.scene = self.scene.remark()
        return other

    def ghost(self, cells: Iterable[Cell], role: str = "accent") -> None:
        """Draws a dashed outline around cells, such as where a piece was or would be."""
        rings = self._paths(outline(self._slots(cells)))
        if rings:
            closed = [[*ring, ring[0]] for ring in rings]
            self.scene.add(Lines(closed, role, 1.4, dashed=True))

    def fault(self, cells: Iterable[Cell]) -> None:
        """Marks the cells at fault with a tint, an outline and crosses."""
        shown = [cell for cell in cells if self.shows(cell)]
        self.region(shown, "fault", "fails", width=1.3)
        arm = self.cell * 0.18
        crosses = []
        for x, y in map(self.middle, shown):
            crosses.append([(x - arm, y - arm), (x + arm, y + arm)])
            crosses.append([(x - arm, y + arm), (x + arm, y - arm)])
        if crosses:
            self.scene.add(Lines(crosses, "fails", 1.2))

    def level(self, row: int, role: str = "fails", up: float = 1) -> None:
        """Draws a dashed line across the grid, by default along the top of the row, if that row is shown."""
        if row in self.rows.slots:
            y = self.y(row, up)
            self.scene.add(Lines([[(self.left, y), (self.right, y)]], role, 1.3, dashed=True))

    def label_breaks(self, size: float = 12, layer: Scene | None = None) -> None:
        """Writes in each break of rows how many are left out, and an ellipsis in each break of columns.

        The counts go on `layer`, if one is given.
        """
        middle = (self.left + self.right) / 2
        for slot, count in self.rows.breaks:
            y = self.bottom - (slot + BREAK / 2) * self.cell
            label = f"{number(count)} rows"
            longer = f"{label} left out"
            if text_width(longer, size) + 24 < self.right - self.left:
                label = longer
            half = text_width(label, size) / 2 + 5
            if middle - half > self.left:
                rules = [[(self.left, y), (middle - half, y)], [(middle + half, y), (self.right, y)]]
                self.scene.add(Lines(rules, "edge", 1, dashed=True))
            (layer or self.scene).add(Text(middle, y + size * 0.35, label, size, "muted"))
        for slot, _ in self.columns.breaks:
            x = self.left + (slot + BREAK / 2) * self.cell
            for low, high in self.rows.ranges:
                y = (self.y(low) + self.y(high)) / 2
                self.scene.add(Text(x, y, "…", size, "muted"))

    def mark_breaks(self) -> None:
        """Draws three dots in each break of rows, without saying how many are left out."""
        middle = (self.left + self.right) / 2
        radius = self.cell * 0.2
        for slot, _ in self.rows.breaks:
            y = self.bottom - (slot + BREAK / 2) * self.cell
            dots = [Dot(middle + n * self.cell * 0.9, y, radius, "muted") for n in (-1, 0, 1)]
            self.scene.add(*dots)

    def frame(self, role: str = "edge") -> None:
        box = rectangle(self.left, self.top, self.right - self.left, self.bottom - self.top)
        self.scene.add(Polygon([box], None, role))
