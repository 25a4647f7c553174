"""Lemma A.2 of the paper, the rotation model that refutes it, and the lemma repaired."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from ...rules.board import Board
from ...rules.moves import STEPS, Move, Rules, runs
from ...rules.pieces import Piece, State
from ...rules.referee import Referee, Replay
from ...rules.rotation import Turn
from ..buckets.bucket import WALL, Bucket, paper_shape, side_by_side

Ends = tuple[State, State]  # of one turn
TURNS = (Move.CLOCKWISE, Move.COUNTERCLOCKWISE)
SINKING = 3  # rows
BALCONY = 8  # a row between two notches
OPEN_COLUMN = 1


def _heavy_rows(state: State) -> list[int]:
    """The rows in which the piece covers two cells or more."""
    return [row for row, count in Counter(row for row, _ in state.cells).items() if count >= 2]


def _keeps_a_heavy_row(before: State, after: State, repaired: bool) -> bool:
    for h in _heavy_rows(before):
        old = {cell for cell in before.cells if cell[0] == h - 1}
        new = {cell for cell in after.cells if cell[0] == h - 1}
        two_cells = bool(old and new) and len(old | new) >= 2
        just_below = two_cells if repaired else bool(new - old)
        if max(_heavy_rows(after)) >= h - 1 or (h - 2 in _heavy_rows(after) and just_below):
            return True
    return False


def meets_premise(turns: Iterable[Ends], repaired: bool = False) -> bool:
    """Whether these turns meet the premise of Lemma A.2 or, if `repaired`, of Lemma A.3."""
    return all(_keeps_a_heavy_row(before, after, repaired) for before, after in turns if before.piece is not Piece.I)


class SinkingReferee(Referee):
    """A referee for the rotation model that refutes Lemma A.2.

    Its turns are instantaneous, but the LG's clockwise turn from its base orientation also lowers the piece.
    """

    def turn(self, piece: Piece, orientation: int, clockwise: bool) -> Turn:
        usual = super().turn(piece, orientation, clockwise)
        if piece is Piece.LG and orientation == 0 and clockwise:
            return usual._replace(shifts=((-SINKING, 0),))
        return usual


def sinking_turns() -> Iterator[Ends]:
    """The states before and after every turn of `SinkingReferee`, made in open space."""
    referee = SinkingReferee(Board(11, 11), Rules())
    for piece, orientation, move in product(Piece, range(4), TURNS):
        before = State(piece, orientation, 6, 6)
        after = referee.step(before, move)
        assert isinstance(after, State)
        yield before, after


class Passage(NamedTuple):
    """A refereed play of one piece that ends under a balcony, and the turn that takes it there."""

    bucket: Bucket
    replay: Replay
    turn: Ends


def _is_past(state: State) -> bool:
    """Whether the piece has a cell where condition 3 forbids it."""
    allowed = {(BALCONY, WALL + OPEN_COLUMN), (BALCONY - 1, WALL + OPEN_COLUMN)}
    return any(cell[0] <= BALCONY and cell not in allowed for cell in state.cells)


def passage(judge: type[Referee]) -> Passage | None:
    """A shortest way for an LG to come to rest under a balcony, by this referee's rules. None if there is none."""
    filled = frozenset((BALCONY, column) for column in (1, 2, 3) if column != OPEN_COLUMN)
    bucket = Bucket(paper_shape(), filled)
    board, _ = side_by_side([bucket], 2)
    referee = judge(board, Rules(clears=False))
    start = referee.enter(Piece.LG)
    assert start
    routes: dict[State, list[tuple[Move, State]]] = {start: []}
    queue = [start]
    for state in queue:
        if _is_past(state) and referee.step(state, Move.FIX) == state:
            moves, states = zip(*routes[state], strict=True)
            landing = referee.play(Piece.LG, runs([*moves, Move.FIX]))
            replay = Replay(board, referee.rules, [landing], referee.board, referee.score, referee.lost)
            first = next(n for n, each in enumerate(states) if _is_past(each))
            return Passage(bucket, replay, (states[first - 1], states[first]))
        for move in (*TURNS, *STEPS):
            after = referee.step(state, move)
            if isinstance(after, State) and after not in routes:
                routes[after] = [*routes[state], (move, after)]
                queue.append(after)
    return None
