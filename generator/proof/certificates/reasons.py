"""For a bucket that the checker has ruled out, the reason that is easiest to check by eye."""

from itertools import combinations
from typing import Literal, NamedTuple

from ...verify import ROW, Cells, Checker, Rows, as_cells, as_rows, bits, box, tiles

Why = Literal["sealed", "no fit", "clash", "square", "window"]


class Reason(NamedTuple):
    """Its cells cannot all be covered.

    sealed  They are cut off from the mouth.
    no fit  No position among the open cells covers the one.
    clash   No positions that lie apart cover them all.
    square  Some do, but only with a square where no square can get to. A square never turns.
    window  They are a dead window's, and no simpler reason was found.

    All but the last hold for any way of turning that jumps no wall.
    """

    why: Why
    cells: Rows


def _sealed(free: Cells, height: int) -> Cells:
    joined = free & box(8, height - 1, height)
    while True:
        further = free & (joined | (joined << 1) | (joined >> 1) | (joined << ROW) | (joined >> ROW))
        if further == joined:
            return free & ~joined
        joined = further


def _uncoverable(checker: Checker, cells: list[Cells], count: int, positions: list[Cells]) -> Cells:
    """The lowest few cells that no disjoint positions cover, or none."""
    for some in map(sum, combinations(cells, count)):
        if tiles(some, [position for position in positions if position & some], checker.budget) is None:
            return some
    return 0


def simplest(checker: Checker, bucket: Rows, rows: int, window_cells: Rows) -> Reason:
    """Its cells lie in the lowest `rows` rows. It holds however much taller the bucket is."""
    taller = bucket + checker.shape.shortest_run
    free = as_cells(taller)
    sealed = _sealed(free, len(taller))
    if sealed:
        return Reason("sealed", as_rows(sealed, len(bucket)))
    fitting: list[Cells] = []
    with_squares_steered: list[Cells] = []
    for name, piece in checker.routes.pieces.items():
        positions = piece.covered(piece.within(free))
        fitting += positions
        with_squares_steered += piece.covered(checker.routes.reached(taller, name)) if name == "Sq" else positions
    low = [1 << bit for bit in bits(as_cells(bucket[:rows]))]
    attempts: list[tuple[Why, int, list[Cells]]] = [
        ("no fit", 1, fitting),
        ("clash", 2, fitting),
        ("square", 1, with_squares_steered),
        ("square", 2, with_squares_steered),
        ("clash", 3, fitting),
        ("square", 3, with_squares_steered),
    ]
    for why, count, options in attempts:
        cells = _uncoverable(checker, low, count, sorted(options))
        if cells:
            return Reason(why, as_rows(cells, len(bucket)))
    return Reason("window", window_cells)
