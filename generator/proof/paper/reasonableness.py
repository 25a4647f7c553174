"""The four conditions of a reasonable rotation model (Section 5.3, Appendix A), by local search."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from ...rules.bitboard import GUTTER, pack, unpack
from ...rules.board import Board
from ...rules.moves import STEPS, Move, Rules, spawn
from ...rules.pieces import SHAPES, Cell, Cells, Piece, State, connected, moved
from ...rules.placements import Placements, refereed
from ...rules.referee import Referee
from ...rules.rotation import Rotation, turn
from ..buckets.bucket import WALL, Bucket, paper_shape, side_by_side
from .heavy_rows import TURNS, meets_premise

NOTCH = 11  # the row of the notch under test; there is one notch below it and one above
NOTCHES = 3


class Breach(NamedTuple):
    """One legal move that breaks a condition."""

    board: Board
    before: State
    move: Move
    after: State


class Check(NamedTuple):
    holds: bool | None
    examined: int
    breach: Breach | None = None
    pieces: tuple[Piece, ...] = ()  # those that break the condition or, with kicks, might


def _turns(rotation: Rotation, state: State) -> Iterator[tuple[Move, State, Cells]]:
    """Every way that a turn might end, with the cells that must be open for it."""
    for move in TURNS:
        orientation, shifts, swept = turn(rotation, state.piece, state.orientation, move is Move.CLOCKWISE)
        for dr, dc in shifts:
            after = State(state.piece, orientation, state.row + dr, state.column + dc)
            yield move, after, state.cells + after.cells + moved(swept, state.row, state.column)


def _all_turns(rotation: Rotation) -> Iterator[tuple[State, Move, State, Cells]]:
    for piece, orientation in product(Piece, range(4)):
        state = State(piece, orientation, 6, 6)
        for move, after, needed in _turns(rotation, state):
            yield state, move, after, needed


def no_jumps(rotation: Rotation) -> Check:
    """Checks condition 1: that no turn makes a piece jump to cells that are cut off from it.

    Each turn is tried with every other cell filled, the setting that most favours a jump.
    """
    turns = list(_all_turns(rotation))
    for state, move, after, needed in turns:
        if after.cells[0] not in connected(state.cells, set(needed)):
            board = Board(11, 11).with_cells(set(product(range(1, 12), range(1, 12))) - set(needed))
            if Referee(board, Rules(rotation)).step(state, move) == after:
                return Check(False, len(turns), Breach(board, state, move, after), (state.piece,))
    return Check(True, len(turns))


def wall_crossing(rotation: Rotation) -> Breach | None:
    """A turn that takes a piece from one of two neighbouring buckets into the other."""
    empty = Bucket(paper_shape())
    board, (_, right) = side_by_side([empty, empty], NOTCHES, wall=1)
    referee = Referee(board, Rules(rotation))
    for piece, orientation, row, column in product(Piece, range(4), range(NOTCH - 3, NOTCH + 4), range(1, board.width)):
        state = State(piece, orientation, row, column)
        if not referee.obstacle(row, column, SHAPES[piece][orientation]):
            for move in TURNS:
                after = referee.step(state, move)
                if isinstance(after, State) and (after.column > right) != (column > right):
                    return Breach(board, state, move, after)
    return None


def shares_a_cell(rotation: Rotation) -> bool:
    """Whether the two ends of every turn have a cell in common, which is the premise of Lemma A.1."""
    return all(set(state.cells) & set(after.cells) for state, _, after, _ in _all_turns(rotation))


def keeps_a_heavy_row(rotation: Rotation, repaired: bool = False) -> bool:
    """Whether the model meets the premise of Lemma A.2 or, if `repaired`, of Lemma A.3."""
    return meets_premise([(state, after) for state, _, after, _ in _all_turns(rotation)], repaired)


class Premise(NamedTuple):
    """Filled cells of a bucket, a piece, and the cells that a condition forbids it to cover."""

    filled: Cells
    piece: Piece
    out_of_bounds: frozenset[Cell]  # on the board, whose columns count from the wall

    def forbids(self, cells: Cells) -> bool:
        return not self.out_of_bounds.isdisjoint(cells)


def _board(filled: Cells) -> Board:
    return side_by_side([Bucket(paper_shape(), frozenset(filled))], NOTCHES)[0]


def _might_reach(premise: Premise, rotation: Rotation) -> tuple[bool, int]:
    """Whether the piece could reach a forbidden cell if it might take any kick, and how many states were examined.

    Allowing every kick covers whatever else may be filled in the bucket.
    """
    board = _board(premise.filled)
    referee = Referee(board, Rules(rotation))
    piece = premise.piece

    def fits(state: State) -> bool:
        return not referee.obstacle(state.row, state.column, SHAPES[piece][state.orientation])

    start = spawn(piece, board.width, board.height)
    seen = {start}
    stack = [start]
    while stack:
        state = stack.pop()
        if premise.forbids(state.cells):
            return True, len(seen)
        _, orientation, row, column = state
        following = [State(piece, orientation, row + up, column + across) for up, across in STEPS.values()]
        for clockwise in True, False:
            turned, shifts, swept = turn(rotation, piece, orientation, clockwise)
            if not referee.obstacle(row, column, swept):
                following += [State(piece, turned, row + up, column + across) for up, across in shifts]
        for after in following:
            if after not in seen and fits(after):
                seen.add(after)
                stack.append(after)
    return False, len(seen)


def _reaches(premise: Premise, extra: Cells, rotation: Rotation) -> tuple[Board, list[Cells], int]:
    """Searches the premise's bucket with the `extra` cells filled too.

    Returns the board, the forbidden positions that the piece reaches, and how many positions it reaches in all.
    """
    board = _board(premise.filled + extra)
    stride = board.width + GUTTER
    positions = Placements(board, premise.piece, Rules(rotation)).positions(resting=False)
    out_of_bounds = pack(premise.out_of_bounds, stride)
    return board, [unpack(position, stride) for position in positions if position & out_of_bounds], len(positions)


def _breach(premise: Premise, extra: Cells, rotation: Rotation) -> Breach | None:
    """The turn that lets the piece through, on a refereed way to a forbidden resting place."""
    board, positions, _ = _reaches(premise, extra, rotation)
    rules = Rules(rotation, clears=False)
    options = Placements(board, premise.piece, rules)
    referee = Referee(board, rules)
    for cells in sorted(set(positions) & set(options.cells()), reverse=True):
        state = refereed(board, rules, [(premise.piece, cells)]).landings[0].path[0]
        last_turn = None
        for move in (move for move, count in options.trajectory(cells) for _ in range(count)):
            after = referee.step(state, move)
            assert isinstance(after, State)
            if move in TURNS:
                last_turn = Breach(board, state, move, after)
            if premise.forbids(after.cells):
                return last_turn or Breach(board, state, move, after)
            state = after
    return None


def _check(premises: list[Premise], rotation: Rotation) -> Check:
    examined = 0
    doubtful = []
    for premise in premises:
        if rotation.kicks:
            possible, count = _might_reach(premise, rotation)
        else:  # More filled cells only take moves away, so the premise alone is the worst case.
            _, positions, count = _reaches(premise, (), rotation)
            possible = bool(positions)
        examined += count
        if possible:
            doubtful.append(premise)
    near = list(product(range(NOTCH - 3, NOTCH + 4), (1, 2, 3)))
    for size, premise in product(range(3), doubtful):
        for extra in combinations(near, size):
            breach = _breach(premise, extra, rotation)
            if breach:
                return Check(False, examined, breach, tuple(dict.fromkeys(p.piece for p in doubtful)))
    return Check(None if doubtful else True, examined)


_END_OF_NOTCH = frozenset({(NOTCH, WALL + 5)})


def _balcony(row: int, gap: int, piece: Piece) -> Premise:
    filled = tuple((row, column) for column in (1, 2, 3) if column != gap)
    under = set(product(range(1, row + 1), range(1, 6)))
    allowed = {(row, gap), (row - 1, gap)}
    return Premise(filled, piece, frozenset(moved(under - allowed, 0, WALL)))


# Conditions 2 to 4. A balcony is tried in each row of the period, open in each column.
PREMISES = {
    2: [Premise(((NOTCH, 2),), Piece.LG, _END_OF_NOTCH)],
    3: [
        _balcony(row, gap, piece)
        for piece in (Piece.LG, Piece.RG, Piece.LS, Piece.RS, Piece.T, Piece.SQ)
        for row in range(NOTCH - 2, NOTCH + 4)
        for gap in (1, 2, 3)
    ],
    4: [Premise(((NOTCH - 1, 2), (NOTCH - 1, 3)), Piece.I, _END_OF_NOTCH)],
}


def conditions(rotation: Rotation) -> dict[int, Check]:
    return {1: no_jumps(rotation)} | {n: _check(premises, rotation) for n, premises in PREMISES.items()}


def cells_in_reach(premise: Premise, rotation: Rotation) -> Cells:
    """Every cell of the bucket that the piece can occupy."""
    positions = Placements(_board(premise.filled), premise.piece, Rules(rotation)).cells(resting=False)
    return moved({cell for cells in positions for cell in cells}, 0, -WALL)


def widest_turn(rotation: Rotation) -> tuple[State, State]:
    """The turn whose ends have the fewest cells in common."""
    ends = ((state, after) for state, _, after, _ in _all_turns(rotation))
    return min(ends, key=lambda pair: len(set(pair[0].cells) & set(pair[1].cells)))


def predecessors(state: State, rotation: Rotation) -> list[tuple[Move, State]]:
    """For each move but a fix, every state from which it might lead to this one."""
    found = []
    for move in TURNS:
        clockwise = move is Move.CLOCKWISE
        before = (state.orientation + (-1 if clockwise else 1)) % 4
        for dr, dc in turn(rotation, state.piece, before, clockwise).shifts:
            found.append((move, State(state.piece, before, state.row - dr, state.column - dc)))
    return found + [
        (move, state._replace(row=state.row - dr, column=state.column - dc)) for move, (dr, dc) in STEPS.items()
    ]
