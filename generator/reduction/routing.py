"""The plain route to a placement: turn and line up at the top of the board, fall straight down, and slide.

Most placements need no more, and such a route is worked out without a search of the board.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Agility, Move, Rules, Trajectory, runs, spawn, then_fix
from ..rules.pieces import Cells, Piece, State, cornered, moved
from ..rules.placements import Placements, Unreachable
from ..rules.referee import IllegalMove, Referee
from ..rules.rotation import Rotation
from .design import Drop


class Route(NamedTuple):
    """The parts of a plain route that do not depend on the height of the board or of the placement."""

    steering: Trajectory  # the moves that line the piece up
    depth: int  # the rows from the ceiling down to the piece's lowest row, after those moves
    finish: Trajectory  # the slide and the fix that follow the fall


def plain_trajectory(drop: Drop, referee: Referee, room: int = TURNING_ROOM, first_fall: int = 0) -> Trajectory:
    """The plain route to a placement on the referee's board. It ignores filled cells, so the referee may reject it.

    The piece drops `first_fall` rows, and then turns and lines up within the top `room` rows that are left.
    Raises Unreachable if those rows are too few.
    """
    piece, cells, tuck, rise = drop
    rules = referee.rules
    steering, depth, finish = plain_route(piece, cells, tuck or 0, referee.width, room, rules.rotation, rules.agility)
    if first_fall:
        steering = ((Move.DROP, first_fall), *steering)
    bottom, _ = cells[0]
    fall = referee.ceiling - first_fall - depth - (bottom + rise)
    if not fall:
        return steering + finish
    return (*steering, (Move.DROP, fall), *finish)


def searched_trajectory(drop: Drop, referee: Referee) -> Trajectory:
    """A trajectory found by a search of the whole board. Raises Unreachable."""
    piece, cells = drop.target
    return Placements(referee.board, piece, referee.rules).trajectory(cells)


def nearby_trajectory(drop: Drop, referee: Referee, near: int) -> Trajectory:
    """A trajectory to a placement near the top of the stack, by a search within `near` columns. Raises Unreachable."""
    piece, cells = drop.target
    lowest, column = cells[0]
    under = max(0, lowest - 3)  # No cell of a piece is ever more than two rows under where it ends.
    left = max(0, column - near - 3)
    width = min(referee.width, column + near + 3) - left
    rows = tuple((row >> left) & ((1 << width) - 1) for row in referee.rows[under:])
    window = Board(width, min(len(rows) + TURNING_ROOM, referee.ceiling - under), rows)
    rules = Rules(referee.rules.rotation, referee.rules.agility)
    across = left + spawn(piece, width, window.height).column - spawn(piece, referee.width, referee.ceiling).column
    fall = referee.ceiling - under - window.height
    into_window = _slide(across) + (((Move.DROP, fall),) if fall else ())
    return into_window + _in_window(window, piece, moved(cells, -under, -left), rules)


@lru_cache(maxsize=1024)  # Every layer of every bottle is filled in the same way.
def _in_window(window: Board, piece: Piece, cells: Cells, rules: Rules) -> Trajectory:
    return Placements(window, piece, rules).trajectory(cells)


@lru_cache(maxsize=4096)  # A long play makes the same few placements again and again, at different heights.
def plain_route(
    piece: Piece, cells: Cells, tuck: int, width: int, room: int, rotation: Rotation, agility: Agility
) -> Route:
    """Steers a new piece, within `room` empty rows, to where a fall and a slide of `tuck` columns lead to `cells`.

    Raises Unreachable if the rows are too few.
    """
    bottom, _ = cells[0]
    lined_up = moved(cells, 1 - bottom, -tuck)
    steering, row = _line_up(piece, lined_up, Board(width, room), Rules(rotation, agility))
    return Route(steering, room - row, then_fix(*_slide(tuck)))


def _line_up(piece: Piece, cells: Cells, sky: Board, rules: Rules) -> tuple[Trajectory, int]:
    """Moves that bring a new piece over these cells on the floor of an empty board, and its lowest row after them."""
    if isinstance(rules.agility, int):
        trajectory = _open_sky(piece, sky, rules).trajectory(cells)
        moves = trajectory[:-1]  # without the fix
        if rules.rotation.kicks and _needs_floor(piece, moves, cells, sky, rules):
            raise Unreachable(f"{piece} has no room to turn in {sky.height} staging rows")
        return moves, 1
    moves, state = _turning(piece, cornered(cells), sky, rules)
    row, column = state.cells[0]
    _, wanted_column = cells[0]
    return moves + _slide(wanted_column - column), row


@lru_cache(maxsize=64)  # A `Placements` keeps its search, which then serves the piece's routes to every bucket.
def _open_sky(piece: Piece, sky: Board, rules: Rules) -> Placements:
    return Placements(sky, piece, rules)


def _slide(columns: int) -> Trajectory:
    if not columns:
        return ()
    direction = Move.RIGHT if columns > 0 else Move.LEFT
    return ((direction, abs(columns)),)


@lru_cache(maxsize=256)  # A piece turns in the same way for every bucket of a wide board.
def _turning(piece: Piece, shape: Cells, sky: Board, rules: Rules) -> tuple[Trajectory, State]:
    """Drops and turns that bring a new piece into this shape, and the state they leave it in."""
    referee = Referee(sky, rules)
    turns: tuple[list[Move], ...] = ([], [Move.CLOCKWISE], [Move.COUNTERCLOCKWISE], [Move.CLOCKWISE] * 2)
    for depth, turning in product(range(4), turns):
        moves = [Move.DROP] * depth + turning
        state = _after_moves(referee, spawn(piece, sky.width, sky.height), moves)
        if state is None:
            continue
        bottom, _ = state.cells[0]
        if cornered(state.cells) == shape and bottom >= 1:
            return runs(moves), state
    raise Unreachable(f"{piece} has no room to turn in {sky.height} staging rows")


def _after_moves(referee: Referee, state: State, moves: Iterable[Move]) -> State | None:
    """The piece's state after these moves, or None if one of them is illegal."""
    for move in moves:
        result = referee.step(state, move)
        if not isinstance(result, State):
            return None
        state = result
    return state


def _needs_floor(piece: Piece, moves: Trajectory, cells: Cells, sky: Board, rules: Rules) -> bool:
    """Whether the moves rely on a kick off the floor of `sky`. On the real board that floor may be open."""
    deeper = Board(sky.width, sky.height + 4)
    try:
        landing = Referee(deeper, rules).play(piece, then_fix(*moves, (Move.DROP, 4)))
    except IllegalMove:
        return True
    return landing.path[-1].cells != cells
