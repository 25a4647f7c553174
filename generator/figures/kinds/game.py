"""The figure of a small game: its placements counted, or its best play drawn."""

from dataclasses import replace
from typing import Any

from ...draw.grid import Axis, Grid
from ...draw.layout import boxed, column, flow, number, plural
from ...rules.moves import Loss, Rules, spawn
from ...rules.objectives import Objective
from ...rules.pieces import Cells
from ...rules.placements import Placements, refereed
from ...rules.referee import Replay
from ...rules.solver import Limit, Solution, count_sequences, losing, solve
from ...spec.kinds.games import GameSpec
from ..drawings.pieces import piece_icon
from ..drawings.play import History
from ..drawings.steering import steering
from ..drawings.terrain import terrain
from ..model.figure import Figure, Panel, Part, Play
from ..model.game_data import game_data, row_digits
from ..model.verdict import Verdict
from ..model.words import cells_text, models
from ..proofs import Shared

MOST_PANELS = 40
MOST_PLACEMENTS = 60
MOST_ICONS = 12
MOST_EMPTY_ROWS = 12  # in the drawing of a question
_GOALS = {
    Objective.CLEARED_ROWS: "Clear as many rows as you can.",
    Objective.TETRISES: "Clear four rows at once, as often as you can.",
    Objective.PLACED_PIECES: "Place as many pieces as you can.",
    Objective.HEIGHT: "Place the pieces, and keep the highest filled row as low as you can.",
}


def _grid(spec: GameSpec, top: int, cell: float = 18) -> Grid:
    fewest_rows = min(spec.height, 4)
    rows = Axis((1, max(top, fewest_rows)))
    width = spec.board.width
    return Grid(rows, Axis((1, width)), min(cell, 420 / width))


def _start(spec: GameSpec, top: int) -> Panel:
    grid = _grid(spec, top)
    terrain(grid, spec.board.filled)
    grid.frame()
    shown = spec.pieces[:MOST_ICONS]
    icons = flow([boxed(piece_icon(piece, 8), 0, 26) for piece in shown], per_row=6, gap=6)
    names = " ".join(shown)
    if len(spec.pieces) > MOST_ICONS:
        names += " …"
    description = (
        f"A board {spec.board.width} wide and {spec.height} high, filled up to row {len(spec.board.rows)}. Pieces: "
        f"{names}."
    )
    return Panel("start", column([icons, grid.scene], 8), description, "Start", note=names)


def _question_part(spec: GameSpec) -> Part:
    text = f"The board is {spec.height} rows high. The pieces come in this order: {' '.join(spec.pieces)}."
    start = _start(spec, min(spec.height, len(spec.board.rows) + MOST_EMPTY_ROWS))
    return Part("question", "The game", [start], text)


def _puzzle_part(spec: GameSpec, objective: Objective, results: dict[str, Any]) -> Part:
    """The question, for the reader to play under the spec's own rotation model."""
    board = spec.board
    data = {
        "width": board.width,
        "height": board.height,
        "rows": [row_digits(row, board.width) for row in board.rows],
        "agility": spec.agility,
        "sequence": spec.pieces,
        "pieces": {piece: steering(spawn(piece, board.width, board.height), spec.rotation) for piece in spec.pieces},
        "objective": objective,
        "goal": _GOALS[objective],
        "label": objective.label.capitalize(),
        "best": results["best_found"],
        "isExact": results["optimum"] is not None,
        "placed": len(results["play"]),
    }
    (start,) = _question_part(spec).panels
    text = f"The pieces turn by {models([spec.rotation])}."
    return Part("try", "Try it", [replace(start, name="to-try")], text, puzzle=data, shows="none")


def _frames(spec: GameSpec, replay: Replay, prefix: str) -> list[Panel]:
    history = History(Play(replay))
    top = replay.score.max_height + 2
    panels = [_start(spec, top)]
    for n, (path, cleared) in enumerate(replay.landings[:MOST_PANELS]):
        grid = _grid(spec, top)
        history.draw(grid, n)
        grid.frame()
        history.draw_path(grid, n)
        state = path[-1]
        description = f"Piece {n + 1}, {state.piece}, at {cells_text(state.cells)}"
        note = ""
        if cleared:
            note = f"clears {plural(len(cleared), 'row')}"
            description += f", {note}"
        title = f"{n + 1}. {state.piece}"
        panels.append(Panel(f"{prefix}move-{n + 1:02}", grid.scene, f"{description}.", title, note=note))
    panels[0].name = f"{prefix}start"
    return panels


def _ran_out(limit: Limit, budget: int) -> str:
    if limit == "memory":
        return "The search ran out of memory."
    return f"It needs more than the budget of {number(budget)} boards; raise `budget` in the spec."


def _feat(objective: Objective, value: int) -> str:
    feats = {
        Objective.CLEARED_ROWS: f"clears {plural(value, 'row')}",
        Objective.TETRISES: f"makes {plural(value, 'tetris')}",
        Objective.PLACED_PIECES: f"places {plural(value, 'piece')}",
        Objective.HEIGHT: f"reaches row {value}",
    }
    return feats[objective]


def _solution_evidence(spec: GameSpec, solution: Solution, placed: int) -> str:
    evidence = f"{plural(solution.boards, 'board')} examined; the referee replayed the play."
    if placed < len(spec.pieces):
        evidence += f" The game is lost after {placed} of {len(spec.pieces)} pieces."
    if solution.limit:
        evidence += f" This is only the best found. {_ran_out(solution.limit, spec.budget)}"
    elif solution.at_bound:
        evidence += " It meets an upper bound that comes from counting cells and pieces, so it is optimal."
    return evidence


def _solved(spec: GameSpec, objective: Objective, rules: Rules, prefix: str) -> tuple[Part, Verdict, dict[str, Any]]:
    solution = solve(spec.board, spec.pieces, rules, objective, spec.budget)
    placements = list(zip(spec.pieces, solution.placements, strict=False))
    replay = refereed(spec.board, rules, placements)
    value = replay.score.of(objective)
    model = models([rules.rotation])
    verdict = Verdict(
        f"{prefix}best",
        "holds" if solution.exact else "undecided",
        f"The best play {_feat(objective, value)}",
        f"{model}; every play",
        _solution_evidence(spec, solution, replay.score.placed_pieces),
    )
    title = f"The best play under {model}" if solution.exact else f"The best play found under {model}"
    text = f"{objective.label.capitalize()}: {value}. A dashed line is the way that the piece's centre came."
    play = Play(replay) if replay.landings else None
    part = Part(f"{prefix}best", title, _frames(spec, replay, prefix), text, play=play)
    steps = [{"piece": piece, "cells": cells} for piece, cells in placements]
    return part, verdict, {"optimum": value if solution.exact else None, "best_found": value, "play": steps}


def _placement(spec: GameSpec, rules: Rules, cells: Cells, top: int, prefix: str, n: int, loses: bool) -> Panel:
    piece = spec.pieces[0]
    replay = refereed(spec.board, rules, [(piece, cells)])
    grid = _grid(spec, top, cell=12)
    History(Play(replay)).draw(grid, 0)
    grid.frame()
    if rules.loss in (Loss.OVERFLOW, Loss.AFTER_CLEARING):
        grid.level(spec.height)
    name = f"{prefix}placement-{n:02}"
    where = f"{piece} at {cells_text(cells)}"
    if loses:
        return Panel(name, grid.scene, f"{where}, which loses.", status="fails", word="loses", note=str(n))
    return Panel(name, grid.scene, f"{where}.", note=str(n))


def _count_verdict(spec: GameSpec, rules: Rules, name: str, count: int | Limit, can_lose: bool) -> Verdict:
    scope = f"{models([rules.rotation])}; every play"
    if not isinstance(count, int):
        return Verdict(name, "undecided", "The number of placement sequences", scope, _ran_out(count, spec.budget))
    claim = f"There are {number(count)} ways to place {' '.join(spec.pieces)}"
    if can_lose:
        claim += " without losing"
    return Verdict(name, "holds", claim, scope, "Placements with the same cells count once.")


def _counted(spec: GameSpec, rules: Rules, prefix: str) -> tuple[Part, Verdict, dict[str, Any]]:
    piece = spec.pieces[0]
    count = count_sequences(spec.board, spec.pieces, rules, spec.budget)
    lost = losing(spec.board, piece, rules)
    options = sorted(Placements(spec.board, piece, rules).cells(), key=lambda cells: cells in lost)
    rows_taken = [r for cells in options for r, _ in cells]
    top = max([len(spec.board.rows), *rows_taken]) + 1
    panels = [
        _placement(spec, rules, cells, top, prefix, n, loses=cells in lost)
        for n, cells in enumerate(options[:MOST_PLACEMENTS], 1)
    ]
    verdict = _count_verdict(spec, rules, f"{prefix}count", count, can_lose=bool(lost))
    text = f"{plural(len(options), 'placement')}."
    if lost:
        text += f" {len(lost)} of them lose, by sticking out above the dashed line."
    if len(options) > MOST_PLACEMENTS:
        text += f" The first {MOST_PLACEMENTS} are drawn."
    part = Part(f"{prefix}placements", f"Placements of the first piece, {piece}", panels or [_start(spec, top)], text)
    return part, verdict, {"sequences": count if isinstance(count, int) else None, "losing": len(lost)}


def figure(spec: GameSpec, shared: Shared) -> Figure:
    parts = []
    verdicts = []
    by_model = {}
    for rotation in spec.rotations:
        rules = Rules(rotation, spec.agility, spec.loss)
        prefix = "" if rotation is spec.rotation else f"{rotation}-"
        if spec.objective:
            part, verdict, results = _solved(spec, spec.objective, rules, prefix)
        else:
            part, verdict, results = _counted(spec, rules, prefix)
        if spec.models:
            part.model = rotation
        parts.append(part)
        verdicts.append(verdict)
        by_model[rotation] = {"placements": Placements(spec.board, spec.pieces[0], rules).count(), **results}
    results = dict(by_model[spec.rotation])
    if spec.models:
        results["models"] = by_model
    if spec.objective and spec.loss is Loss.BLOCKED:  # The other losses need rows above the board.
        parts.append(_puzzle_part(spec, spec.objective, results))
    made = Figure("A small game", parts, verdicts, results, spec.pieces)
    made.extras["question"] = lambda: _question_part(spec)
    own_rules = Rules(spec.rotation, spec.agility, spec.loss)
    best = parts[0].play
    replay = best.replay if best else None
    made.game = lambda: game_data(spec.board, spec.pieces, own_rules, replay)
    return made
