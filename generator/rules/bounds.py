"""Upper bounds on what the pieces still to come can score. A play that meets one is optimal."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from .objectives import Objective, Score
from .pieces import Piece

Merit = tuple[int, ...]


def merit(score: Score, objective: Objective) -> Merit:
    """A score as a tuple to compare, where larger is better.

    For height, the pieces placed come first, so that losing early does not count as staying low.
    """
    if objective is Objective.HEIGHT:
        return score.placed_pieces, -score.max_height
    return (score.of(objective),)


@lru_cache(maxsize=1 << 16)  # The boards of a search have most of their rows in common.
def _needs(row: int, width: int) -> tuple[int, int]:
    """The cells that a row lacks, and the fewest pieces that could supply them: a piece fills one gap of a row."""
    gaps = f"{row:0{width}b}".replace("1", " ").split()
    lacking = width - row.bit_count()
    fewest_pieces = sum(math.ceil(len(gap) / 4) for gap in gaps)
    return lacking, fewest_pieces


def _cheapest_rows(rows: Sequence[int], width: int, pieces: int) -> list[int]:
    """For k = 1, 2, ...: the fewest cells that could complete k rows."""
    needs = [_needs(row, width) for row in rows]
    present_rows = sorted([lacking for lacking, fewest_pieces in needs if fewest_pieces <= pieces])
    new_rows = [width] * (4 * pieces // width)
    return list(accumulate(present_rows + new_rows))


def _walled_off(rows: Sequence[int], width: int) -> bool:
    """Whether a wall that no piece can cross in these rows cuts off an open area that is no multiple of four."""
    crossings = 0  # Bit c is set if some row is open at both bit c and the next.
    for row in rows:
        crossings |= ~row & (~row >> 1)
    for c in range(width - 1):
        if (crossings >> c) & 1:
            continue
        left_of_wall = (2 << c) - 1
        open_cells = sum((~row & left_of_wall).bit_count() for row in rows)
        if open_cells % 4:
            return True
    return False


def _rows_to_come(rows: Sequence[int], width: int, pieces: int) -> int:
    supply = 4 * pieces
    affordable = len([cost for cost in _cheapest_rows(rows, width, pieces) if cost <= supply])
    if affordable == len(rows):
        open_cells = width * len(rows) - sum(map(int.bit_count, rows))
        # With no cell to spare, every piece must stay within the rows that are there now.
        if open_cells == supply and _walled_off(rows, width):
            return affordable - 1
    return affordable


def _first_tetris(rows: Sequence[int], width: int) -> int:
    """The fewest cells that must be added to score a tetris.

    A tetris needs four rows that are open in one column, and any rows between them cleared.
    """
    full = (1 << width) - 1
    padded = [*rows, 0, 0, 0]
    least = 4 * width
    for start in range(len(rows)):
        cells = 0
        once = twice = thrice = 0  # the columns that have been open in at least so many rows
        for row in padded[start:]:
            cells += width - row.bit_count()
            gaps = ~row & full
            if cells >= least or thrice & gaps:
                least = min(least, cells)
                break
            thrice |= twice & gaps
            twice |= once & gaps
            once |= gaps
    return least


def _tetrises_to_come(rows: Sequence[int], width: int, pieces: Sequence[Piece]) -> int:
    first_cost = _first_tetris(rows, width)
    count = 0
    for n, piece in enumerate(pieces, 1):
        supply = 4 * n
        if piece is Piece.I and first_cost <= supply:
            costs = _cheapest_rows(rows, width, n)
            rows_needed = 4 * (count + 1)
            if len(costs) >= rows_needed and costs[rows_needed - 1] <= supply:
                count += 1
    return count


def bound(rows: Sequence[int], width: int, score: Score, pieces: Sequence[Piece], objective: Objective) -> Merit:
    """An upper bound on the merit of any play of these pieces, starting from these rows and this score."""
    if objective is Objective.CLEARED_ROWS:
        return (score.cleared_rows + _rows_to_come(rows, width, len(pieces)),)
    if objective is Objective.TETRISES:
        return (score.tetrises + _tetrises_to_come(rows, width, pieces),)
    # Only an I can lie within one row.
    least_height = 2 if any(piece is not Piece.I for piece in pieces) else 0
    placed = score.placed_pieces + len(pieces)
    height = max(score.max_height, least_height)
    return merit(Score(0, 0, placed, height), objective)
