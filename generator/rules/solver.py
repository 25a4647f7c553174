"""Small offline games, counted and solved exactly by dynamic programming over boards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from generator.rules.board import Board
from generator.rules.moves import Rules
from generator.rules.objectives import Objective, Score
from generator.rules.pieces import Cells, Piece
from generator.rules.placements import Placements
from generator.rules.referee import overflows

BEAM = 40  # boards kept per piece once the budget has run out


class Line(NamedTuple):
    """A play so far, as a linked list."""

    score: Score
    cells: Cells = ()
    before: "Line | None" = None


class Solution(NamedTuple):
    placements: list[Cells]
    score: Score
    exact: bool
    boards: int


def _successors(board: Board, piece: Piece, rules: Rules) -> Iterator[tuple[Cells, Board, int, bool]]:
    for cells in Placements(board, piece, rules).cells():
        after, cleared = board.with_cells(cells).cleared()
        yield cells, after, cleared, overflows(rules.loss, board.height, cells[-1][0], len(after.rows))


def count_sequences(board: Board, pieces: Sequence[Piece], rules: Rules, budget: int) -> int | None:
    """The placement sequences that place every piece; None once more than `budget` boards are needed."""
    ways = Counter({board: 1})
    for piece in pieces[:-1]:
        following: Counter[Board] = Counter()
        for now, count in ways.items():
            for _, after, _, lost in _successors(now, piece, rules):
                if not lost:
                    following[after] += count
            if len(following) > budget:
                return None
        budget -= len(following)
        ways = following

    def last(now: Board) -> int:
        if len(now.rows) + 4 <= now.height:
            return Placements(now, pieces[-1], rules).count()
        return sum(not lost for *_, lost in _successors(now, pieces[-1], rules))

    return sum(count * last(now) for now, count in ways.items())


def _merit(score: Score, objective: Objective) -> tuple[int, ...]:
    # Losing early must not pass for staying low.
    if objective is Objective.HEIGHT:
        return score.placed_pieces, -score.max_height
    return score.of(objective), score.placed_pieces, -score.max_height


def clutter(board: Board) -> int:
    """How untidy a board is: covered cells weigh most, then height."""
    covered = roof = 0
    for row in reversed(board.rows):
        covered += (roof & ~row).bit_count()
        roof |= row
    return 8 * covered + sum(r * row.bit_count() for r, row in enumerate(board.rows))


def solve(board: Board, pieces: Sequence[Piece], rules: Rules, objective: Objective, budget: int) -> Solution:
    """The best play. Past `budget` boards the search narrows to a beam and is no longer exact."""

    def merit(line: Line) -> tuple[int, ...]:
        return _merit(line.score, objective)

    best = Line(Score(max_height=len(board.rows)))
    lines, exact, boards = {board: best}, True, 0
    for piece in pieces:
        following: dict[Board, Line] = {}
        for expanded, (now, line) in enumerate(lines.items()):
            if expanded >= BEAM and boards + len(following) > budget:
                exact = False
                break
            for cells, after, cleared, lost in _successors(now, piece, rules):
                longer = Line(line.score.after(cells[-1][0], cleared, lost), cells, line)
                if merit(longer) > merit(best):
                    best = longer
                if not lost and (after not in following or merit(longer) > merit(following[after])):
                    following[after] = longer
        boards += len(following)
        # The most promising first, so that a cut keeps them.
        lines = dict(sorted(following.items(), key=lambda item: (-merit(item[1])[0], clutter(item[0]))))
    placements, step = [], best
    while step.before:
        placements.append(step.cells)
        step = step.before
    return Solution(placements[::-1], best.score, exact, boards)
