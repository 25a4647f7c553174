"""Small offline games, counted and solved exactly by dynamic programming over boards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from .bitboard import GUTTER, unpack
from .board import Board
from .bounds import Merit, bound, merit
from .moves import Rules
from .objectives import Objective, Score
from .pieces import Cells, Piece
from .placements import Placements
from .referee import overflows

BEAM = 40  # boards kept per piece in the first pass, which costs no budget
Rows = tuple[int, ...]
Limit = Literal["budget", "memory"]


class Line(NamedTuple):
    """A play so far, as a linked list: the last placement and its result, and the line `before` it."""

    score: Score
    rows: Rows
    length: int = 0
    position: int = 0
    lost: bool = False
    before: "Line | None" = None


Prospect = tuple[Merit, Line]  # an upper bound on the merit that a line can reach, and the line


class Solution(NamedTuple):
    placements: list[Cells]
    score: Score
    boards: int
    at_bound: bool  # whether counting alone shows that nothing is better
    limit: Limit | None  # what stopped the search short

    @property
    def exact(self) -> bool:
        return self.limit is None


def _successors(board: Board, piece: Piece, rules: Rules) -> Iterator[tuple[int, Rows, int, int, bool]]:
    """For each placement: its position, the rows after it, its top row, the rows it clears, and whether it loses."""
    stride = board.width + GUTTER
    full = (1 << board.width) - 1
    for position in sorted(Placements(board, piece, rules).positions()):
        first_cell = position & -position
        rows_below = (first_cell.bit_length() - 1) // stride
        top = (position.bit_length() - 1) // stride + 1
        rows = [*board.rows]
        rows += [0] * (top - len(rows))
        for r in range(rows_below, top):
            rows[r] |= (position >> (r * stride)) & full
        kept = rows
        if full in rows:
            kept = [row for row in rows if row != full]
        cleared = len(rows) - len(kept)
        lost = overflows(rules.loss, board.height, top, len(kept))
        yield position, tuple(kept), top, cleared, lost


def losing(board: Board, piece: Piece, rules: Rules) -> set[Cells]:
    """The placements that lose the game at once, by sticking out above the board."""
    stride = board.width + GUTTER
    return {unpack(position, stride) for position, *_, lost in _successors(board, piece, rules) if lost}


def _count(board: Board, pieces: Sequence[Piece], rules: Rules, budget: int) -> int | Limit:
    ways = Counter({board.rows: 1})
    for piece in pieces[:-1]:
        following: Counter[Rows] = Counter()
        for rows, count in ways.items():
            for _, after, _, _, lost in _successors(board._replace(rows=rows), piece, rules):
                if not lost:
                    following[after] += count
            if len(following) > budget:
                return "budget"
        budget -= len(following)
        ways = following

    def ways_to_finish(now: Board) -> int:
        if len(now.rows) + 4 <= now.height:  # No placement can stick out.
            return Placements(now, pieces[-1], rules).count()
        return sum(1 for *_, lost in _successors(now, pieces[-1], rules) if not lost)

    return sum(count * ways_to_finish(board._replace(rows=rows)) for rows, count in ways.items())


def count_sequences(board: Board, pieces: Sequence[Piece], rules: Rules, budget: int) -> int | Limit:
    """Counts the sequences of placements that place every piece, or names the limit that stopped the count."""
    with suppress(MemoryError):
        return _count(board, pieces, rules, budget)
    return "memory"


def clutter(rows: Rows, width: int) -> int:
    """How untidy a board is: covered cells weigh most, then breaks within rows, and height."""
    all_but_last_column = (1 << (width - 1)) - 1
    total = 0
    roof = 0
    for r in range(len(rows) - 1, -1, -1):
        row = rows[r]
        covered = roof & ~row
        breaks = (row ^ (row >> 1)) & all_but_last_column
        total += 12 * covered.bit_count() + 2 * breaks.bit_count() + r * row.bit_count()
        roof |= row
    return total


class _Solver:
    def __init__(self, board: Board, pieces: Sequence[Piece], rules: Rules, objective: Objective) -> None:
        self.board = board
        self.pieces = pieces
        self.rules = rules
        self.objective = objective
        self.start = Line(Score(max_height=len(board.rows)), board.rows)
        self.best = self.start
        self.boards = 0

    def rank(self, line: Line) -> tuple[Merit, int, int]:
        return merit(line.score, self.objective), line.score.placed_pieces, -line.score.max_height

    def hope(self, line: Line) -> Merit:
        return bound(line.rows, self.board.width, line.score, self.pieces[line.length :], self.objective)

    @property
    def at_bound(self) -> bool:
        return merit(self.best.score, self.objective) >= self.hope(self.start)

    def _following(self, lines: list[Line], prune: bool, most: float) -> dict[Rows, Prospect] | None:
        """The best line to each board that one more piece can make, with its bound.

        Returns None if there are more than `most` such boards.
        """
        following: dict[Rows, Prospect] = {}
        objective = self.objective
        best_rank = self.rank(self.best)
        best_merit, _, _ = best_rank
        for line in lines:
            self.boards += 1
            now = self.board._replace(rows=line.rows)
            piece = self.pieces[line.length]
            for position, rows, top, cleared, lost in _successors(now, piece, self.rules):
                score = line.score.after(top, cleared, lost)
                longer = Line(score, rows, line.length + 1, position, lost, line)
                worth = merit(score, objective)
                if worth >= best_merit and self.rank(longer) > best_rank:
                    self.best = longer
                    best_rank = self.rank(longer)
                    best_merit = worth
                if lost or longer.length == len(self.pieces):
                    continue
                if rows in following:
                    _, rival = following[rows]
                    if worth <= merit(rival.score, objective):
                        continue
                hope = self.hope(longer)
                if hope > best_merit or not prune:
                    following[rows] = (hope, longer)
            if len(following) > most:
                return None
        return following

    def _promise(self, prospect: Prospect) -> tuple[Merit, int]:
        hope, line = prospect
        return hope, -clutter(line.rows, self.board.width)

    def sweep(self, start: Line, beam: int | None, budget: float = float("inf"), prune: bool = True) -> bool:
        """Play on from a line, keeping the `beam` most promising boards. True if nothing better was missed."""
        if start.lost or start.length >= len(self.pieces):
            return True
        lines = [start]
        missed_nothing = True
        while lines:
            if prune and self.at_bound:
                break
            following = self._following(lines, prune, budget)
            if following is None:
                return False
            reached = merit(self.best.score, self.objective)
            kept = []
            for prospect in following.values():
                hope, _ = prospect
                if hope > reached or not prune:
                    kept.append(prospect)
            if beam and len(kept) > beam:
                kept.sort(key=self._promise, reverse=True)
                best_hope_cut, _ = kept[beam]
                if best_hope_cut > reached:
                    missed_nothing = False
                kept = kept[:beam]
            lines = [line for _, line in kept]
            budget -= len(kept)
        return missed_nothing

    def settle(self, budget: int) -> bool:
        """Searches for the best play, and returns whether `best` is proved optimal within the budget.

        Ever wider beams first raise the score to beat, so that the bounds cut more of the full search.
        """
        if self.sweep(self.start, BEAM, prune=False) or self.at_bound:
            return True
        beam = 8 * BEAM
        while beam * len(self.pieces) <= budget / 8:
            if self.sweep(self.start, beam) or self.at_bound:
                return True
            beam *= 8
        return self.sweep(self.start, None, budget) or self.at_bound


def solve(board: Board, pieces: Sequence[Piece], rules: Rules, objective: Objective, budget: int) -> Solution:
    """The best play for the objective or, if the search needs more than `budget` boards, the best that it found."""
    solver = _Solver(board, pieces, rules, objective)
    limit: Limit | None = "memory"
    with suppress(MemoryError):
        limit = None if solver.settle(budget) else "budget"
    # A play that was left as soon as it could score no more still has pieces to place.
    solver.sweep(solver.best, BEAM, prune=False)
    placements = []
    step = solver.best
    while step.before:
        placements.append(unpack(step.position, board.width + GUTTER))
        step = step.before
    return Solution(placements[::-1], solver.best.score, solver.boards, solver.at_bound, limit)
