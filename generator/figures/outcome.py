"""What the engine finds out about an instance, before anything is drawn."""

from dataclasses import dataclass, field, replace

from generator.proof import clearing, lock
from generator.proof.configurations import FAMILIES
from generator.reduction import partition
from generator.reduction.attempt import Attempt, attempt, spread
from generator.reduction.construction import FILLER, INITIATOR, Reduction
from generator.reduction.strategy import drops, staging_needed, winning_play
from generator.rules.objectives import Objective, Score
from generator.rules.pieces import Piece, moved
from generator.rules.placements import Unreachable, refereed
from generator.rules.referee import IllegalMove, Replay
from generator.rules.rotation import PAPER_MODELS, Rotation
from generator.spec.games import InstanceSpec

SEARCHED_BY_DEFAULT = (3, 33)  # buckets and notches
SEARCHABLE_NOTCHES = 120


def goal(game: Reduction, objective: Objective) -> int:
    """What the paper says that a yes-instance reaches."""
    return {
        Objective.CLEARED_ROWS: game.top,
        Objective.TETRISES: (6 * game.target + 24) // 4,
        Objective.PLACED_PIECES: game.piece_count,
        Objective.HEIGHT: game.top,
    }[objective]


def lock_is_secure(game: Reduction, rotation: Rotation) -> bool:
    """Whether every other piece leaves more cells above the lock than the key does."""
    others = lock.picks(game, map(game.piece, dict.fromkeys(INITIATOR + FILLER)), rotation)
    return all(pick.above > sum(r > game.top for r, _ in game.keyhole()) for pick in others)


@dataclass
class Outcome:
    game: Reduction
    answer: partition.Answer
    buckets: list[int] = field(default_factory=list)
    scores: dict[Rotation, Score | str] = field(default_factory=dict)  # or why the play is illegal
    staging: dict[Rotation, int] = field(default_factory=dict)
    replay: Replay | None = None
    search: clearing.Clearing | None = None
    doubt: str = "The search outgrew its limits; raise `budget`."  # why it is undecided, if it is
    found_play: Replay | None = None
    attempt: Attempt | None = None


def work_out(spec: InstanceSpec) -> Outcome:
    rotations = dict.fromkeys((spec.rotation, *PAPER_MODELS))
    staging = {}
    if isinstance(spec.agility, int):
        staging = {r: staging_needed(spec.game, replace(spec.rules, rotation=r)) for r in rotations}
        spec = spec.model_copy(update={"staging": spec.staging or max(staging.values())})
    if spec.partition:
        answer = partition.Answer("yes", spec.partition)
    else:
        answer = partition.solve(spec.instance, spec.budget or partition.BUDGET)
    outcome = Outcome(game := spec.game, answer, staging=staging)
    if answer.triples:
        outcome.buckets = partition.assignment(spec.instance, answer.triples)
        for rotation in rotations:
            try:
                played = winning_play(game, outcome.buckets, replace(spec.rules, rotation=rotation))
            except (IllegalMove, Unreachable) as error:
                outcome.scores[rotation] = str(error)
                continue
            outcome.scores[rotation] = played.score
            if rotation is spec.rotation:
                outcome.replay = played
    else:
        outcome.buckets = spread(game.instance)
        outcome.attempt = attempt(game, outcome.buckets, spec.rules)
    return outcome


def search_all_plays(spec: InstanceSpec, outcome: Outcome) -> None:
    game = outcome.game
    small = game.s <= SEARCHED_BY_DEFAULT[0] and game.target + 3 <= SEARCHED_BY_DEFAULT[1]
    if (small and outcome.answer.answer == "no" if spec.search is None else spec.search) and not spec.rotation.kicks:
        _search(spec, outcome)


def _search(spec: InstanceSpec, outcome: Outcome) -> None:
    game = outcome.game
    if game.target + 3 > SEARCHABLE_NOTCHES or not lock_is_secure(game, spec.rotation):
        outcome.search = clearing.Clearing(None, [], [])
        return
    start = FAMILIES["unprepped"].floors[1].ending(game.target + 3)
    pieces = list(game.pieces())
    pieces = pieces[: pieces.index(game.piece(game.key))]
    start = start.mirrored() if game.mirror else start
    outcome.search = search = clearing.search(start, game.s, pieces, spec.rotation, spec.budget or clearing.BUDGET)
    if search.found:

        def offset(bucket: int) -> int:
            return game.width - 6 * bucket - 5 if game.mirror else 6 * bucket

        played = [(piece, moved(cells, game.floor, offset(j))) for j, piece, cells in search.steps]
        # From the key on there is no choice, and the strategy's placements do not depend on the buckets.
        finale = [drop.target for drop in drops(game, spread(game.instance))][len(played) :]
        try:
            outcome.found_play = refereed(game.board(), spec.rules, played + finale)
        except Unreachable:
            outcome.search = search._replace(found=None)
            outcome.doubt = (
                "The search ignores agility and the staging area, and these rules forbid the play that it found."
            )


def theorem_applies(spec: InstanceSpec, game: Reduction) -> bool:
    """The proof needs the bucket's pieces to obey the conditions of reasonableness, which RG under Tetris does not."""
    return not spec.rotation.kicks and not (spec.rotation is Rotation.TETRIS and game.piece(Piece.LG) is Piece.RG)
