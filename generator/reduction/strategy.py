"""The winning play of Section 4: where each piece goes, and a trajectory that takes it there."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import count, product

from ..rules.board import Board
from ..rules.moves import TURNING_ROOM, Loss, Move, Rules, Trajectory, runs, spawn
from ..rules.objectives import Objective, Score
from ..rules.pieces import Cells, Piece, State, cornered, moved
from ..rules.placements import Placements, Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from .construction import Reduction
from .design import CLOSING, KEYHOLES, Drop, Stretch


def drops(game: Reduction, buckets: Sequence[int]) -> Iterator[Drop]:
    """The placement of every piece when the n-th number goes to `buckets[n]`."""

    @cache
    def placed(drop: Drop, columns: int = 0) -> Drop:
        tuck = drop.tuck and (-drop.tuck if game.mirror else drop.tuck)
        return Drop(game.piece(drop.piece), game.cells(moved(drop.cells, 0, columns)), tuck)

    def played(j: int, stretches: Iterable[Stretch]) -> Iterator[Drop]:
        for own, rise, shape in stretches:
            for drop in own:
                yield Drop(*placed(drop, game.pitch * j)[:3], levels[j])
            shapes[j], levels[j] = shape, levels[j] + rise

    plan, shapes, levels = game.design.plan, [0] * game.s, [game.floor + game.design.finished_rows] * game.s
    for n, a in enumerate(game.instance.numbers):
        yield from played(buckets[n], plan.number(shapes[buckets[n]], a))
    for run in game.runs[3 * len(buckets) :]:
        if run.phase == CLOSING:
            for j in range(game.s):
                yield from played(j, plan.ways[CLOSING][shapes[j]][:1])
        elif run.pieces == (Piece.I,):
            column, bottom = (game.pitch, 0) if run.phase == "last tetris" else (game.shaft, game.floor - game.footing)
            yield from [placed(Drop(Piece.I, KEYHOLES[Piece.I]), column - 1)._replace(rise=bottom + 4)] * run.repeat
        elif run.phase in ("key", "second key"):
            yield placed(Drop(game.key, game.keyhole(second=run.phase != "key")))
        else:
            # A snake key leaves a cell hanging over the reservoir: squares go under it first, from the side.
            hanging = {c for second in (False, True) for r, c in game.keyhole(second)[-1:] if game.key is Piece.RS}
            layer = [
                Drop(Piece.SQ, ((1, c), (1, c + 1), (2, c), (2, c + 1)), 2 * bool(hanging & {c, c + 1}))
                for c in range(2, game.width, 2)
            ]
            layer = [placed(drop) for drop in sorted(layer, key=lambda drop: not drop.tuck)]
            for _ in range(game.reservoir // 2):
                yield from layer


@lru_cache(maxsize=64)
def _open_sky(piece: Piece, width: int, room: int, rules: Rules) -> Placements:
    return Placements(Board(width, room), piece, rules)


@lru_cache(maxsize=256)
def _turning(piece: Piece, shape: Cells, width: int, room: int, rules: Rules) -> tuple[Trajectory, State]:
    """Drops and turns that bring a new piece into this shape, and the state they leave it in."""
    referee = Referee(Board(width, room), rules)
    turns: tuple[list[Move], ...] = ([], [Move.CLOCKWISE], [Move.COUNTERCLOCKWISE], [Move.CLOCKWISE] * 2)
    for depth, turning in product(range(4), turns):
        moves = [Move.DROP] * depth + turning
        state: State | str = spawn(piece, width, room)
        for move in moves:
            state = referee.step(state, move) if isinstance(state, State) else state
        if isinstance(state, State) and cornered(state.cells) == shape and state.cells[0][0] >= 1:
            return runs(moves), state
    raise Unreachable(f"{piece} has no room to turn in {room} staging rows")


@lru_cache(maxsize=1024)
def line_up(drop: Drop, width: int, room: int, rules: Rules) -> tuple[Trajectory, int]:
    """Moves within the staging area that put the piece over its place, and its lowest row after them."""
    cells = moved(drop.cells, 1 - drop.cells[0][0], -(drop.tuck or 0))
    if isinstance(rules.agility, int):
        moves = _open_sky(drop.piece, width, room, rules).trajectory(cells)[:-1]
        if rules.rotation.kicks and _needs_floor(drop.piece, moves, cells, Board(width, room + 4), rules):
            raise Unreachable(f"{drop.piece} has no room to turn in {room} staging rows")
        return moves, 1
    moves, state = _turning(drop.piece, cornered(cells), width, room, rules)
    return moves + _slide(cells[0][1] - state.cells[0][1]), state.cells[0][0]


def _needs_floor(piece: Piece, moves: Trajectory, cells: Cells, deeper: Board, rules: Rules) -> bool:
    """Whether the moves rely on a kick off the top of the stack, which is not solid."""
    try:
        return Referee(deeper, rules).play(piece, (*moves, (Move.DROP, 4), (Move.FIX, 1))).path[-1].cells != cells
    except IllegalMove:
        return True


def _slide(columns: int) -> Trajectory:
    return ((Move.RIGHT if columns > 0 else Move.LEFT, abs(columns)),) if columns else ()


def _route(drop: Drop, game: Reduction, rules: Rules) -> tuple[Trajectory, int, Trajectory]:
    """The moves in the staging area, the rows to fall were the piece not raised, and the moves after that."""
    room = rules.ceiling(game.height, game.top) - game.top
    moves, row = line_up(drop._replace(rise=0), game.width, room, replace(rules, loss=Loss.BLOCKED))
    return moves, game.top + row - drop.cells[0][0], (*_slide(drop.tuck or 0), (Move.FIX, 1))


def landings(game: Reduction, buckets: Sequence[int], referee: Referee) -> Iterator[Landing]:
    """Has the referee play one piece at a time. Raises IllegalMove or Unreachable if the rules forbid one."""
    routes: dict[tuple[Cells, int], tuple[Trajectory, int, Trajectory]] = {}
    for drop in drops(game, buckets):
        piece, cells, tuck, rise = drop
        if tuck is None:
            yield referee.play(piece, Placements(referee.board, piece, referee.rules).trajectory(drop.target[1]))
            continue
        if (cells, tuck) not in routes:
            routes[cells, tuck] = _route(drop, game, referee.rules)
        moves, fall, finish = routes[cells, tuck]
        yield referee.play(piece, (*moves, (Move.DROP, fall - rise), *finish) if fall > rise else (*moves, *finish))


def winning_play(game: Reduction, buckets: Sequence[int], rules: Rules) -> Replay:
    """Section 4's play, replayed by the referee. Raises IllegalMove or Unreachable if the rules forbid it."""
    referee = Referee(start := game.board(), rules)
    return Replay(start, rules, list(landings(game, buckets, referee)), referee.board, referee.score, referee.lost)


def staging_needed(game: Reduction, rules: Rules) -> int:
    """The fewest staging rows in which every piece of the play can turn and line up above the stack."""
    rules = replace(rules, loss=Loss.BLOCKED)
    small = replace(game, reservoir=min(game.reservoir, 2))
    every_bucket = [n % game.s for n in range(3 * game.s)]
    kinds = {drop._replace(rise=0) for drop in drops(small, every_bucket) if drop.tuck is not None}
    # No row lets a piece cross more columns than the agility allows.
    least = (game.width // 2 - 3) // rules.agility if isinstance(rules.agility, int) else 0
    # A route that is searched for gets room to cross the whole board.
    least = game.width + TURNING_ROOM if None in game.design.plan.tucks else least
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
            moves, fall, finish = _route(drop, game, rules)
            referee.play(drop.piece, (*moves, (Move.DROP, fall - drop.rise), *finish))
        except (Unreachable, IllegalMove):
            try:
                referee.play(drop.piece, Placements(referee.board, drop.piece, rules).trajectory(drop.target[1]))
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
