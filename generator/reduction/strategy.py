"""A game's honest play, refereed, and how many staging rows it needs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from ..rules.moves import TURNING_ROOM, Rules
from ..rules.objectives import Objective, Score
from ..rules.placements import Unreachable
from ..rules.referee import IllegalMove, Landing, Referee, Replay
from .game import Game
from .routing import plain_route, plain_trajectory, searched_trajectory


def landings(game: Game, buckets: Sequence[int], referee: Referee) -> Iterator[Landing]:
    """Has the referee play the honest strategy, and yields each piece's landing in turn.

    Raises IllegalMove or Unreachable if the rules forbid a placement.
    """
    room = referee.ceiling - game.top
    for drop in game.drops(buckets):
        trajectory = game.route(drop, referee) if drop.tuck is None else plain_trajectory(drop, referee, room)
        yield referee.play(drop.piece, trajectory)


def winning_play(game: Game, buckets: Sequence[int], rules: Rules) -> Replay:
    """The honest play, replayed by the referee. Raises IllegalMove or Unreachable if the rules forbid it."""
    start = game.board()
    referee = Referee(start, rules)
    played = list(landings(game, buckets, referee))
    return Replay(start, rules, played, referee.board, referee.score, referee.lost)


def staging_needed(game: Game, rules: Rules) -> int:
    """The fewest staging rows in which every piece of the play can turn and line up above the stack."""
    small = replace(game, reservoir=min(game.reservoir, 2))
    every_bucket = [n % game.s for n in range(3 * game.s)]
    plain = [(piece, cells, tuck) for piece, cells, tuck, _ in small.drops(every_bucket) if tuck is not None]
    kinds = dict.fromkeys(reversed(plain))  # The last pieces go farthest, so they are the likeliest to fail.
    least = 0
    if None in game.tucks:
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


def _playable(game: Game, buckets: list[int], rules: Rules) -> bool:
    """Whether some trajectory reaches each placement of the play. It searches only where the plain route fails."""
    referee = Referee(game.board(), rules)
    room = referee.ceiling - game.top
    for drop in game.drops(buckets):
        try:
            referee.play(drop.piece, plain_trajectory(drop, referee, room))
        except (Unreachable, IllegalMove):
            try:
                referee.play(drop.piece, searched_trajectory(drop, referee))
            except Unreachable:
                return False
    return True


def fewest_staging_rows(game: Game, buckets: list[int], rules: Rules) -> int:
    """The fewest staging rows with which some trajectory, plain or not, reaches every placement of the play."""
    rows = staging_needed(game, rules)
    while _playable(replace(game, staging=rows - 1), buckets, rules):
        rows -= 1
    return rows


def goal(game: Game, objective: Objective) -> int:
    """The score that the paper says a yes-instance reaches under this objective."""
    return {
        Objective.CLEARED_ROWS: game.top,
        Objective.TETRISES: (6 * game.target + 24) // 4,
        Objective.PLACED_PIECES: game.piece_count,
        Objective.HEIGHT: game.top,
    }[objective]


def reaches(score: Score | str, game: Game, objective: Objective) -> bool:
    return isinstance(score, Score) and score.of(objective) == goal(game, objective)
