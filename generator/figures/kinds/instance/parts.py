"""The parts of an instance's figure."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ....draw.layout import number, plural
from ....proof.instances.outcome import Outcome
from ....reduction.game import Game
from ....reduction.strategy import reaches
from ....rules.objectives import Objective
from ....spec.kinds.games import InstanceSpec
from ...drawings.games.moments import Moment, excerpt, moment_panel, packed_panel
from ...drawings.games.numbers import partition_panel, sequence_panels
from ...drawings.play import History
from ...mechanisms import Mechanism
from ...model.changed_numbers import target_name
from ...model.figure import Entry, Mark, Panel, Part, Table
from ...model.verdict import status_of
from ...model.words import tally
from .verdicts import aim


def _counts_table(game: Game) -> Table:
    rows: list[list[Entry]] = []
    for count in game.counts():
        formula = count.formula.replace("T", target_name(game.instance))
        counted = Mark(status_of(count.expected == count.counted), number(count.counted))
        rows.append([count.statement, count.what, formula, number(count.expected), counted])
    return Table("Counts", ("Statement", "What", "Formula", "Its value", "Counted"), rows)


def _partition_part(outcome: Outcome, mechanism: Mechanism[Any]) -> Part:
    game = outcome.game
    titles = {"yes": "The partition", "no": "No partition", "undecided": "No partition was found"}
    for_one, besides = mechanism.units
    in_a_number, in_three = (f" + {besides}", f" + {3 * besides}") if besides else ("", "")
    text = (
        f"A number *a* of the game takes {for_one}*a*{in_a_number} rows, and a {mechanism.place} has room for "
        f"{for_one}{target_name(game.instance)}{in_three}."
    )
    panel = partition_panel(game, outcome.buckets, mechanism.units, mechanism.place)
    return Part("partition", titles[outcome.answer.answer], [panel], text)


def construction_parts(outcome: Outcome, mechanism: Mechanism[Any]) -> list[Part]:
    game = outcome.game
    sizes = f"Here s = {game.s} and {target_name(game.instance)} = {number(game.target)}. {mechanism.about_the_board}"
    board = mechanism.board_part("board", "The initial board", "initial-board")
    return [
        replace(board, text=sizes.strip(), tables=[_counts_table(game)]),
        Part("sequence", "The piece sequence", sequence_panels(game), f"{plural(game.piece_count, 'piece')} in all."),
        _partition_part(outcome, mechanism),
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


def _finishing_part(mechanism: Mechanism[Any], history: History) -> Part:
    text = "A dashed outline marks the rows about to clear."
    play = excerpt(history.play, mechanism.finishing_moments()[0].piece, mechanism.game.piece_count)
    return Part("finishing", "Finishing", mechanism.finishing_panels(history), text, play=play, shows="strategy")


def _play_part(outcome: Outcome, history: History) -> Part:
    game = outcome.game
    in_numbers = game.pieces_of_numbers(3 * game.s)
    text = "Each number has a colour." + " The still picture keeps the rows that have cleared." * bool(
        history.cleared_before(in_numbers)
    )
    packed = packed_panel(game, history, in_numbers)
    return Part("play", "The winning play", [packed], text, [replay_table(outcome)], history.play, shows="strategy")


def winning_parts(outcome: Outcome, mechanism: Mechanism[Any], history: History) -> dict[str, Callable[[], Part]]:
    return {
        "play": lambda: _play_part(outcome, history),
        "filling": lambda: mechanism.filling_part(history),
        "finishing": lambda: _finishing_part(mechanism, history),
    }


def _end_panel(game: Game, objective: Objective, history: History) -> Panel:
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
    with_second_lock = game.reservoir + 2
    if game.reservoir and replay.end.rows[:with_second_lock] == replay.start.rows[:with_second_lock]:
        panel.reason = "the second lock never opened"
    elif objective is Objective.TETRISES and replay.end.rows[:4] == replay.start.rows[:4]:
        panel.reason = "the well was never reached"
    return panel


def losing_parts(spec: InstanceSpec, outcome: Outcome, place: str, history: History) -> list[Part]:
    assert outcome.attempt
    game = outcome.game
    replay = outcome.attempt.replay
    overflow = outcome.attempt.overflow
    panels = [_end_panel(game, spec.objective, history)]
    if overflow is not None:
        moment = Moment("first-overflow", overflow, f"Piece {overflow + 1} sticks out")
        panels.insert(0, moment_panel(game, history, moment, cell=11, limit=True))
    text = (
        f"The numbers are dealt three to a {place}. No cell is spare, so a piece above the dashed line leaves a gap "
        "below it. From there on each piece is dropped greedily. That shows what goes wrong, and is not "
        "claimed to be the best score."
    )
    pieces_drawn = len(replay.landings) if overflow is None else overflow + 1
    packed = packed_panel(game, history, pieces_drawn)
    return [
        Part("overflow", "Where it goes wrong", panels, text),
        Part("attempt", "The attempt, move by move", [packed], f"Refereed: {tally(replay.score)}.", play=history.play),
    ]
