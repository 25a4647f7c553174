"""Buckets, with their verdicts and their fillings."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...draw.grid import Axis, Grid
from ...draw.layout import plural
from ...draw.scene import Text
from ...proof.buckets.bucket import Bucket
from ...proof.buckets.judgement import Judgement
from ...rules.pieces import Cell, Cells
from ...rules.rotation import Rotation
from ..model.figure import Geometry, Mark, Panel, Play
from ..model.plain_words import why_dead
from ..model.verdict import status_of
from ..model.words import cells_text, listed
from .pieces import number_piece
from .terrain import terrain

WORDS = {True: "fillable", False: "unfillable", None: "undecided"}
PLAIN_WORDS = {True: "alive", False: "dead", None: "undecided"}


def bucket_rows(bucket: Bucket, *also: Iterable[Cell]) -> Axis:
    """The rows of a bucket to draw: from just under its unfinished rows to just over its contents.

    The rows of the cells in `also` are included. Long empty stretches are left out.
    """
    rows = {r for cells in also for r, _ in cells}
    low = min([bucket.finished_rows - 1, *(r - 1 for r in rows)])
    if low <= 3:
        low = 0
    high = max([bucket.height + 2, low + 8, *(r + 1 for r in rows)])
    if bucket.notches is not None:
        high = bucket.shape.top(bucket.notches)
    if high - low <= 34:
        return Axis((low, high))
    rows |= {r for r, _ in bucket.filled if r > low}
    around_contents = [(max(low, r - 3), min(high, r + 3)) for r in rows]
    return Axis((low, low + 8), (high - 6, high), *around_contents)


def bucket_grid(bucket: Bucket, rows: Axis, pieces: Sequence[Cells] = (), cell: float = 13, margin: int = 0) -> Grid:
    """Draws a bucket with its walls. The cells of `pieces` are drawn as pieces, and other filled cells in grey."""
    shape = bucket.shape
    grid = Grid(rows, Axis((-margin, shape.width + 1 + margin)), cell)
    terrain(grid, lambda r, c: not shape.is_open(r, c))
    grid.region(bucket.filled.difference(*pieces), "stack", "edge", "stack-grid" if cell >= 8 else None)
    for cells in pieces:
        grid.piece(cells)
    grid.label_breaks()
    return grid


def faults(judgement: Judgement) -> tuple[Cells, Cells]:
    """The cells that make a bucket unfillable, and the cells of the balcony over them, if there is one."""
    if not judgement.obstructions:
        return judgement.search.cells, ()
    obstruction = judgement.obstructions[0]
    if not obstruction.balcony:
        return obstruction.cells, ()
    balcony_row = [(obstruction.balcony, c) for c in (1, 2, 3)]
    return obstruction.cells, tuple(cell for cell in balcony_row if cell in judgement.bucket.filled)


def _name(judgement: Judgement) -> str:
    return "at rest" if str(judgement.name) == "unprepped" else str(judgement.name or "")


def in_plain_words(panel: Panel, judgement: Judgement) -> Panel:
    """A copy of a `judged_panel` whose label uses plain words in place of the paper's terms."""
    why = why_dead(judgement) if judgement.fillable is False else ""
    word = PLAIN_WORDS[judgement.fillable]
    description = f"A bucket that is {word}: {why}." if why else f"A bucket that is {word}."
    return replace(panel, word=word, reason=why, note="", description=description)


def reason(judgement: Judgement) -> str:
    """A short label for a judged bucket: its first obstruction, or else the name of its configuration."""
    if judgement.obstructions and not judgement.fillable:
        return judgement.kinds[0]
    if judgement.fillable is False:
        return str(judgement.name or "by search alone")
    return _name(judgement)


def _mark_balcony(grid: Grid, bucket: Bucket, balcony: Cells) -> None:
    grid.ghost(balcony, "fails")
    if not balcony or not grid.shows(balcony[0]):
        return
    row, _ = balcony[0]
    # The label is written on the wall, so a notch leaves no place for it.
    if not bucket.shape.is_open(row, 4):
        grid.scene.add(Text(grid.x(5), grid.y(row) + 3.4, "balcony", 10, "fails"))


def judged_panel(
    name: str,
    judgement: Judgement,
    earlier: Sequence[Cells] = (),
    piece: Cells = (),
    note: str = "",
    title: str = "",
    rows: Axis | None = None,
) -> Panel:
    """A panel of a bucket with its verdict and any obstruction marked.

    `piece` is highlighted, and the `earlier` pieces are drawn as ordinary pieces.
    """
    bucket = judgement.bucket
    at_fault, balcony = faults(judgement)
    grid = bucket_grid(bucket, rows or bucket_rows(bucket, piece, at_fault), [*earlier, piece])
    grid.piece(piece, "accent")
    if not judgement.fillable:
        grid.fault(at_fault)
        _mark_balcony(grid, bucket, balcony)

    word = WORDS[judgement.fillable]
    why = reason(judgement)
    contents = f"with a piece at {cells_text(piece)}" if piece else f"filled up to row {bucket.height}"
    verdict = f"{word} ({why})" if why else word
    description = f"A bucket {contents}: {verdict}."
    if at_fault and not judgement.fillable:
        description += f" Marked: {cells_text(at_fault[:8])}."
    status = status_of(judgement.fillable)
    geometry = Geometry(bucket.filled, piece)
    return Panel(
        name, grid.scene, description, title, status, word, why, note, geometry=geometry, solves=bucket.ending(None)
    )


BUCKET_KEY = "Crosses mark the cells at fault."


def both_judges(judgement: Judgement, rotation: Rotation) -> str:
    """Reports what the fillability search and the paper's obstructions each say of a bucket.

    If the search found a filling, the referee replays it first.
    """
    if judgement.fillable:
        judgement.confirm(rotation)
        said = f"The referee replayed a filling of {plural(len(judgement.search.filling), 'piece')}."
    elif judgement.fillable is None:
        said = f"Search: {judgement.search.reason}. Raise `budget` in the spec."
    else:
        said = f"Search: {judgement.search.reason}."
    if not judgement.kinds:
        return f"{said} None of the paper's obstructions is present."
    assumed = " (they assume a reasonable rotation model)" if rotation.kicks else ""
    return f"{said} Detectors{assumed}: {listed(judgement.kinds)}."


def filling_panel(name: str, judgement: Judgement, earlier: list[Cells], rotation: Rotation) -> tuple[Panel, Play]:
    """A panel of the filling that the search found, with its pieces numbered, and the play that makes it."""
    play = Play(judgement.filling(rotation))
    search = judgement.search
    bucket = judgement.bucket.ending(search.notches)
    low, _ = bucket_rows(bucket).ranges[0]
    high = bucket.shape.top(bucket.notches_used)
    grid = bucket_grid(bucket, Axis((low, high)), earlier)
    for n, (_, cells) in enumerate(search.filling):
        grid.piece(cells)
        number_piece(grid, cells, n + 1)
    order = " ".join(piece for piece, _ in search.filling)
    description = f"The bucket filled to the top by {order or 'no more pieces'}."
    note = plural(len(search.filling), "piece")
    return Panel(name, grid.scene, description, status="holds", word="filled", note=note), play


def fillable_mark(judgement: Judgement) -> Mark:
    return Mark(status_of(judgement.fillable), WORDS[judgement.fillable])
