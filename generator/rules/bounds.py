"""Upper bounds on what the pieces still to come can score. A play that meets one is optimal."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from .objectives import Objective, Score
from .pieces import Piece

Merit = tuple[int, ...]


def merit(score: Score, objective: Objective) -> Merit:
    """Larger is better. Losing early must not pass for staying low."""
    return (score.placed_pieces, -score.max_height) if objective is Objective.HEIGHT else (score.of(objective),)


@lru_cache(maxsize=1 << 16)
def _needs(row: int, width: int) -> tuple[int, int]:
    """The cells that a row lacks, and the fewest pieces that could supply them: a piece fills one gap of a row."""
    gaps = f"{row:0{width}b}".replace("1", " ").split()
    return width - row.bit_count(), sum(-(-len(gap) // 4) for gap in gaps)


def _cheapest_rows(rows: Sequence[int], width: int, pieces: int) -> list[int]:
    """For k = 1, 2, ...: the fewest cells that could complete k rows."""
    lacking = sorted([cells for cells, least in [_needs(row, width) for row in rows] if least <= pieces])
    return list(accumulate(lacking + [width] * (4 * pieces // width)))


def _walled_off(rows: Sequence[int], width: int) -> bool:
    """Whether a wall that no piece can cross within these rows leaves a count of cells that no pieces add up to."""
    crossings = 0
    for row in rows:
        crossings |= ~row & ~row >> 1
    sides = [(2 << c) - 1 for c in range(width - 1) if not crossings >> c & 1]
    return any(sum((~row & side).bit_count() for row in rows) % 4 for side in sides)


def _rows_to_come(rows: Sequence[int], width: int, pieces: int) -> int:
    costs = [cost for cost in _cheapest_rows(rows, width, pieces) if cost <= 4 * pieces]
    # With no cell to spare, every piece must stay within the rows that are there now.
    exact = len(costs) == len(rows) and width * len(rows) - sum(map(int.bit_count, rows)) == 4 * pieces
    return len(costs) - (exact and _walled_off(rows, width))


def _first_tetris(rows: Sequence[int], width: int) -> int:
    """The fewest cells that could make one: four rows open in one column, and any rows between them cleared."""
    least, above = 4 * width, [*rows, 0, 0, 0]
    for start in range(len(rows)):
        cells = once = twice = thrice = 0
        for row in above[start:]:
            cells += width - row.bit_count()
            if cells >= least or thrice & ~row:
                least = min(least, cells)
                break
            once, twice, thrice = once | ~row & (1 << width) - 1, twice | once & ~row, thrice | twice & ~row
    return least


def _tetrises_to_come(rows: Sequence[int], width: int, pieces: Sequence[Piece]) -> int:
    count, first = 0, _first_tetris(rows, width)
    for n, piece in enumerate(pieces, 1):
        if piece is Piece.I and first <= 4 * n:
            costs = _cheapest_rows(rows, width, n)
            count += len(costs) >= 4 * count + 4 and costs[4 * count + 3] <= 4 * n
    return count


def bound(rows: Sequence[int], width: int, score: Score, pieces: Sequence[Piece], objective: Objective) -> Merit:
    """No play of these pieces, from these rows and this score, has more merit."""
    if objective is Objective.CLEARED_ROWS:
        return (score.cleared_rows + _rows_to_come(rows, width, len(pieces)),)
    if objective is Objective.TETRISES:
        return (score.tetrises + _tetrises_to_come(rows, width, pieces),)
    least = 2 if any(piece is not Piece.I for piece in pieces) else 0
    return merit(Score(0, 0, score.placed_pieces + len(pieces), max(score.max_height, least)), objective)
