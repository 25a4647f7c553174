"""The figure of a 3-Partition instance: board, sequence, partition, play and verdict."""

import math
from typing import Any

from generator.draw.chart import line_chart
from generator.draw.layout import flow, number, plural
from generator.figures import blueprint, winning
from generator.figures.figure import Entry, Figure, Mark, Panel, Plate, Table, Verdict, listed, models, status_of
from generator.figures.history import History
from generator.figures.outcome import Outcome, goal, theorem_applies, work_out
from generator.figures.winning import Moment, moment_panel
from generator.reduction.construction import Reduction
from generator.rules.objectives import Objective, Score
from generator.spec.games import InstanceSpec

_THEOREMS = {
    Objective.CLEARED_ROWS: "Theorem 4.1",
    Objective.TETRISES: "Theorem 6.1",
    Objective.HEIGHT: "Theorem 6.2",
    Objective.PLACED_PIECES: "Theorem 6.3",
}


def aim(game: Reduction, objective: Objective) -> str:
    return {
        Objective.CLEARED_ROWS: "clear {} rows",
        Objective.TETRISES: "make {} tetrises",
        Objective.PLACED_PIECES: "place all {} pieces",
        Objective.HEIGHT: "fill nothing above row {}",
    }[objective].format(number(goal(game, objective)))


def reaches(score: Score | str, game: Reduction, objective: Objective) -> bool:
    return isinstance(score, Score) and score.of(objective) == goal(game, objective)


def _tally(score: Score) -> str:
    return (
        f"{plural(score.placed_pieces, 'piece')} placed, {plural(score.cleared_rows, 'row')} cleared, "
        f"{plural(score.tetrises, 'tetris')}, highest row {number(score.max_height)}"
    )


def _verdicts(spec: InstanceSpec, outcome: Outcome) -> list[Verdict]:
    game, (answer, triples), search = outcome.game, outcome.answer, outcome.search
    if triples:
        how = "Given in the spec and checked" if spec.partition else "Found by exact search"
        shown = ", ".join(" + ".join(map(str, triple)) for triple in triples[:6]) + ", …" * (len(triples) > 6)
        evidence = f"{how}: {shown}."
    else:
        evidence = (
            "An exact search finds no partition." if answer == "no" else "The solver ran out of steps; raise `budget`."
        )
    claim = f"The numbers split into triples that each sum to {number(spec.instance.target)}"
    verdicts = [Verdict(status_of({"yes": True, "no": False}.get(answer)), claim, "this instance", evidence)]
    if outcome.scores:
        wins = all(reaches(score, game, spec.objective) for score in outcome.scores.values())
        score = next(
            (s for s in outcome.scores.values() if not reaches(s, game, spec.objective)), outcome.scores[spec.rotation]
        )
        evidence = (
            f"The referee replayed every move: {_tally(score)}."
            if isinstance(score, Score)
            else f"The referee stops it at {score}."
        )
        claim = f"The paper's strategy can {aim(game, spec.objective)}"
        scope = f"{models(list(outcome.scores))}; this instance"
        verdicts.append(Verdict(status_of(wins), claim, scope, evidence, (_THEOREMS[spec.objective],), True))
    scope = f"{models([spec.rotation])}; this board, at its own height"
    if search and search.found is not None:
        if outcome.found_play:
            evidence = "A search that sees only the pieces finds a way to fill every bucket."
            evidence += f" The referee replayed it: {_tally(outcome.found_play.score)}."
        else:
            evidence = (
                f"A search of every play, which sees only the pieces, finds that none survives piece "
                f"{len(search.survivors)}. No piece but the key can enter the lock without sticking out."
            )
        claim = "Some play fills every bucket" if search.found else "No play clears the board"
        verdicts.append(Verdict("holds", claim, scope, evidence, ("Theorem 5.16",), True))
    elif answer == "no" or search:
        why = "The board is too large to search" if spec.search is not False else "The board was not searched"
        if spec.search or answer != "no" or not theorem_applies(spec, game):
            evidence = "The theorem does not cover these rules." if not theorem_applies(spec, game) else outcome.doubt
            verdicts.append(Verdict("undecided", "Whether any play clears the board", scope, evidence))
        else:
            evidence = f"{why}, so this verdict rests on the paper's Theorem 5.16."
            verdicts.append(Verdict("holds", "No play clears the board", "by the theorem, not by search", evidence))
    counts = game.counts()
    agree = sum(count.expected == count.counted for count in counts)
    evidence = f"{agree} of {len(counts)} counts on Section 3's board and sequence match."
    statements = tuple(dict.fromkeys(count.statement for count in counts))
    claim = "The sizes and areas match the paper's formulas"
    return [*verdicts, Verdict(status_of(agree == len(counts)), claim, "this instance", evidence, statements, True)]


def _replay_table(outcome: Outcome) -> Table:
    rows: list[list[Entry]] = []
    for rotation, score in outcome.scores.items():
        entries: list[Entry] = (
            [Mark("fails", score), *"––––"] if isinstance(score, str) else [Mark("holds", "legal"), *map(number, score)]
        )
        rows.append([rotation.label, *entries, *([str(outcome.staging[rotation])] if outcome.staging else [])])
    head = ["Rotation", "Referee", "Cleared rows", "Tetrises", "Placed pieces", "Highest row"]
    return Table("Replays", head + ["Staging rows needed"] * bool(outcome.staging), rows)


def _won(outcome: Outcome) -> list[Plate]:
    assert outcome.replay
    game = outcome.game
    history = History(play := winning.presented(game, outcome.replay))
    starts = winning.run_starts(game)
    packed = winning.packed_panel(game, history, starts[9 * game.s])
    frames = winning.filling_panels(game, history)
    return [
        Plate("play", "The winning play", [packed], "Each number has a colour.", [_replay_table(outcome)], play),
        Plate(
            "filling",
            "Filling a bucket",
            frames,
            f"The first number, {game.instance.numbers[0]}, raises its bucket by "
            f"{6 * game.instance.numbers[0] + 6} rows "
            "and leaves it in the shape in which it found it.",
            play=winning.excerpt(play, 0, starts[3]),
            arrange=lambda scenes: flow(scenes, -(-len(scenes) // 2), 0),
        ),
        Plate(
            "finishing",
            "Finishing",
            winning.finishing_panels(game, history),
            "A dashed outline marks the rows about to clear.",
            play=winning.excerpt(play, starts[9 * game.s], starts[-1]),
        ),
    ]


def _lost(spec: InstanceSpec, outcome: Outcome) -> list[Plate]:
    assert outcome.attempt
    game, (replay, overflow) = outcome.game, outcome.attempt
    history = History(play := winning.presented(game, replay))
    searched = outcome.search and outcome.search.found is False
    which = "where the search's longest-lived play put it" if searched else "in the emptiest bucket"
    count, plates = len(replay.landings), []
    played = "After the last piece" if count == game.piece_count else f"After {count} pieces"
    ending = "The game is lost" if replay.lost else played
    end = moment_panel(game, history, Moment("end", count, ending, accent=False), 11)
    end.status = status_of(reaches(replay.score, game, spec.objective) and not replay.lost)
    end.word = f"{spec.objective.label}: {number(replay.score.of(spec.objective))}"
    end.note = f"the aim was to {aim(game, spec.objective)}"
    if game.reservoir and replay.end.rows[: game.floor] == replay.start.rows[: game.floor]:
        end.reason = "the second lock never opened"
    elif game.tetris_rows and replay.end.rows[:4] == replay.start.rows[:4]:
        end.reason = "the well was never reached"
    panels = [end]
    if overflow is not None:
        panels.insert(
            0,
            moment_panel(
                game, history, Moment("first-overflow", overflow, f"Piece {overflow + 1} sticks out"), 11, True
            ),
        )
    text = (
        f"Each number goes {which}. No cell is spare, so a piece above the dashed line leaves a gap below it. "
        "From there on each piece is placed greedily. That shows what goes wrong, and is not claimed to be the "
        "best score."
    )
    plates.append(Plate("overflow", "Where it goes wrong", panels, text))
    packed = winning.packed_panel(game, history, count if overflow is None else overflow + 1)
    plates.append(
        Plate("attempt", "The attempt, move by move", [packed], f"Refereed: {_tally(replay.score)}.", play=play)
    )
    return plates


def _search_plate(survivors: list[int]) -> Plate:
    stride = max(1, len(survivors) // 400)
    points = [(n + 1.0, math.log10(count + 1)) for n, count in enumerate(survivors)]
    x_ticks = [(float(n), str(n)) for n in (0, len(survivors) // 2, len(survivors))]
    y_ticks = [(0.0, "0"), *((math.log10(10**k + 1), number(10**k)) for k in range(len(str(max(survivors))) + 1))]
    chart = line_chart(
        points[::stride], points[-1], x_ticks, y_ticks, "pieces placed", "configurations still alive", 640
    )
    description = (
        f"Configurations alive after each piece: at most {max(survivors)}, and {survivors[-1]} after piece "
        f"{len(survivors)}."
    )
    text = "After each piece the search keeps every configuration in which no bucket is known to be unfillable."
    return Plate("search", "The search over all plays", [Panel("survivors", chart, description)], text)


def figure(spec: InstanceSpec) -> Figure:
    outcome = work_out(spec)
    game, (answer, triples), factor = outcome.game, outcome.answer, spec.instance.factor(spec.scale)
    counts: list[list[Entry]] = [
        [
            c.statement,
            c.what,
            c.formula,
            number(c.expected),
            Mark(status_of(c.expected == c.counted), number(c.counted)),
        ]
        for c in game.counts()
    ]
    text = f"Here s = {game.s} and T = {number(game.target)}"
    text += f", after multiplying the numbers by {factor}." if factor > 1 else "."
    table = Table("Counts", ("Statement", "What", "Formula", "Its value", "Counted"), counts)
    plates = [
        Plate("board", "The initial board", [blueprint.board_panel(game)], text, [table]),
        Plate(
            "sequence",
            "The piece sequence",
            blueprint.sequence_panels(game),
            f"{plural(game.piece_count, 'piece')} in all.",
        ),
    ]
    if outcome.buckets:
        title = "The partition" if triples else "No partition"
        text = "A number *a* takes *a* + 1 units of six rows, and a bucket holds exactly T + 3."
        plates.append(Plate("partition", title, [blueprint.partition_panel(spec.numbers, game, outcome.buckets)], text))
    if outcome.replay:
        plates += _won(outcome)
    elif outcome.scores:
        plates[-1].tables.append(_replay_table(outcome))
    if outcome.attempt:
        plates += _lost(spec, outcome)
    if outcome.search and outcome.search.found is not None:
        plates.append(_search_plate(outcome.search.survivors))
    results: dict[str, Any] = {
        "answer": answer,
        "partition": triples,
        "rows": game.top,
        "columns": game.width,
        "pieces": game.piece_count,
        "staging_rows": game.staging,
        "replays": bool(outcome.replay) if triples else None,
        "search": outcome.search.found if outcome.search else None,
    }
    results |= outcome.replay.score._asdict() if outcome.replay else dict.fromkeys(Score._fields)
    shown = (
        ", ".join(map(str, spec.numbers))
        if len(spec.numbers) <= 12
        else f"{listed(spec.numbers[:2])} and {len(spec.numbers) - 2} more"
    )
    pieces = [piece for run in game.runs[:3] + game.runs[-5:] for piece in run.pieces]
    return Figure(f"The game for {shown}", plates, _verdicts(spec, outcome), results, pieces)
