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
    """A play so far, as a linked list."""

    score: Score
    rows: Rows
    length: int = 0
    position: int = 0
    lost: bool = False
    before: "Line | None" = None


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
    stride, full = board.width + GUTTER, (1 << board.width) - 1
    for position in sorted(Placements(board, piece, rules).positions()):
        top, low = (position.bit_length() - 1) // stride + 1, ((position & -position).bit_length() - 1) // stride
        rows = [*board.rows, *[0] * (top - len(board.rows))]
        for r in range(low, top):
            rows[r] |= position >> r * stride & full
        after = tuple([row for row in rows if row != full] if full in rows else rows)
        yield position, after, top, len(rows) - len(after), overflows(rules.loss, board.height, top, len(after))


def losing(board: Board, piece: Piece, rules: Rules) -> set[Cells]:
    """The placements that lose at once, by sticking out."""
    return {unpack(position, board.width + GUTTER) for position, *_, lost in _successors(board, piece, rules) if lost}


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

    def last(now: Board) -> int:
        if len(now.rows) + 4 <= now.height:
            return Placements(now, pieces[-1], rules).count()
        return sum(not lost for *_, lost in _successors(now, pieces[-1], rules))

    return sum(count * last(board._replace(rows=rows)) for rows, count in ways.items())


def count_sequences(board: Board, pieces: Sequence[Piece], rules: Rules, budget: int) -> int | Limit:
    """The placement sequences that place every piece, or what ran out first."""
    with suppress(MemoryError):
        return _count(board, pieces, rules, budget)
    return "memory"


def clutter(rows: Rows, width: int) -> int:
    """How untidy a board is: covered cells weigh most, then breaks within rows, and height."""
    total, roof, inner = 0, 0, (1 << width - 1) - 1
    for r in range(len(rows) - 1, -1, -1):
        row = rows[r]
        total += 12 * (roof & ~row).bit_count() + r * row.bit_count() + 2 * ((row ^ row >> 1) & inner).bit_count()
        roof |= row
    return total


class _Solver:
    def __init__(self, board: Board, pieces: Sequence[Piece], rules: Rules, objective: Objective) -> None:
        self.board, self.pieces, self.rules, self.objective = board, pieces, rules, objective
        self.start = self.best = Line(Score(max_height=len(board.rows)), board.rows)
        self.boards = 0

    def rank(self, line: Line) -> tuple[Merit, int, int]:
        return merit(line.score, self.objective), line.score.placed_pieces, -line.score.max_height

    def hope(self, line: Line) -> Merit:
        return bound(line.rows, self.board.width, line.score, self.pieces[line.length :], self.objective)

    @property
    def at_bound(self) -> bool:
        return merit(self.best.score, self.objective) >= self.hope(self.start)

    def _following(self, lines: list[Line], prune: bool, most: float) -> dict[Rows, tuple[Merit, Line]] | None:
        """The best way to each next board, with its bound. None once there are more than `most`."""
        following: dict[Rows, tuple[Merit, Line]] = {}
        best, objective = self.rank(self.best), self.objective
        for line in lines:
            self.boards += 1
            now, piece = self.board._replace(rows=line.rows), self.pieces[line.length]
            for position, rows, top, cleared, lost in _successors(now, piece, self.rules):
                longer = Line(line.score.after(top, cleared, lost), rows, line.length + 1, position, lost, line)
                if (worth := merit(longer.score, objective)) >= best[0] and self.rank(longer) > best:
                    self.best, best = longer, self.rank(longer)
                if lost or longer.length == len(self.pieces):
                    continue
                if rows not in following or worth > merit(following[rows][1].score, objective):
                    hope = self.hope(longer)
                    if hope > best[0] or not prune:
                        following[rows] = hope, longer
            if len(following) > most:
                return None
        return following

    def sweep(self, start: Line, beam: int | None, budget: float = float("inf"), prune: bool = True) -> bool:
        """Play on from a line, keeping the `beam` most promising boards. True if nothing better was missed."""
        lines, whole = [start] * (start.length < len(self.pieces) and not start.lost), True
        while lines and not (prune and self.at_bound):
            if (following := self._following(lines, prune, budget)) is None:
                return False
            reached = merit(self.best.score, self.objective)
            kept = [entry for entry in following.values() if entry[0] > reached or not prune]
            if beam and len(kept) > beam:
                kept.sort(key=lambda entry: (entry[0], -clutter(entry[1].rows, self.board.width)), reverse=True)
                kept, whole = kept[:beam], whole and kept[beam][0] <= reached
            lines, budget = [line for _, line in kept], budget - len(kept)
        return whole

    def settle(self, budget: int) -> bool:
        """Ever wider beams raise the score to beat, so that the bounds cut more of the full search."""
        if self.sweep(self.start, BEAM, prune=False) or self.at_bound:
            return True
        beam = 8 * BEAM
        while beam * len(self.pieces) <= budget / 8:
            if self.sweep(self.start, beam) or self.at_bound:
                return True
            beam *= 8
        return self.sweep(self.start, None, budget) or self.at_bound


def solve(board: Board, pieces: Sequence[Piece], rules: Rules, objective: Objective, budget: int) -> Solution:
    """The best play; past `budget` boards, the best found."""
    solver = _Solver(board, pieces, rules, objective)
    limit: Limit | None = "memory"
    with suppress(MemoryError):
        limit = None if solver.settle(budget) else "budget"
    # A play that was left as soon as it could score no more still has pieces to place.
    solver.sweep(solver.best, BEAM, prune=False)
    placements, step = [], solver.best
    while step.before:
        placements.append(unpack(step.position, board.width + GUTTER))
        step = step.before
    return Solution(placements[::-1], solver.best.score, solver.boards, solver.at_bound, limit)
