"""The parts of an instance's figure."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

from ....draw.chart import line_chart
from ....draw.layout import flow, number, plural
from ....draw.scene import Scene
from ....proof.certificates.certificate import Proof
from ....proof.gadgets.gadget import Gadget
from ....proof.instances.outcome import Outcome
from ....reduction.construction import Reduction, reduce
from ....reduction.strategy import reaches
from ....rules.objectives import Objective
from ....spec.games import InstanceSpec
from ...drawings.analysis import is_short
from ...drawings.construction import board_panel
from ...drawings.depth import depth_part
from ...drawings.filling import filling_panels
from ...drawings.gaps import USUAL_EPSILON, gap_part
from ...drawings.moments import Moment, excerpt, finishing_panels, moment_panel, packed_panel, run_starts
from ...drawings.numbers import RUNS_PER_NUMBER, partition_panel, sequence_panels, units
from ...drawings.play import History
from ...drawings.proof import proof_parts
from ...model.changed_numbers import spelled, target_name
from ...model.figure import Entry, Mark, Panel, Part, Table
from ...model.verdict import status_of
from .verdicts import aim, tally


def _counts_table(game: Reduction) -> Table:
    rows: list[list[Entry]] = []
    for count in game.counts():
        formula = count.formula.replace("T", target_name(game.instance))
        counted = Mark(status_of(count.expected == count.counted), number(count.counted))
        rows.append([count.statement, count.what, formula, number(count.expected), counted])
    return Table("Counts", ("Statement", "What", "Formula", "Its value", "Counted"), rows)


def _partition_part(outcome: Outcome) -> Part:
    game = outcome.game
    titles = {"yes": "The partition", "no": "No partition", "undecided": "No partition was found"}
    filler_rows, extra_rows = units(game)
    text = (
        f"A number *a* of the game takes {filler_rows}*a* + {extra_rows} rows, and a bucket has room for "
        f"{filler_rows}{target_name(game.instance)} + {3 * extra_rows}."
    )
    return Part("partition", titles[outcome.answer.answer], [partition_panel(game, outcome.buckets)], text)


def _board_part(game: Reduction, name: str, title: str, panel: str) -> Part:
    return Part(name, title, [board_panel(game, panel)], on_a_slide=lambda: [board_panel(game, panel, close_up=True)])


def construction_parts(outcome: Outcome) -> list[Part]:
    game = outcome.game
    sizes = f"Here s = {game.s} and {target_name(game.instance)} = {number(game.target)}."
    if game.timer:
        sizes += (
            f" The top row covers the lock. It has a gap in each of {plural(game.pits, 'pit')}, and only "
            f"{number(game.pits - 1)} of the numbers' pieces fit a pit. So in a winning play, it cannot "
            "clear until the numbers are over."
        )
    return [
        replace(
            _board_part(game, "board", "The initial board", "initial-board"), text=sizes, tables=[_counts_table(game)]
        ),
        Part("sequence", "The piece sequence", sequence_panels(game), f"{plural(game.piece_count, 'piece')} in all."),
        _partition_part(outcome),
    ]


def replay_table(outcome: Outcome) -> Table:
    head = ["Rotation", "Referee", "Cleared rows", "Tetrises", "Placed pieces", "Highest row"]
    if outcome.staging:
        head.append("Staging rows needed")
    rows = []
    for rotation, score in outcome.scores.items():
        row: list[Entry] = [rotation.label]
        if isinstance(score, str):
            row += [Mark("fails", score), "–", "–", "–", "–"]
        else:
            row += [Mark("holds", "legal"), *map(number, score)]
        if outcome.staging:
            row.append(str(outcome.staging[rotation]))
        rows.append(row)
    return Table("Replays", head, rows)


def _in_two_rows(scenes: Sequence[Scene]) -> Scene:
    return flow(scenes, per_row=math.ceil(len(scenes) / 2), gap=0)


def filling_part(game: Reduction, history: History) -> Part:
    frames = filling_panels(game, history)
    filler_rows, extra_rows = units(game)
    rise = filler_rows * game.instance.numbers[0] + extra_rows
    text = (
        f"The first number, {spelled(game.instance, 0)}, raises its bucket by {rise} rows and leaves it "
        "at rest, as it found it."
    )
    play = excerpt(history.play, 0, run_starts(game)[RUNS_PER_NUMBER])
    return Part("filling", "Filling a bucket", frames, text, play=play, arrange=_in_two_rows)


def _pieces_in_numbers(game: Reduction) -> int:
    numbers = 3 * game.s
    return run_starts(game)[RUNS_PER_NUMBER * numbers]


def _finishing_part(game: Reduction, history: History) -> Part:
    text = "A dashed outline marks the rows about to clear."
    play = excerpt(history.play, _pieces_in_numbers(game), game.piece_count)
    return Part("finishing", "Finishing", finishing_panels(game, history), text, play=play, shows="strategy")


def _play_part(outcome: Outcome, history: History) -> Part:
    packed = packed_panel(outcome.game, history, _pieces_in_numbers(outcome.game))
    text = "Each number has a colour."
    return Part("play", "The winning play", [packed], text, [replay_table(outcome)], history.play, shows="strategy")


def winning_parts(outcome: Outcome, history: History) -> dict[str, Callable[[], Part]]:
    return {
        "play": lambda: _play_part(outcome, history),
        "filling": lambda: filling_part(outcome.game, history),
        "finishing": lambda: _finishing_part(outcome.game, history),
    }


def _end_panel(game: Reduction, objective: Objective, history: History) -> Panel:
    replay = history.play.replay
    count = len(replay.landings)
    if replay.lost:
        title = "The game is lost"
    elif count == game.piece_count:
        title = "After the last piece"
    else:
        title = f"After {count} pieces"
    panel = moment_panel(game, history, Moment("end", count, title, accent=False), cell=11)
    panel.status = status_of(reaches(replay.score, game, objective) and not replay.lost)
    panel.word = f"{objective.label}: {number(replay.score.of(objective))}"
    panel.note = f"the aim was to {aim(game, objective)}"
    if game.reservoir and replay.end.rows[: game.added_rows] == replay.start.rows[: game.added_rows]:
        panel.reason = "the second lock never opened"
    elif game.tetris_rows and replay.end.rows[:4] == replay.start.rows[:4]:
        panel.reason = "the well was never reached"
    return panel


def losing_parts(spec: InstanceSpec, outcome: Outcome, history: History) -> list[Part]:
    assert outcome.attempt
    game = outcome.game
    replay = outcome.attempt.replay
    overflow = outcome.attempt.overflow
    panels = [_end_panel(game, spec.objective, history)]
    if overflow is not None:
        moment = Moment("first-overflow", overflow, f"Piece {overflow + 1} sticks out")
        panels.insert(0, moment_panel(game, history, moment, cell=11, limit=True))
    text = (
        "The numbers are dealt three to a bucket. No cell is spare, so a piece above the dashed line leaves a gap "
        "below it. From there on each piece is dropped greedily. That shows what goes wrong, and is not "
        "claimed to be the best score."
    )
    pieces_drawn = len(replay.landings) if overflow is None else overflow + 1
    packed = packed_panel(game, history, pieces_drawn)
    return [
        Part("overflow", "Where it goes wrong", panels, text),
        Part("attempt", "The attempt, move by move", [packed], f"Refereed: {tally(replay.score)}.", play=history.play),
    ]


def search_part(survivors: list[int]) -> Part:
    stride = max(1, len(survivors) // 400)
    points = [(n + 1.0, math.log10(count + 1)) for n, count in enumerate(survivors)]
    x_ticks = [(float(n), str(n)) for n in (0, len(survivors) // 2, len(survivors))]
    digits = len(str(max(survivors)))
    powers_of_ten = [10**k for k in range(digits + 1)]
    y_ticks = [(0.0, "0")]
    y_ticks += [(math.log10(count + 1), number(count)) for count in powers_of_ten]
    chart = line_chart(
        points[::stride], points[-1], x_ticks, y_ticks, "pieces placed", "configurations still alive", 640
    )
    description = (
        f"Configurations alive after each piece: at most {max(survivors)}, and {survivors[-1]} after piece "
        f"{len(survivors)}."
    )
    text = "After each piece the search keeps every configuration in which no bucket is known to be unfillable."
    return Part("search", "The search over all plays", [Panel("survivors", chart, description)], text, shows="any-play")


def lecture_parts(spec: InstanceSpec, game: Reduction, history: History | None) -> dict[str, Callable[[], Part]]:
    """Extra parts for slides about this instance, each as a function that draws it on request."""

    def reservoir() -> Part:
        survival_game = reduce(spec.prepared, Objective.PLACED_PIECES, game.key, game.mirror)
        return _board_part(survival_game, "reservoir", "The board with a reservoir", "survival-board")

    extras = {"spelling": lambda: Part("spelling", "The piece sequence", sequence_panels(game, shown=6))}
    if game.is_the_papers:
        extras["reservoir"] = reservoir
        extras["depth"] = lambda: depth_part(reduce(spec.prepared))
        extras["gap"] = lambda: gap_part(reduce(spec.prepared), USUAL_EPSILON)
    if history:
        design = game.design
        # The opening and the closing each include the frame before their first piece.
        first = len(design.initiator + design.filler) + 1
        last = len(design.terminator) + 1
        filling = partial(filling_part, game, history)
        extras["filling"] = filling
        extras["opening"] = lambda: Part("opening", "The initiator and one filler", filling().panels[:first])
        extras["closing"] = lambda: Part("closing", "The terminator", filling().panels[-last:])
    return extras


def gadget_parts(gadget: Gadget, proof: Proof | None) -> dict[str, Callable[[], Part]]:
    """Extra parts that show the gadget's proof, each as a function that draws it on request.

    `soundness` is the whole case analysis if that is short, and otherwise the dead windows.
    """
    if not proof:
        return {}
    parts = cache(lambda: proof_parts(gadget, proof))  # Drawing a proof is slow, and a deck asks for it many times.

    def named(name: str) -> Part:
        """The proof's part of this name. If there is none, as when no case is hard, the whole analysis stands in."""
        found = next((part for part in parts() if part.name == name), parts()[0])
        return replace(found, name=name)

    extras = {"soundness": lambda: replace(parts()[0], name="soundness")}
    if is_short(proof):
        extras["shapes"] = lambda: named("shapes")
        extras["worked"] = lambda: named("worked")
    return extras
