"""For a bucket that the checker has ruled out, the reason that is easiest to check by eye."""

from collections.abc import Iterable
from itertools import combinations
from typing import Literal, NamedTuple

from ...verify import ROW, Cells, Checker, Rows, as_cells, as_rows, bits, box, tiles
from ..buckets.attempts import Attempt, attempts

Why = Literal["sealed", "no fit", "clash", "too narrow", "window"]


class Reason(NamedTuple):
    """Why a bucket cannot be filled: some `cells` that cannot all be covered. `why` is one of:

    sealed      The cells are cut off from the mouth.
    no fit      No position among the open cells covers the single cell.
    clash       No disjoint positions cover all the cells.
    too narrow  Disjoint positions cover them only with a square in a place that it cannot reach.
    window      The cells are those that a dead window needs, and no simpler reason was found.

    All but the last hold for any way of turning that jumps no wall and does not move a square.
    """

    why: Why
    cells: Rows
    attempts: tuple[Attempt, ...] = ()  # every way to try, if there is more than one cell and not too many ways


def _sealed(free: Cells, height: int) -> Cells:
    joined = free & box(8, height - 1, height)
    while True:
        further = free & (joined | (joined << 1) | (joined >> 1) | (joined << ROW) | (joined >> ROW))
        if further == joined:
            return free & ~joined
        joined = further


def _easily_covered(cells: Iterable[Cells], covering: dict[Cells, set[Cells]]) -> bool:
    """Whether a greedy choice of positions covers the cells. It mostly does, which saves a full search."""
    taken = 0
    for cell in cells:
        if cell & taken:
            continue
        for position in covering[cell]:
            if not position & taken:
                taken |= position
                break
        else:
            return False
    return True


def _uncoverable(checker: Checker, cells: list[Cells], count: int, positions: list[Cells]) -> Cells:
    """The first set of `count` of these cells that no disjoint positions cover, as a bitboard. 0 if there is none."""
    wanted = sum(cells)
    positions = [position for position in positions if position & wanted]
    covering = {cell: {position for position in positions if position & cell} for cell in cells}
    for some in combinations(cells, count):
        if _easily_covered(some, covering):
            continue
        nearby = sorted(set().union(*(covering[cell] for cell in some)))
        if tiles(sum(some), nearby, checker.budget) is None:
            return sum(some)
    return 0


def simplest(checker: Checker, bucket: Rows, rows: int, window_cells: Rows) -> Reason:
    """The simplest reason why the bucket cannot be filled, among the cells of its lowest `rows` rows.

    The reason holds however much taller the bucket is. If there is no simple one, it is the dead window whose needed
    cells are `window_cells`.
    """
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
    kinds: list[tuple[Why, int, list[Cells]]] = [
        ("no fit", 1, fitting),
        ("clash", 2, fitting),
        ("too narrow", 1, with_squares_steered),
        ("too narrow", 2, with_squares_steered),
        ("clash", 3, fitting),
        ("too narrow", 3, with_squares_steered),
    ]
    for why, count, options in kinds:
        cells = _uncoverable(checker, low, count, sorted(options))
        if cells:
            tried = attempts(cells, sorted(options)) if count > 1 else []
            return Reason(why, as_rows(cells, len(bucket)), tuple(tried))
    reachable = [piece.covered(checker.routes.reached(taller, name)) for name, piece in checker.routes.pieces.items()]
    tried = attempts(as_cells(window_cells), sorted(position for each in reachable for position in each))
    return Reason("window", window_cells, tuple(tried))
