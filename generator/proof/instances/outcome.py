"""What the engine finds out about an instance, before anything is drawn."""

from dataclasses import dataclass, field, replace

from ...reduction import partition
from ...reduction.attempt import Attempt, attempt, spread
from ...reduction.confirming import confirmed
from ...reduction.construction import Reduction
from ...reduction.game import Game
from ...reduction.strategy import staging_needed, winning_play
from ...rules.moves import Rules
from ...rules.objectives import Score
from ...rules.pieces import moved
from ...rules.placements import Unreachable
from ...rules.referee import IllegalMove, Replay
from ...rules.rotation import PAPER_MODELS, Rotation
from ..gadgets.gadget import starting_bucket
from . import whole_board
from .lock import lock_is_secure

SEARCHED_BUCKETS = 3  # the most buckets of a no-instance whose plays are searched by default
SEARCHED_NOTCHES = 33
SEARCHABLE_NOTCHES = 120
REPLAYED_IN_ALL_MODELS = 20_000  # pieces


@dataclass
class Outcome:
    game: Game
    rules: Rules
    answer: partition.Answer
    buckets: list[int] = field(default_factory=list)
    scores: dict[Rotation, Score | str] = field(default_factory=dict)  # or why the play is illegal
    staging: dict[Rotation, int] = field(default_factory=dict)
    replay: Replay | None = None
    search: whole_board.Filling | None = None
    why_undecided: str = "The search outgrew its limits; raise `budget`."
    found_score: Score | None = None  # the referee's, for the play that the search found
    attempt: Attempt | None = None


def staging_by_model(game: Game, rules: Rules) -> dict[Rotation, int]:
    """The staging rows that each replayed rotation model needs. Empty unless agility is a number of moves."""
    rotations = (rules.rotation, *PAPER_MODELS) if isinstance(rules.agility, int) else ()
    return {rotation: staging_needed(game, replace(rules, rotation=rotation)) for rotation in rotations}


def work_out(game: Game, rules: Rules, answer: partition.Answer) -> Outcome:
    """Play the game under these rules and, if it can be won, and is not long, under the paper's other models too."""
    outcome = Outcome(game, rules, answer)
    rotations = dict.fromkeys((rules.rotation, *PAPER_MODELS))
    # A plan that needs a turn inside a bucket was made for one model.
    if game.piece_count > REPLAYED_IN_ALL_MODELS or None in game.tucks:
        rotations = {rules.rotation: None}
    if answer.triples:
        outcome.buckets = partition.assignment(game.instance.given, answer.triples)
        for rotation in rotations:
            try:
                played = winning_play(game, outcome.buckets, replace(rules, rotation=rotation))
            except (IllegalMove, Unreachable) as error:
                outcome.scores[rotation] = str(error)
                continue
            outcome.scores[rotation] = played.score
            if rotation is rules.rotation:
                outcome.replay = played
    else:
        outcome.buckets = spread(game.instance)
        outcome.attempt = attempt(game, outcome.buckets, rules)
    return outcome


def worth_searching(outcome: Outcome) -> bool:
    game = outcome.game
    small = game.s <= SEARCHED_BUCKETS and game.target + 3 <= SEARCHED_NOTCHES
    return outcome.answer.answer == "no" and small and game.is_the_papers


def _left_of(game: Reduction, bucket: int) -> int:
    """The number of columns to the left of this bucket."""
    if game.mirror:
        return game.width - game.pitch * bucket - game.design.width
    return game.pitch * bucket


def search_all_plays(game: Reduction, outcome: Outcome, budget: int) -> None:
    """Searches a game in which no row clears before the key, and records the result in its outcome."""
    if game.target + 3 > SEARCHABLE_NOTCHES or not lock_is_secure(game):
        outcome.search = whole_board.Filling(None, [], [])
        return
    start = starting_bucket(game.design).ending(game.design.periods(game.target))
    if game.mirror:
        start = start.mirrored()
    pieces = list(game.pieces())
    before_the_key = pieces[: pieces.index(game.piece(game.key))]
    search = whole_board.search(start, game.s, before_the_key, outcome.rules.rotation, budget)
    outcome.search = search
    if not search.found:
        return
    played = [(piece, moved(cells, game.floor, _left_of(game, bucket))) for bucket, piece, cells in search.steps]
    # From the key on there is no choice, and the strategy's placements do not depend on the buckets.
    finale = [drop.target for drop in game.drops(spread(game.instance))][len(played) :]
    try:
        outcome.found_score = confirmed(game.board(), outcome.rules, played + finale).score
    except Unreachable:
        outcome.search = search._replace(found=None)
        outcome.why_undecided = (
            "The search allows more moves than these rules do, and they forbid the play that it found."
        )
