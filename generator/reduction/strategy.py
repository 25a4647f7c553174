"""The winning play of Section 4: where each piece goes, and a trajectory that takes it there."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import count, product
from typing import NamedTuple

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Loss, Move, Rules, Trajectory, runs, spawn
from ..rules.objectives import Objective, Score
from ..rules.pieces import Cells, Piece, State, cornered, moved
from ..rules.placements import Placements, Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from .construction import Reduction
from .design import CLOSING, Drop, Stretch
from .ending import CLEARINGS


class Route(NamedTuple):
    steering: Trajectory  # the moves in the staging area
    fall: int  # the rows to fall, were the piece not raised
    finish: Trajectory  # the moves after that


def drops(game: Reduction, buckets: Sequence[int]) -> Iterator[Drop]:
    """The placement of every piece when the n-th number goes to `buckets[n]`."""
    plan = game.design.plan
    shapes = [0] * game.s
    levels = [game.floor + game.design.finished_rows] * game.s

    @cache
    def in_bucket(drop: Drop, bucket: int) -> Drop:
        return _on_board(game, drop, game.pitch * bucket)

    def played(bucket: int, stretches: Iterable[Stretch]) -> Iterator[Drop]:
        for stretch in stretches:
            for drop in stretch.drops:
                piece, cells, tuck, _ = in_bucket(drop, bucket)
                yield Drop(piece, cells, tuck, levels[bucket])
            shapes[bucket] = stretch.to
            levels[bucket] += stretch.rise

    for n, a in enumerate(game.instance.numbers):
        bucket = buckets[n]
        yield from played(bucket, plan.number(shapes[bucket], a))
    for run in game.runs[3 * len(buckets) :]:
        if run.phase == CLOSING:
            for bucket in range(game.s):
                ways = plan.ways[CLOSING][shapes[bucket]]
                yield from played(bucket, ways[:1])
        elif run.phase == "last tetris":
            yield from _down_a_shaft(game, Piece.I, game.pitch, 0)
        elif run.phase == "clearing" or run.pieces == (Piece.I,):  # An I as the key falls to the foot of its well.
            yield from _down_a_shaft(game, game.clearer, game.shaft, game.added_rows) * run.repeat
        elif run.phase == "key":
            yield _on_board(game, Drop(game.key, game.keyhole()))
        elif run.phase == "second key":
            yield _on_board(game, Drop(game.second_key or game.key, game.keyhole(second=True)))
        else:
            layer = _layer_of_squares(game)
            for _ in range(game.reservoir // 2):
                yield from layer


def _on_board(game: Reduction, drop: Drop, columns: int = 0) -> Drop:
    """The drop moved right by these columns, and then mirrored if the board is."""
    tuck = drop.tuck
    if tuck and game.mirror:
        tuck = -tuck
    cells = game.cells(moved(drop.cells, 0, columns))
    return Drop(game.piece(drop.piece), cells, tuck)


def _down_a_shaft(game: Reduction, piece: Piece, column: int, rows_below: int) -> list[Drop]:
    """One round of the pieces that clear a shaft whose first column this is."""
    placed = [_on_board(game, Drop(piece, cells), column - 1) for cells in CLEARINGS[piece].drops]
    return [drop._replace(rise=rows_below) for drop in placed]


def _layer_of_squares(game: Reduction) -> list[Drop]:
    """The squares that clear two rows of the reservoir."""
    # The paper's snake key leaves a cell hanging over the reservoir: squares go under it first, from the side.
    hanging = set()
    if game.key is Piece.RS and game.is_the_papers:
        for second in (False, True):
            _, column = game.keyhole(second)[-1]
            hanging.add(column)
    tucked = []
    straight = []
    wall = game.reservoir_wall
    for c in (*range(1, wall, 2), *range(wall + 1, game.width, 2)):
        cells = ((1, c), (1, c + 1), (2, c), (2, c + 1))
        if c in hanging or c + 1 in hanging:
            tucked.append(Drop(Piece.SQ, cells, tuck=2))
        else:
            straight.append(Drop(Piece.SQ, cells))
    return [_on_board(game, drop) for drop in tucked + straight]


@lru_cache(maxsize=64)
def _open_sky(piece: Piece, width: int, room: int, rules: Rules) -> Placements:
    return Placements(Board(width, room), piece, rules)


def _after_moves(referee: Referee, state: State, moves: Iterable[Move]) -> State | None:
    """None if one of them is illegal."""
    for move in moves:
        result = referee.step(state, move)
        if not isinstance(result, State):
            return None
        state = result
    return state


@lru_cache(maxsize=256)
def _turning(piece: Piece, shape: Cells, width: int, room: int, rules: Rules) -> tuple[Trajectory, State]:
    """Drops and turns that bring a new piece into this shape, and the state they leave it in."""
    referee = Referee(Board(width, room), rules)
    turns: tuple[list[Move], ...] = ([], [Move.CLOCKWISE], [Move.COUNTERCLOCKWISE], [Move.CLOCKWISE] * 2)
    for depth, turning in product(range(4), turns):
        moves = [Move.DROP] * depth + turning
        state = _after_moves(referee, spawn(piece, width, room), moves)
        if state is None:
            continue
        bottom, _ = state.cells[0]
        if cornered(state.cells) == shape and bottom >= 1:
            return runs(moves), state
    raise Unreachable(f"{piece} has no room to turn in {room} staging rows")


@lru_cache(maxsize=1024)
def line_up(drop: Drop, width: int, room: int, rules: Rules) -> tuple[Trajectory, int]:
    """Moves within the staging area that put the piece over its place, and its lowest row after them."""
    bottom, _ = drop.cells[0]
    tuck = drop.tuck or 0
    cells = moved(drop.cells, 1 - bottom, -tuck)
    if isinstance(rules.agility, int):
        trajectory = _open_sky(drop.piece, width, room, rules).trajectory(cells)
        moves = trajectory[:-1]  # without the fix
        if rules.rotation.kicks and _needs_floor(drop.piece, moves, cells, Board(width, room + 4), rules):
            raise Unreachable(f"{drop.piece} has no room to turn in {room} staging rows")
        return moves, 1
    moves, state = _turning(drop.piece, cornered(cells), width, room, rules)
    row, column = state.cells[0]
    _, wanted_column = cells[0]
    return moves + _slide(wanted_column - column), row


def _needs_floor(piece: Piece, moves: Trajectory, cells: Cells, deeper: Board, rules: Rules) -> bool:
    """Whether the moves rely on a kick off the top of the stack, which is not solid."""
    try:
        landing = Referee(deeper, rules).play(piece, (*moves, (Move.DROP, 4), (Move.FIX, 1)))
    except IllegalMove:
        return True
    return landing.path[-1].cells != cells


def _slide(columns: int) -> Trajectory:
    if not columns:
        return ()
    direction = Move.RIGHT if columns > 0 else Move.LEFT
    return ((direction, abs(columns)),)


def _route(drop: Drop, game: Reduction, rules: Rules) -> Route:
    room = rules.ceiling(game.height, game.top) - game.top
    steering, row = line_up(drop._replace(rise=0), game.width, room, replace(rules, loss=Loss.BLOCKED))
    bottom, _ = drop.cells[0]
    fall = game.top + row - bottom
    finish = (*_slide(drop.tuck or 0), (Move.FIX, 1))
    return Route(steering, fall, finish)


def _searched(drop: Drop, referee: Referee) -> Trajectory:
    """A trajectory found by a search of the whole board. Raises Unreachable."""
    piece, cells = drop.target
    return Placements(referee.board, piece, referee.rules).trajectory(cells)


def landings(game: Reduction, buckets: Sequence[int], referee: Referee) -> Iterator[Landing]:
    """Has the referee play one piece at a time. Raises IllegalMove or Unreachable if the rules forbid one."""
    routes: dict[tuple[Cells, int], Route] = {}
    for drop in drops(game, buckets):
        piece, cells, tuck, rise = drop
        if tuck is None:
            yield referee.play(piece, _searched(drop, referee))
            continue
        if (cells, tuck) not in routes:
            routes[cells, tuck] = _route(drop, game, referee.rules)
        steering, fall, finish = routes[cells, tuck]
        if fall > rise:
            yield referee.play(piece, (*steering, (Move.DROP, fall - rise), *finish))
        else:
            yield referee.play(piece, (*steering, *finish))


def winning_play(game: Reduction, buckets: Sequence[int], rules: Rules) -> Replay:
    """Section 4's play, replayed by the referee. Raises IllegalMove or Unreachable if the rules forbid it."""
    start = game.board()
    referee = Referee(start, rules)
    played = list(landings(game, buckets, referee))
    return Replay(start, rules, played, referee.board, referee.score, referee.lost)


def staging_needed(game: Reduction, rules: Rules) -> int:
    """The fewest staging rows in which every piece of the play can turn and line up above the stack."""
    rules = replace(rules, loss=Loss.BLOCKED)
    small = replace(game, reservoir=min(game.reservoir, 2))
    every_bucket = [n % game.s for n in range(3 * game.s)]
    kinds = {drop._replace(rise=0) for drop in drops(small, every_bucket) if drop.tuck is not None}
    least = 0
    if None in game.design.plan.tucks:
        # A route that is searched for gets room to cross the whole board.
        least = game.width + TURNING_ROOM
    elif isinstance(rules.agility, int):
        # No row lets a piece cross more columns than the agility allows.
        least = (game.width // 2 - 3) // rules.agility
    for room in count(max(3, least)):
        try:
            for drop in kinds:
                line_up(drop, game.width, room, rules)
        except Unreachable:
            continue
        return room
    raise AssertionError


def _playable(game: Reduction, buckets: list[int], rules: Rules) -> bool:
    """Whether some trajectory reaches each placement of the play. The search is kept for where the usual one fails."""
    referee = Referee(game.board(), rules)
    for drop in drops(game, buckets):
        try:
            steering, fall, finish = _route(drop, game, rules)
            referee.play(drop.piece, (*steering, (Move.DROP, fall - drop.rise), *finish))
        except (Unreachable, IllegalMove):
            try:
                referee.play(drop.piece, _searched(drop, referee))
            except Unreachable:
                return False
    return True


def fewest_staging_rows(game: Reduction, buckets: list[int], rules: Rules) -> int:
    """Lower the ceiling until no trajectory at all reaches some placement of the play."""
    rows = staging_needed(game, rules)
    while _playable(replace(game, staging=rows - 1), buckets, rules):
        rows -= 1
    return rows


def goal(game: Reduction, objective: Objective) -> int:
    """What the paper says that a yes-instance reaches."""
    return {
        Objective.CLEARED_ROWS: game.top,
        Objective.TETRISES: (6 * game.target + 24) // 4,
        Objective.PLACED_PIECES: game.piece_count,
        Objective.HEIGHT: game.top,
    }[objective]


def reaches(score: Score | str, game: Reduction, objective: Objective) -> bool:
    return isinstance(score, Score) and score.of(objective) == goal(game, objective)
