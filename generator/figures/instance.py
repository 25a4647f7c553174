"""The figure of a 3-Partition instance: board, sequence, partition, play and verdict."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

from generator.draw.chart import line_chart
from generator.draw.layout import flow, number, plural
from generator.figures import blueprint, gaps, numbers, winning
from generator.figures.figure import Entry, Figure, Mark, Panel, Plate, Table, Verdict, listed, models, status_of
from generator.figures.history import History
from generator.figures.outcome import Outcome, goal, search_all_plays, theorem_applies, work_out
from generator.figures.winning import Moment, moment_panel
from generator.reduction.construction import Reduction, reduce
from generator.rules.objectives import Objective, Score
from generator.rules.pieces import Piece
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


def _played_verdicts(spec: InstanceSpec, outcome: Outcome) -> list[Verdict]:
    game, (answer, triples) = outcome.game, outcome.answer
    if triples:
        how = "Given in the spec and checked" if spec.partition else "Found by exact search"
        shown = ", ".join(" + ".join(map(str, triple)) for triple in triples[:6]) + ", …" * (len(triples) > 6)
        evidence = f"{how}: {shown}."
    else:
        evidence = (
            "An exact search finds no partition."
            if answer == "no"
            else "The solver ran out of steps or of memory; raise `budget`."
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
        # The theorems promise nothing for slower hands, or for the height of a snake key.
        promised = spec.agility not in (1, "hard-drop") and (game.key, spec.objective) != (Piece.RS, Objective.HEIGHT)
        verdicts.append(Verdict(status_of(wins), claim, scope, evidence, (_THEOREMS[spec.objective],) * promised, True))
    return verdicts


def _searched_verdicts(spec: InstanceSpec, outcome: Outcome) -> list[Verdict]:
    game, answer, search, verdicts = outcome.game, outcome.answer.answer, outcome.search, []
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
    return verdicts


def _counts_verdict(game: Reduction) -> Verdict:
    counts = game.counts()
    agree = sum(count.expected == count.counted for count in counts)
    evidence = f"{agree} of {len(counts)} counts on Section 3's board and sequence match."
    statements = tuple(dict.fromkeys(count.statement for count in counts))
    claim = "The sizes and areas match the paper's formulas"
    return Verdict(status_of(agree == len(counts)), claim, "this instance", evidence, statements, True)


def _replay_table(outcome: Outcome) -> Table:
    rows: list[list[Entry]] = []
    for rotation, score in outcome.scores.items():
        entries: list[Entry] = (
            [Mark("fails", score), *"––––"] if isinstance(score, str) else [Mark("holds", "legal"), *map(number, score)]
        )
        rows.append([rotation.label, *entries, *([str(outcome.staging[rotation])] if outcome.staging else [])])
    head = ["Rotation", "Referee", "Cleared rows", "Tetrises", "Placed pieces", "Highest row"]
    return Table("Replays", head + ["Staging rows needed"] * bool(outcome.staging), rows)


def _filling(game: Reduction, history: History) -> Plate:
    frames, a = winning.filling_panels(game, history), game.instance.numbers[0]
    text = (
        f"The first number, {numbers.spelled(game.instance, 0)}, raises its bucket by {6 * a + 6} rows and leaves it "
        "in the shape in which it found it."
    )
    play = winning.excerpt(history.play, 0, 5 * a + 5)
    return Plate("filling", "Filling a bucket", frames, text, play=play, arrange=lambda s: flow(s, -(-len(s) // 2), 0))


def _won(outcome: Outcome, history: History) -> list[Plate]:
    game, play = outcome.game, history.play
    starts = winning.run_starts(game)
    packed = winning.packed_panel(game, history, starts[9 * game.s])
    return [
        Plate("play", "The winning play", [packed], "Each number has a colour.", [_replay_table(outcome)], play),
        _filling(game, history),
        Plate(
            "finishing",
            "Finishing",
            winning.finishing_panels(game, history),
            "A dashed outline marks the rows about to clear.",
            play=winning.excerpt(play, starts[9 * game.s], starts[-1]),
        ),
    ]


def _lost(spec: InstanceSpec, outcome: Outcome, history: History) -> list[Plate]:
    assert outcome.attempt
    game, (replay, _, overflow), play = outcome.game, outcome.attempt, history.play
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
        "The numbers are dealt three to a bucket. No cell is spare, so a piece above the dashed line leaves a gap "
        "below it. From there on each piece is dropped greedily. That shows what goes wrong, and is not "
        "claimed to be the best score."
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


def _construction(outcome: Outcome) -> list[Plate]:
    game, t = outcome.game, numbers.target_name(outcome.game.instance)
    counts: list[list[Entry]] = [
        [
            c.statement,
            c.what,
            c.formula.replace("T", t),
            number(c.expected),
            Mark(status_of(c.expected == c.counted), number(c.counted)),
        ]
        for c in game.counts()
    ]
    table = Table("Counts", ("Statement", "What", "Formula", "Its value", "Counted"), counts)
    sizes = f"Here s = {game.s} and {t} = {number(game.target)}."
    title = {"yes": "The partition", "no": "No partition"}.get(outcome.answer.answer, "No partition was found")
    units = f"A number *a* of the game takes *a* + 1 units of six rows, and a bucket holds exactly {t} + 3."
    return [
        Plate("board", "The initial board", [blueprint.board_panel(game)], sizes, [table]),
        Plate(
            "sequence",
            "The piece sequence",
            blueprint.sequence_panels(game),
            f"{plural(game.piece_count, 'piece')} in all.",
        ),
        Plate("partition", title, [blueprint.partition_panel(game, outcome.buckets)], units),
    ]


def _extras(spec: InstanceSpec, game: Reduction, history: History | None) -> dict[str, Callable[[], Plate]]:
    """Parts for a lecture on these numbers."""

    def reservoir() -> Plate:
        panel = blueprint.board_panel(
            reduce(spec.prepared, Objective.PLACED_PIECES, game.key, game.mirror), "survival-board"
        )
        return Plate("reservoir", "The board with a reservoir", [panel])

    extras = {
        "spelling": lambda: Plate("spelling", "The piece sequence", blueprint.sequence_panels(game, 6)),
        "reservoir": reservoir,
        "gap": lambda: gaps.plate(reduce(spec.prepared), gaps.USUAL_EPSILON),
    }
    if history:
        extras["filling"] = filling = cache(lambda: _filling(game, history))
        extras["opening"] = lambda: Plate("opening", "The initiator and one filler", filling().panels[:9])
        extras["closing"] = lambda: Plate("closing", "The terminator", filling().panels[-3:])
    return extras


def _results(outcome: Outcome) -> dict[str, Any]:
    game, (answer, triples) = outcome.game, outcome.answer
    return {
        "answer": answer,
        "partition": triples,
        **numbers.facts(game.instance),
        "rows": game.top,
        "columns": game.width,
        "pieces": game.piece_count,
        "staging_rows": game.staging,
        "replays": bool(outcome.replay) if triples else None,
        "search": None,
        **(outcome.replay.score._asdict() if outcome.replay else dict.fromkeys(Score._fields)),
    }


def figure(spec: InstanceSpec) -> Figure:
    outcome = work_out(spec)
    game, plates, history = outcome.game, _construction(outcome), None
    if outcome.replay:
        plates += _won(outcome, history := History(winning.presented(game, outcome.replay)))
    elif outcome.attempt:
        plates += _lost(spec, outcome, history := History(winning.presented(game, outcome.attempt.replay)))
        history = history if outcome.attempt.planned >= winning.run_starts(game)[3] else None
    else:
        plates[-1].tables.append(_replay_table(outcome))
    given = spec.numbers
    shown = ", ".join(map(str, given)) if len(given) <= 12 else f"{listed(given[:2])} and {len(given) - 2} more"
    pieces = [piece for run in game.runs[:3] + game.runs[-5:] for piece in run.pieces]
    verdicts = [*_played_verdicts(spec, outcome), _counts_verdict(game)]
    made = Figure(f"The game for {shown}", plates, verdicts, _results(outcome), pieces)
    made.note, made.extras = numbers.change(game.instance), _extras(spec, game, history)

    def search() -> None:
        search_all_plays(spec, outcome)
        made.verdicts[-1:-1] = _searched_verdicts(spec, outcome)
        if outcome.search and outcome.search.found is not None:
            made.results["search"] = outcome.search.found
            made.plates.append(_search_plate(outcome.search.survivors))

    made.deferred.append(search)
    return made.finished() if spec.search else made
