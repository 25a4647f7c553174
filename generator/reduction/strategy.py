"""The winning play of Section 4: where each piece goes, and how many staging rows the play needs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import count

from ..rules.moves import TURNING_ROOM, Rules, Trajectory
from ..rules.objectives import Objective, Score
from ..rules.pieces import Piece, moved
from ..rules.placements import Placements, Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from .construction import Reduction
from .design import CLOSING, TIMER, Drop, Stretch
from .ending import CLEARINGS
from .routing import plain_route, plain_trajectory


def drops(game: Reduction, buckets: Sequence[int]) -> Iterator[Drop]:
    """The placement of every piece when the n-th number goes to `buckets[n]`."""
    plan = game.design.plan
    shapes = [0] * game.s
    levels = [game.floor + game.design.finished_rows] * game.s

    @cache  # Every filler repeats the same few drops in its bucket.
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
        elif run.phase == TIMER:
            under_pits = game.top - len(game.design.pit)
            for pit in range(game.s, game.s + game.pits):
                for drop in plan.ways[CLOSING][0][0].drops:
                    yield _on_board(game, drop, game.pitch * pit)._replace(rise=under_pits)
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
    """The drops of one round of clearers, in the shaft that starts at this column and has `rows_below` under it."""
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


def _searched(drop: Drop, referee: Referee) -> Trajectory:
    """A trajectory found by a search of the whole board. Raises Unreachable."""
    piece, cells = drop.target
    return Placements(referee.board, piece, referee.rules).trajectory(cells)


def landings(game: Reduction, buckets: Sequence[int], referee: Referee) -> Iterator[Landing]:
    """Has the referee play Section 4's strategy, and yields each piece's landing in turn.

    Raises IllegalMove or Unreachable if the rules forbid a placement.
    """
    room = referee.ceiling - game.top
    for drop in drops(game, buckets):
        trajectory = _searched(drop, referee) if drop.tuck is None else plain_trajectory(drop, referee, room)
        yield referee.play(drop.piece, trajectory)


def winning_play(game: Reduction, buckets: Sequence[int], rules: Rules) -> Replay:
    """Section 4's play, replayed by the referee. Raises IllegalMove or Unreachable if the rules forbid it."""
    start = game.board()
    referee = Referee(start, rules)
    played = list(landings(game, buckets, referee))
    return Replay(start, rules, played, referee.board, referee.score, referee.lost)


def staging_needed(game: Reduction, rules: Rules) -> int:
    """The fewest staging rows in which every piece of the play can turn and line up above the stack."""
    small = replace(game, reservoir=min(game.reservoir, 2))
    every_bucket = [n % game.s for n in range(3 * game.s)]
    plain = [(piece, cells, tuck) for piece, cells, tuck, _ in drops(small, every_bucket) if tuck is not None]
    kinds = dict.fromkeys(reversed(plain))  # The last pieces go farthest, so they are the likeliest to fail.
    least = 0
    if None in game.design.plan.tucks:
        # A route that is searched for gets room to cross the whole board.
        least = game.width + TURNING_ROOM
    elif isinstance(rules.agility, int):
        # No row lets a piece cross more columns than the agility allows.
        least = (game.width // 2 - 3) // rules.agility
    for room in count(max(3, least)):
        try:
            for piece, cells, tuck in kinds:
                plain_route(piece, cells, tuck, game.width, room, rules.rotation, rules.agility)
        except Unreachable:
            continue
        return room
    raise AssertionError


def _playable(game: Reduction, buckets: list[int], rules: Rules) -> bool:
    """Whether some trajectory reaches each placement of the play. It searches only where the plain route fails."""
    referee = Referee(game.board(), rules)
    room = referee.ceiling - game.top
    for drop in drops(game, buckets):
        try:
            referee.play(drop.piece, plain_trajectory(drop, referee, room))
        except (Unreachable, IllegalMove):
            try:
                referee.play(drop.piece, _searched(drop, referee))
            except Unreachable:
                return False
    return True


def fewest_staging_rows(game: Reduction, buckets: list[int], rules: Rules) -> int:
    """The fewest staging rows with which some trajectory, plain or not, reaches every placement of the play."""
    rows = staging_needed(game, rules)
    while _playable(replace(game, staging=rows - 1), buckets, rules):
        rows -= 1
    return rows


def goal(game: Reduction, objective: Objective) -> int:
    """The score that the paper says a yes-instance reaches under this objective."""
    return {
        Objective.CLEARED_ROWS: game.top,
        Objective.TETRISES: (6 * game.target + 24) // 4,
        Objective.PLACED_PIECES: game.piece_count,
        Objective.HEIGHT: game.top,
    }[objective]


def reaches(score: Score | str, game: Reduction, objective: Objective) -> bool:
    return isinstance(score, Score) and score.of(objective) == goal(game, objective)
