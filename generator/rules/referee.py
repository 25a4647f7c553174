"""The referee: a literal reading of Section 2 that checks a trajectory move by move."""

from collections.abc import Iterable
from typing import NamedTuple

from .board import Board
from .moves import STEPS, Loss, Move, Rules, Trajectory, spawn
from .objectives import Score
from .pieces import SHAPES, Cell, Piece, State
from .rotation import Rotation, Turn, turn

# Looking up a member of an enum is slow.
_CLOCKWISE = Move.CLOCKWISE
_DROP = Move.DROP
_FIX = Move.FIX


class IllegalMove(Exception):
    """The first illegal move of a play. Pieces and moves count from 1."""

    def __init__(self, piece_number: int, move_number: int, move: Move | None, state: State, cause: str) -> None:
        named = f"move {move_number} ({move})" if move else f"after {move_number} moves"
        super().__init__(f"piece {piece_number} ({state.piece}), {named}: {cause}")
        self.piece_number = piece_number
        self.move_number = move_number
        self.move = move
        self.state = state


class Landing(NamedTuple):
    """What the referee saw of one piece: its state after each run of moves, and the rows it cleared."""

    path: list[State]
    cleared: list[int]


class Referee:
    """A game in progress, which accepts a piece's trajectory only if every move is legal."""

    def __init__(self, board: Board, rules: Rules) -> None:
        self.rules = rules
        self.width = board.width
        self.height = board.height
        self.rows = list(board.rows)
        # The same cells by column, each up to its highest filled one, so that a long drop is checked in one scan.
        self._columns: list[bytearray] = []
        for c in range(self.width):
            column = bytearray([(row >> c) & 1 for row in self.rows])
            self._columns.append(column.rstrip(b"\0"))
        self.ceiling = rules.ceiling(self.height, len(self.rows))
        self.score = Score(max_height=len(self.rows))
        self.lost = False

    @property
    def board(self) -> Board:
        return Board(self.width, self.height, tuple(self.rows))

    @property
    def heights(self) -> list[int]:
        """The highest filled row of each column."""
        return [len(column) for column in self._columns]

    def obstacle(self, row: int, column: int, offsets: Iterable[Cell]) -> Cell | None:
        """The first cell, at these offsets from [row, column], that is filled or off the board. None if none is."""
        rows = self.rows
        for dr, dc in offsets:
            r, c = row + dr, column + dc
            if not (1 <= r <= self.ceiling and 1 <= c <= self.width):
                return r, c
            if r <= len(rows) and (rows[r - 1] >> (c - 1)) & 1:
                return r, c
        return None

    def turn(self, piece: Piece, orientation: int, clockwise: bool) -> Turn:
        return turn(self.rules.rotation, piece, orientation, clockwise)

    def step(self, state: State, move: Move) -> State | str:
        """The state after one move, or why the move is illegal."""
        piece, orientation, row, column = state
        shapes = SHAPES[piece]
        if move is _FIX:
            if self.obstacle(row - 1, column, shapes[orientation]):
                return state
            return "nothing is under the piece"
        if move in STEPS:
            dr, dc = STEPS[move]
            cell = self.obstacle(row + dr, column + dc, shapes[orientation])
            if cell:
                return f"{list(cell)} is not open"
            return State(piece, orientation, row + dr, column + dc)
        after, shifts, swept = self.turn(piece, orientation, move is _CLOCKWISE)
        cell = self.obstacle(row, column, swept)
        if cell:
            return f"the turn passes through {list(cell)}"
        for dr, dc in shifts:
            if not self.obstacle(row + dr, column + dc, shapes[after]):
                return State(piece, after, row + dr, column + dc)
        return "the turned piece does not fit"

    def enter(self, piece: Piece) -> State | None:
        """The piece's initial state, or None if the game is lost."""
        state = spawn(piece, self.width, self.ceiling)
        if self.lost or self.obstacle(state.row, state.column, SHAPES[piece][0]):
            self.lost = True
            return None
        return state

    def play(self, piece: Piece, trajectory: Trajectory) -> Landing:
        """Check one trajectory from the initial state and apply it. Raises IllegalMove."""
        number = self.score.placed_pieces + 1
        state = self.enter(piece)
        if state is None:
            raise IllegalMove(number, 0, None, spawn(piece, self.width, self.ceiling), "the game is already lost")
        path = [state]
        made = 0
        since_drop = 0
        fixed = False
        for move, count in trajectory:
            if count < 1:
                raise IllegalMove(number, made + 1, move, state, "a run needs at least one move")
            end = None
            if count > 1 and not fixed:
                end = self._clear_run(state, move, count)
            if end:
                state = end
                made += count
                since_drop = 0
            else:
                for _ in range(count):
                    made += 1
                    if fixed:
                        raise IllegalMove(number, made, move, state, "the piece is already fixed")
                    if move is _DROP or move is _FIX:
                        since_drop = 0
                    else:
                        since_drop += 1
                    result = self._too_agile(state, since_drop) or self.step(state, move)
                    if isinstance(result, str):
                        raise IllegalMove(number, made, move, state, result)
                    state = result
                    fixed = move is _FIX
            if not fixed:
                path.append(state)
        if not fixed:
            raise IllegalMove(number, made, None, state, "the piece is never fixed")
        return Landing(path, self._fix(state))

    def _too_agile(self, state: State, since_drop: int) -> str | None:
        """Why the limit on agility forbids this move, if it does."""
        limit = self.rules.agility
        if limit is None or not since_drop:
            return None
        if limit == "hard-drop":
            bottom, _ = state.cells[0]
            if bottom <= len(self.rows):
                return "the piece is already falling"
        elif since_drop > limit:
            return f"more than {limit} between drops"
        return None

    def _clear_run(self, state: State, move: Move, count: int) -> State | None:
        """The state after a run of drops or slides, if a quick check shows that its way is open.

        Otherwise returns None, and the caller must step through the run move by move.
        """
        piece, orientation, row, column = state
        shape = SHAPES[piece][orientation]
        if move is _DROP:
            for dr, dc in shape:
                below = row + dr - 1
                if below < count:
                    return None
                if self._columns[column + dc - 1].find(1, below - count, below) >= 0:
                    return None
            return State(piece, orientation, row - count, column)
        if move not in STEPS or isinstance(self.rules.agility, int):
            return None
        lowest_offset, _ = shape[0]
        if row + lowest_offset <= len(self.rows):
            return None
        # Above the stack only a wall can stop a slide, even under hard drops, so it is enough to look at the end.
        _, direction = STEPS[move]
        end = column + direction * count
        if self.obstacle(row, end, shape):
            return None
        return State(piece, orientation, row, end)

    def _fix(self, state: State) -> list[int]:
        rows = self.rows
        cells = state.cells
        bottom, _ = cells[0]
        top, _ = cells[-1]
        rows += [0] * (top - len(rows))
        for r, c in cells:
            rows[r - 1] |= 1 << (c - 1)
            column = self._columns[c - 1]
            column += bytes(max(0, r - len(column)))
            column[r - 1] = 1
        cleared = []
        if self.rules.clears:
            full = (1 << self.width) - 1
            cleared = [r for r in range(bottom, top + 1) if rows[r - 1] == full]
        if cleared:
            self._clear(cleared)
        self.lost = overflows(self.rules.loss, self.height, top, len(rows))
        self.score = self.score.after(top, len(cleared), self.lost)
        self.ceiling = self.rules.ceiling(self.height, len(rows))
        return cleared

    def _clear(self, cleared: list[int]) -> None:
        lowest, highest = cleared[0], cleared[-1]
        # Each deletion moves all that lies above it, so adjacent rows go together.
        adjacent = highest - lowest + 1 == len(cleared)
        spans = [(lowest, highest)] if adjacent else [(r, r) for r in reversed(cleared)]
        for low, high in spans:
            del self.rows[low - 1 : high]
            for column in self._columns:
                del column[low - 1 : high]
                del column[column.rfind(1) + 1 :]


def overflows(loss: Loss, height: int, piece_top: int, stack_after: int) -> bool:
    """Whether fixing a piece loses under one of Section 7.3's definitions."""
    if loss is Loss.OVERFLOW:
        return piece_top > height
    if loss is Loss.AFTER_CLEARING:
        return stack_after > height
    return False


class Replay(NamedTuple):
    """A play that the referee has accepted."""

    start: Board
    rules: Rules
    landings: list[Landing]
    end: Board
    score: Score
    lost: bool


def replay(board: Board, rules: Rules, play: Iterable[tuple[Piece, Trajectory]]) -> Replay:
    referee = Referee(board, rules)
    landings = [referee.play(piece, trajectory) for piece, trajectory in play]
    return Replay(board, rules, landings, referee.board, referee.score, referee.lost)


def full_turn(piece: Piece, rotation: Rotation) -> list[State]:
    """The piece after 0 to 4 clockwise turns by the referee, in open space."""
    referee = Referee(Board(11, 11), Rules(rotation))
    states = [State(piece, 0, 6, 6)]
    for _ in range(4):
        after = referee.step(states[-1], Move.CLOCKWISE)
        assert isinstance(after, State)
        states.append(after)
    return states
