"""Drawings that several kinds of figure share: pieces, buckets and boards."""

from collections.abc import Callable, Iterable, Sequence

from generator.draw.grid import Axis, Grid
from generator.draw.scene import Scene, Text
from generator.figures.figure import Geometry, Panel, status_of
from generator.proof.bucket import Bucket
from generator.proof.judgement import Judgement
from generator.rules.pieces import SHAPES, Cell, Cells, Piece, cornered

WORDS = {True: "fillable", False: "unfillable", None: "undecided"}


def cells_text(cells: Iterable[Cell]) -> str:
    return " ".join(f"[{r},{c}]" for r, c in cells)


def piece_icon(piece: Piece, cell: float = 9, role: str = "piece") -> Scene:
    cells = cornered(SHAPES[piece][0])
    grid = Grid(Axis((1, cells[-1][0])), Axis((1, max(c for _, c in cells))), cell)
    grid.piece(cells, role)
    return grid.scene


def terrain(grid: Grid, filled: Callable[[int, int], bool]) -> None:
    """A faint grid, with the filled cells over it as one outline."""
    if grid.cell >= 8:
        grid.region(grid.cells, None, grid="grid")
    grid.region([cell for cell in grid.cells if filled(*cell)], "wall", "edge", width=1 if grid.cell >= 5 else 0.6)


def bucket_rows(bucket: Bucket, *also: Iterable[Cell]) -> Axis:
    """From just under the unfinished rows to just over the contents, leaving out long empty stretches."""
    rows = {r for cells in also for r, _ in cells}
    low = min([bucket.finished_rows - 1, *(r - 1 for r in rows)])
    low = 0 if low <= 3 else low
    high = max([bucket.height + 2, low + 8, *(r + 1 for r in rows)])
    if bucket.notches is not None:
        high = bucket.shape.top(bucket.notches)
    if high - low <= 34:
        return Axis((low, high))
    rows |= {r for r, _ in bucket.filled if r > low}
    return Axis((low, low + 8), (high - 6, high), *((max(low, r - 3), min(high, r + 3)) for r in rows))


def bucket_grid(bucket: Bucket, rows: Axis, pieces: Sequence[Cells] = (), cell: float = 13, margin: int = 0) -> Grid:
    """A bucket with its walls. Filled cells are grey, but for `pieces`, which are drawn as pieces."""
    shape = bucket.shape
    grid = Grid(rows, Axis((-margin, shape.width + 1 + margin)), cell)
    terrain(grid, lambda r, c: not shape.is_open(r, c))
    grid.region(bucket.filled.difference(*pieces), "stack", "edge", "stack-grid" if cell >= 8 else None)
    for cells in pieces:
        grid.piece(cells)
    grid.label_breaks()
    return grid


def faults(judgement: Judgement) -> tuple[Cells, Cells]:
    """The cells at fault, and those of the balcony over them."""
    if not judgement.obstructions:
        return judgement.search.cells, ()
    _, cells, row = judgement.obstructions[0]
    return cells, tuple((row, c) for c in (1, 2, 3) if (row, c) in judgement.bucket.filled) if row else ()


def reason(judgement: Judgement) -> str:
    if judgement.obstructions and not judgement.fillable:
        return judgement.kinds[0]
    if judgement.fillable is False:
        return str(judgement.name or "by search alone")
    return str(judgement.name or "")


def judged_panel(
    name: str, judgement: Judgement, earlier: Sequence[Cells] = (), piece: Cells = (), note: str = "", title: str = ""
) -> Panel:
    """A bucket with its verdict, and its obstruction marked. `piece` is the piece in question."""
    bucket, (at_fault, balcony) = judgement.bucket, faults(judgement)
    grid = bucket_grid(bucket, bucket_rows(bucket, piece, at_fault), [*earlier, piece])
    grid.piece(piece, "accent")
    if not judgement.fillable:
        grid.fault(at_fault)
        grid.ghost(balcony, "fails")
        if balcony and grid.shows(balcony[0]) and not bucket.shape.is_open(balcony[0][0], 4):
            grid.scene.add(Text(grid.x(5), grid.y(balcony[0][0]) + 3.4, "balcony", 10, "fails"))
    word, why = WORDS[judgement.fillable], reason(judgement)
    placed = f" with a piece at {cells_text(piece)}" if piece else f" filled up to row {bucket.height}"
    marked = f" Marked: {cells_text(at_fault[:8])}." if at_fault and not judgement.fillable else ""
    description = f"A bucket{placed}: {word}{f' ({why})' if why else ''}.{marked}"
    geometry = Geometry(bucket.filled, piece)
    return Panel(name, grid.scene, description, title, status_of(judgement.fillable), word, why, note, [], geometry)


BUCKET_KEY = "Crosses mark the cells at fault."
