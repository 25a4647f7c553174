"""The figure of a 3-Partition instance: board, sequence, partition, play and verdict."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ....draw.layout import plural
from ....proof.certificates.certificate import Proof
from ....proof.gadgets import search
from ....proof.gadgets.gadget import PAPER, in_order
from ....proof.instances import whole_board
from ....proof.instances.lock import lock_is_secure
from ....proof.instances.outcome import Outcome, search_all_plays, staging_by_model, work_out, worth_searching
from ....reduction import partition
from ....reduction.construction import Reduction
from ....rules.objectives import Score
from ....spec.games import InstanceSpec
from ...drawings.moments import presented, run_starts
from ...drawings.numbers import RUNS_PER_NUMBER
from ...drawings.play import History
from ...drawings.timer import timer_parts
from ...model.changed_numbers import change_note, shift_and_factor
from ...model.figure import Figure, Part
from ...model.game_data import game_data
from ...model.words import listed
from ...proofs import Shared
from ...reductions import reduction, reservoir_verdict
from .parts import (
    construction_parts,
    gadget_parts,
    lecture_parts,
    losing_parts,
    replay_table,
    search_part,
    winning_parts,
)
from .verdicts import clearing_verdicts, counts_verdict, gadget_verdict, played_verdicts

_GIVEN = (
    "numbers", "s", "T", "shift", "factor", "rows", "columns", "pieces", "staging_rows", "gadget", "key", "piece_set",
    "pits",
)  # fmt: skip
SHOWS = {"board": "sizes", "sequence": "sizes", "partition": "partition", "filling": "none"}


def _moves(tucks: set[int | None]) -> str:
    """Words for the hardest move that the winning play needs inside a bucket, such as "straight drops"."""
    if None in tucks:
        return "turns or zigzags"
    most = max(abs(tuck or 0) for tuck in tucks)
    return f"a slide of {plural(most, 'column')}" if most else "straight drops"


def _results(outcome: Outcome) -> dict[str, Any]:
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
        "gadget": game.design.name,
        "pits": game.pits,
        "key": game.piece(game.key),
        "piece_set": in_order(piece for run in game.runs for piece in run.pieces),
        "moves": _moves(game.design.plan.tucks),
        **score,
    }


def _outcome(spec: InstanceSpec, game: Reduction) -> Outcome:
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


def _proof(spec: InstanceSpec, game: Reduction, shared: Shared) -> Proof | None:
    other = spec.other_gadget
    if other and not other.certify:
        return None
    if not lock_is_secure(game):
        return None
    gadget = other.gadget if other else PAPER
    if game.mirror:
        gadget = gadget.mirrored()
    limit = other.budget if other else search.BUDGET
    return shared.proof_of(gadget, [spec.rotation], limit, open_top=game.timer)


def _is_shown(spec: InstanceSpec, part: str) -> bool:
    return not spec.show or part in map(str.lower, spec.show)


def _settle(spec: InstanceSpec, outcome: Outcome, made: Figure, shared: Shared) -> None:
    """Runs the slow checks, chiefly of whether any play clears the board, and adds their results to the figure.

    The certificate decides that question. Unless the spec asks for it, the search over all plays runs only to be drawn.
    """
    drawn = _is_shown(spec, "search")
    asked = worth_searching(outcome) if spec.search is None else spec.search
    if asked and (drawn or spec.search):
        search_all_plays(outcome, spec.budget or whole_board.BUDGET)
    is_no_instance = outcome.answer.answer == "no"
    other = spec.other_gadget
    proof = _proof(spec, outcome.game, shared) if is_no_instance or other else None
    settled = clearing_verdicts(outcome, proof if is_no_instance else None)
    if other:
        settled.append(gadget_verdict(outcome, proof, other.agility))
    if other and outcome.game.reservoir:
        settled.append(reservoir_verdict(outcome.game, proof))
    *played, sizes = made.verdicts
    made.verdicts = [*played, *settled, sizes]
    if proof:
        made.certificates[""] = proof["certificate"]
        made.results["search"] = False if asked and is_no_instance else None
    if outcome.search and outcome.search.found is not None:
        made.results["search"] = outcome.search.found
        made.parts.append(search_part(outcome.search.survivors))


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


def _parts(spec: InstanceSpec, outcome: Outcome) -> tuple[list[Part], dict[str, Callable[[], Part]]]:
    """The parts that are drawn now, and those that are drawn only when named."""
    game = outcome.game
    parts = construction_parts(outcome)
    extras = {}
    history = None  # set only if there is a play in which the first number goes as planned
    if outcome.replay:
        history = History(presented(game, outcome.replay))
        for name, make in winning_parts(outcome, history).items():
            if _is_shown(spec, name):
                parts.append(make())
            else:
                extras[name] = make
    elif outcome.attempt:
        attempt = History(presented(game, outcome.attempt.replay))
        parts += losing_parts(spec, outcome, attempt)
        if outcome.attempt.planned >= run_starts(game)[RUNS_PER_NUMBER]:
            history = attempt
    else:
        parts[-1].tables.append(replay_table(outcome))
    for part in parts:
        part.shows = SHOWS.get(part.name, _about_the_play(spec, outcome))
    return parts, extras | lecture_parts(spec, game, history)


def figure(spec: InstanceSpec, shared: Shared) -> Figure:
    other = spec.other_gadget
    if other:
        game, proof = reduction(spec, other, shared)
    else:
        game = spec.game()
        proof = None
    outcome = _outcome(spec, game)
    game = outcome.game
    parts, extras = _parts(spec, outcome)
    note = change_note(game.instance)
    if game.timer:
        extras |= timer_parts(game)
    if other:
        extras |= gadget_parts(other.gadget, proof)
        note = f"{note} {other.credit}".strip()
    # All numbers use the same pieces.
    first_and_last_runs = game.runs[:RUNS_PER_NUMBER] + game.runs[-5:]
    pieces = [piece for run in first_and_last_runs for piece in run.pieces]
    verdicts = [*played_verdicts(spec, outcome), counts_verdict(game)]
    made = Figure(_title(spec.numbers), parts, verdicts, _results(outcome), pieces, note=note, extras=extras)
    if other:  # Its verdicts say that the gadget is sound and complete.
        made.solves = dict.fromkeys(other.problems, ("gadget",))
    made.given = _GIVEN
    made.game = lambda: game_data(game.board(), game.pieces(), outcome.rules, outcome.replay)
    made.deferred.append(lambda: _settle(spec, outcome, made, shared))
    return made.finished() if spec.search else made
