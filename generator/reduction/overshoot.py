"""A play of a no-instance that clears more rows than the board has above its reservoir.

Two numbers go honestly into each bucket. The buckets are then capped, and the other numbers clear rows of their own
on top. That opens the shaft, and some of the I's clear the finished rows. The rest make a tower in the first column,
which the squares clear.
"""

import heapq
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..rules.board import Board
from ..rules.moves import Rules
from ..rules.pieces import Cells, Piece, moved
from ..rules.placements import Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from .construction import Reduction
from .design import Drop
from .routing import plain_trajectory
from .straight import straight_drops

BEAMS = (4, 8, 16, 32)  # how many boards are kept after each piece, in each try
CAP_ROWS = 4  # from a bucket's top notch up to the lock's rows
LAST_PIECES = 8  # These must leave the shaft uncovered.
UPRIGHT_I = ((1, 1), (2, 1), (3, 1), (4, 1))
SQUARE = ((1, 1), (1, 2), (2, 1), (2, 2))
# The LG that fills a top notch, in the rows of a `Top`.
NOTCH_FILLER = ((1, 3), (1, 4), (1, 5), (2, 3))


class Overshoot(NamedTuple):
    """A refereed play, with the index of the first piece of each stage after the first."""

    replay: Replay
    on_top: int
    down_the_shaft: int
    tower: int
    squares: int


class Top(NamedTuple):
    """The board from the buckets' top notches upward, and the placements that led to it."""

    rows: tuple[int, ...]
    played: tuple[Drop, ...]
    capped: int  # buckets whose top notch is filled


class _OrdinaryTetris:
    """A search for a way to keep clearing rows on top of the buckets."""

    def __init__(self, game: Reduction) -> None:
        self.game = game
        self.full_row = (1 << game.width) - 1
        self.shaft = 1 << (game.shaft - 1)

    def _heights(self, top: Top) -> list[int]:
        heights = [0] * self.game.width
        for r, row in enumerate(top.rows, 1):
            for column in range(self.game.width):
                if (row >> column) & 1:
                    heights[column] = r
        return heights

    def _after(self, top: Top, drop: Drop) -> Top:
        board = Board(self.game.width, self.game.height, top.rows)
        kept, _ = board.with_cells(drop.cells).cleared()
        capped = top.capped + 1 if drop.tuck else top.capped
        return Top(kept.rows, (*top.played, drop), capped)

    def _following(self, top: Top, piece: Piece) -> Iterator[Top]:
        heights = self._heights(top)
        if piece is Piece.LG and top.capped < self.game.s:
            left = self.game.pitch * top.capped
            if not any(heights[left : left + 3]):
                yield self._after(top, Drop(piece, moved(NOTCH_FILLER, 0, left), tuck=2))
            return
        for drop in straight_drops(piece, heights):
            cells = drop.cells
            if _lowest(cells) <= 1:  # It might fall further.
                continue
            in_shaft = any(r <= CAP_ROWS and c == self.game.shaft for r, c in cells)
            if not in_shaft:
                yield self._after(top, Drop(piece, cells))

    def _untidiness(self, top: Top, ending: bool) -> int:
        """A cost for the beam search to keep low. Covered gaps count most, then ragged rows and high ones."""
        cost = 0
        covered = 0
        for height, row in reversed(list(enumerate(top.rows[CAP_ROWS:], 1))):
            cost += 8 * (covered & ~row).bit_count()
            breaks = (row ^ (row >> 1)) & (self.full_row >> 1)
            cost += 2 * breaks.bit_count()
            cost += height * row.bit_count()
            covered |= row
        if ending and covered & self.shaft:
            cost += 40
        return cost

    def play(self, pieces: Sequence[Piece], beam: int) -> Sequence[Drop] | None:
        """Searches for placements of the pieces that leave the shaft open to the sky. Returns None if it finds none.

        Their rows are numbered as in a `Top`.
        """
        tops = [Top(self.game.board().rows[-CAP_ROWS - 2 :], (), 0)]
        for n, piece in enumerate(pieces):
            ending = len(pieces) - n <= LAST_PIECES
            following = {after.rows: after for top in tops for after in self._following(top, piece)}
            costs = {rows: self._untidiness(top, ending) for rows, top in following.items()}
            tops = [following[rows] for rows in heapq.nsmallest(beam, costs, key=costs.__getitem__)]
        for top in tops:
            if not any(row & self.shaft for row in top.rows):
                return top.played
        return None


class _Player:
    def __init__(self, game: Reduction, rules: Rules) -> None:
        self.game = game
        self.referee = Referee(game.board(), rules)
        self.landings: list[Landing] = []

    def place(self, drop: Drop) -> None:
        self.landings.append(self.referee.play(drop.piece, plain_trajectory(drop, self.referee)))

    def drop(self, piece: Piece, shape: Cells, column: int) -> None:
        """Drops the piece onto the stack, with its left edge in this column. `shape` must have a flat bottom."""
        cells = moved(shape, 0, column - 1)
        heights = self.referee.heights
        self.place(Drop(piece, cells, rise=max(heights[c - 1] for _, c in cells)))

    def finish(self, on_top: Sequence[Drop], honest: int) -> Overshoot:
        game = self.game
        two_to_a_bucket = [(n // 2) % game.s for n in range(3 * game.s)]
        for drop in islice(game.drops(two_to_a_bucket), honest):
            self.place(drop)
        for drop in on_top:
            self.place(drop._replace(rise=game.top - CAP_ROWS - 2))

        down_the_shaft = len(self.landings)
        spare = next(run.repeat for run in game.runs if run.phase == "clearing")
        while spare and self._is_ready(game.floor + 4):
            self.drop(Piece.I, UPRIGHT_I, game.shaft)
            spare -= 1

        tower = len(self.landings)
        for _ in range(spare):
            self.drop(Piece.I, UPRIGHT_I, 1)
        self._discard_second_key()

        squares = len(self.landings)
        self._clear_tower()
        referee = self.referee
        replay = Replay(game.board(), referee.rules, self.landings, referee.board, referee.score, referee.lost)
        return Overshoot(replay, honest, down_the_shaft, tower, squares)

    def _discard_second_key(self) -> None:
        """Plays the second key as low as it can go, clear of the tower."""
        key = self.game.key
        places = [drop.cells for drop in straight_drops(key, self.referee.heights) if drop.left > 0]
        self.place(Drop(key, min(places, key=_highest)))

    def _clear_tower(self) -> None:
        """Plays each square in the lowest pair of columns, for as long as that pair is lower than the tower."""
        squares = self.game.runs[-1].repeat
        for _ in range(squares):
            heights = self.referee.heights
            pairs = [(max(heights[c - 1], heights[c]), c) for c in range(2, self.game.width, 2)]
            level, column = min(pairs)
            if level >= heights[0]:
                break
            self.drop(Piece.SQ, SQUARE, column)

    def _is_ready(self, row: int) -> bool:
        """Whether the row is full but for the shaft."""
        return self.referee.rows[row - 1].bit_count() == self.game.width - 1


def _lowest(cells: Cells) -> int:
    row, _ = cells[0]
    return row


def _highest(cells: Cells) -> int:
    row, _ = cells[-1]
    return row


def overshoot(game: Reduction, rules: Rules) -> Overshoot | None:
    """A play of a no-instance that clears more rows than the board has above its reservoir.

    `game` must be the paper's, with a reservoir. Returns None if the search finds no way to open the shaft.
    """
    honest_runs = game.runs[: 3 * 2 * game.s]  # three to a number, and two numbers to a bucket
    honest = sum(len(run.pieces) * run.repeat for run in honest_runs)
    pieces = list(game.pieces())
    up_to_the_key = pieces[honest : pieces.index(game.key) + 1]
    for beam in BEAMS:
        on_top = _OrdinaryTetris(game).play(up_to_the_key, beam)
        if on_top:
            try:
                return _Player(game, rules).finish(on_top, honest)
            except (IllegalMove, Unreachable):  # The stack grew into the rows where pieces are steered.
                continue
    return None
