"""The figure of a 3-Partition instance: board, sequence, partition, play and verdict."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ....draw.layout import plural
from ....proof.gadgets.gadget import in_order
from ....proof.instances.outcome import Outcome, staging_by_model, work_out
from ....reduction import partition
from ....reduction.game import Game
from ....rules.objectives import Score
from ....spec.kinds.games import InstanceSpec
from ...drawings.games.moments import presented
from ...drawings.games.numbers import sequence_panels
from ...drawings.play import History
from ...mechanisms import Mechanism, game_of, mechanism_of
from ...model.changed_numbers import change_note, shift_and_factor
from ...model.figure import Figure, Part
from ...model.game_data import game_data
from ...model.words import listed
from ...proofs import Shared
from .parts import construction_parts, losing_parts, replay_table, winning_parts
from .verdicts import played_verdicts

_GIVEN = (
    "numbers", "s", "T", "shift", "factor", "rows", "columns", "pieces", "staging_rows", "gadget", "key", "piece_set",
    "pits", "mechanism",
)  # fmt: skip
SHOWS = {"board": "sizes", "sequence": "sizes", "partition": "partition", "filling": "none"}


def _moves(tucks: set[int | None]) -> str:
    """Words for the hardest move that the winning play needs inside a bucket, such as "straight drops"."""
    if None in tucks:
        return "turns or zigzags"
    most = max(abs(tuck or 0) for tuck in tucks)
    return f"a slide of {plural(most, 'column')}" if most else "straight drops"


def _results(outcome: Outcome, mechanism: Mechanism[Any]) -> dict[str, Any]:
    game = outcome.game
    answer, triples = outcome.answer
    score = outcome.replay.score._asdict() if outcome.replay else dict.fromkeys(Score._fields)
    given = game.instance.given
    return {
        "numbers": given.numbers,
        "s": given.s,
        "T": given.target,
        "answer": answer,
        "partition": triples,
        **shift_and_factor(game.instance),
        "rows": game.top,
        "columns": game.width,
        "pieces": game.piece_count,
        "staging_rows": game.staging,
        "replays": bool(outcome.replay) if triples else None,
        "search": None,
        "mechanism": mechanism.name,
        **mechanism.results,
        "piece_set": in_order(game.kinds),
        "moves": _moves(game.tucks),
        **score,
    }


def _outcome(spec: InstanceSpec, game: Game) -> Outcome:
    staging = staging_by_model(game, spec.rules)
    if staging:
        rows = spec.staging or max(staging.values())
        if game.is_the_papers:
            with_rows = spec.model_copy(update={"staging": rows})
            game = with_rows.game()
        else:
            game = replace(game, staging=rows)
    if spec.partition:
        answer = partition.Answer("yes", spec.partition)
    else:
        answer = partition.solve(spec.instance, spec.budget or partition.BUDGET)
    return replace(work_out(game, spec.rules, answer), staging=staging)


def _settle(spec: InstanceSpec, outcome: Outcome, made: Figure, shared: Shared) -> None:
    settled = mechanism_of(outcome.game).settle(spec, outcome, made, shared)
    *played, sizes = made.verdicts
    made.verdicts = [*played, *settled, sizes]


def _about_the_play(spec: InstanceSpec, outcome: Outcome) -> str:
    """The id of the verdict that a drawing of the play is evidence for."""
    if outcome.replay:
        return "strategy"
    if outcome.answer.answer == "no" or spec.search:
        return "any-play"
    return "partition"


def _title(numbers: Sequence[int]) -> str:
    if len(numbers) <= 12:
        return f"The game for {', '.join(map(str, numbers))}"
    return f"The game for {listed(numbers[:2])} and {len(numbers) - 2} more"


def _parts(spec: InstanceSpec, outcome: Outcome, shared: Shared) -> tuple[list[Part], dict[str, Callable[[], Part]]]:
    """The parts that are drawn now, and those that are drawn only when named."""
    game = outcome.game
    mechanism = mechanism_of(game)
    parts = construction_parts(outcome, mechanism)
    extras = {"spelling": lambda: Part("spelling", "The piece sequence", sequence_panels(game, shown=6))}
    history = None  # set only if there is a play in which the first number goes as planned
    if outcome.replay:
        history = History(presented(game, outcome.replay))
        for name, make in winning_parts(outcome, mechanism, history).items():
            if spec.shows(name):
                parts.append(make())
            else:
                extras[name] = make
    elif outcome.attempt:
        attempt = History(presented(game, outcome.attempt.replay))
        parts += losing_parts(spec, outcome, mechanism.place, attempt)
        if outcome.attempt.planned >= game.pieces_of_numbers(1):
            history = attempt
            extras["filling"] = lambda: mechanism.filling_part(attempt)
    else:
        parts[-1].tables.append(replay_table(outcome))
    for part in parts:
        part.shows = SHOWS.get(part.name, _about_the_play(spec, outcome))
    return parts, extras | mechanism.extras(spec, history, shared)


def figure(spec: InstanceSpec, shared: Shared) -> Figure:
    outcome = _outcome(spec, game_of(spec, shared))
    game = outcome.game
    mechanism = mechanism_of(game)
    parts, extras = _parts(spec, outcome, shared)
    note = f"{change_note(game.instance)} {mechanism.note(spec)}".strip()
    verdicts = [*played_verdicts(spec, outcome), mechanism.sizes_verdict()]
    results = _results(outcome, mechanism)
    made = Figure(_title(spec.numbers), parts, verdicts, results, in_order(game.kinds), note=note, extras=extras)
    design = spec.valve.spec if spec.valve else spec.other_gadget
    if design:  # Its verdicts say that the design is sound and complete.
        made.solves = dict.fromkeys(design.problems, ("gadget",))
    made.given = _GIVEN
    made.game = lambda: game_data(game.board(), game.pieces(), outcome.rules, outcome.replay)
    made.deferred.append(lambda: _settle(spec, outcome, made, shared))
    return made.finished() if spec.search else made
