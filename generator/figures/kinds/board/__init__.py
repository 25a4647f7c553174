"""Any board, drawn as it is typed, and the referee's verdict on a play of the user's own."""

from collections.abc import Sequence
from typing import Any

from ....draw.grid import Axis, Grid
from ....draw.layout import flow, for_slide, plural
from ....draw.mathematics import plain
from ....draw.scene import Scene
from ....draw.theme import KINDS
from ....rules.marking import Marked, marked
from ....rules.moves import Rules
from ....spec.kinds.boards import BoardPanel, BoardSpec
from ...drawings.play import History
from ...drawings.terrain import terrain
from ...model.figure import Figure, Panel, Part, Play
from ...model.game_data import game_data
from ...model.verdict import Verdict, status_of
from ...model.words import cells_text, hands, models
from ...proofs import Shared
from .letters import pieces_in
from .marks import draw_marks, with_labels

MOST_PANELS = 40  # of a play's moves
_MOST_IN_A_ROW = 4  # of typed boards


def _grid(typed: BoardPanel, top: int) -> Grid:
    cell = max(10, min(24, 520 // typed.width, 720 // top))
    return Grid(Axis((1, top)), Axis((1, typed.width)), cell, left=3, right=3, top=3, bottom=3)


def _description(typed: BoardPanel) -> str:
    rows = " / ".join(reversed(typed.rows.letters)) if len(typed.rows.rows) * typed.width <= 240 else ""
    sentences = [
        f"A board of {typed.width} columns and {plural(typed.top, 'row')}{rows and f', from the top: {rows}'}."
    ]
    for mark in typed.marks:
        place = f"An arrow from {list(mark.arrow[0])} to {list(mark.arrow[1])}" if mark.arrow else ""
        place = place or f"Marked {cells_text(mark.cells[:8])}"
        sentences.append(f"{place}: {plain(mark.label)}." if mark.label else f"{place}.")
    return " ".join(sentences)


def _as_typed(typed: BoardPanel, name: str, top: int, title: str) -> Panel:
    grid = _grid(typed, top)
    filled = set(typed.rows.cells)
    terrain(grid, lambda r, c: (r, c) in filled, ruled=True)
    for piece, cells in pieces_in(typed.rows):
        grid.piece(cells, KINDS[piece])
    grid.frame()
    draw_marks(grid.on_a_remark(), typed.marks, filled)
    drawing = with_labels(grid, typed.marks)
    middle = drawing.all_lattices()[0].left + (grid.right - grid.left) / 2
    return Panel(name, drawing, _description(typed), title, middle=middle, title_is_given=True)


def _move_panel(typed: BoardPanel, history: History, name: str, n: int) -> Panel:
    grid = _grid(typed, typed.top_of_play)
    history.draw(grid, n)
    grid.frame()
    history.draw_path(grid, n)
    path, cleared = history.landings[n]
    title = f"{n + 1}. {path[-1].piece}"
    note = f"clears {plural(len(cleared), 'row')}" if cleared else ""
    description = f"Move {title}, at {cells_text(path[-1].cells)}{note and f', {note}'}."
    return Panel(name, grid.scene, description, title, note=note, title_is_given=True)


def _last_panel(typed: BoardPanel, history: History, name: str, fault: str) -> Panel:
    """The board at the end or, if a move is illegal, with that move crossed out."""
    n = len(history.landings)
    grid = _grid(typed, typed.top_of_play)
    history.draw(grid, n)
    grid.frame()
    if not fault:
        return Panel(name, grid.scene, "The board after the last move.", "End", title_is_given=True)
    move = typed.play[n]
    grid.piece(move.cells, "accent")  # A bare figure still shows the move.
    grid.fault(move.cells)
    title = f"{n + 1}. {move.piece}"
    description = f"Move {title}, at {cells_text(move.cells)}, is illegal: {fault}."
    return Panel(name, grid.scene, description, title, "fails", "illegal", fault, title_is_given=True)


def _play_part(typed: BoardPanel, judged: Marked, suffix: str) -> Part:
    replay, fault = judged
    count = len(replay.landings)
    ending = f"move {count + 1} is illegal" if fault else ""
    play = Play(replay, lying=pieces_in(typed.rows), ending=ending)
    history = History(play)
    panels = [_as_typed(typed, f"start{suffix}", typed.top_of_play, "Start")]
    panels += [_move_panel(typed, history, f"move{suffix}-{n + 1:02}", n) for n in range(min(count, MOST_PANELS))]
    panels.append(_last_panel(typed, history, f"end{suffix}", fault))
    text = f"The first {MOST_PANELS} moves are drawn." if count > MOST_PANELS else ""
    return Part(f"play{suffix}", typed.title or "The play", panels, text, play=play, shows=f"legal{suffix}")


def _verdict(typed: BoardPanel, judged: Marked, suffix: str) -> Verdict:
    replay, fault = judged
    rules = replay.rules
    count = len(replay.landings)
    evidence = (
        f"The referee replayed {plural(count, 'move')}, which cleared {plural(replay.score.cleared_rows, 'row')}."
    )
    if fault:
        move = typed.play[count]
        evidence = f"Move {count + 1}, the {move.piece} at {cells_text(move.cells)}, is illegal: {fault}."
    claim = f"Every move of “{typed.title}” is legal" if typed.title else "Every move is legal"
    agility = f", with {hands(rules.agility)}" if rules.agility else ""
    scope = f"{models([rules.rotation])}{agility}; this play"
    return Verdict(f"legal{suffix}", status_of(not fault), claim, scope, evidence, bounded=True)


def _results(judged: Marked) -> dict[str, Any]:
    first_illegal = len(judged.replay.landings) + 1 if judged.fault else None
    return {"legal": not judged.fault, "first_illegal": first_illegal, **judged.replay.score._asdict()}


def _side_by_side(scenes: Sequence[Scene]) -> Scene:
    return flow(scenes, len(scenes), gap=16) if len(scenes) <= _MOST_IN_A_ROW else for_slide(scenes, gap=16)


def figure(spec: BoardSpec, shared: Shared) -> Figure:
    rules = Rules(spec.rotation, spec.agility)
    boards = {f"-{n}" if spec.panels else "": typed for n, typed in enumerate(spec.boards, 1)}
    judged = {
        suffix: marked(typed.board(rules), rules, [(move.piece, move.cells) for move in typed.play])
        for suffix, typed in boards.items()
        if typed.play
    }
    panels = [_as_typed(typed, f"board{suffix}", typed.top, typed.title) for suffix, typed in boards.items()]
    as_typed = Part("board", "The boards" if spec.panels else "The board", panels, shows="none", arrange=_side_by_side)
    plays = [_play_part(boards[suffix], each, suffix) for suffix, each in judged.items()]
    parts = [as_typed, *plays] if spec.panels else [*plays, as_typed]
    verdicts = [_verdict(boards[suffix], each, suffix) for suffix, each in judged.items()]

    results = _results(next(iter(judged.values()))) if judged else {}
    if spec.panels and judged:
        results["legal"] = not any(each.fault for each in judged.values())
        results["panels"] = [_results(judged[suffix]) if suffix in judged else None for suffix in boards]
    pieces = [move.piece for typed in spec.boards for move in typed.play]
    made = Figure("Boards" if spec.panels else "A board", parts, verdicts, results, pieces)
    made.solves = {typed.position: () for typed in spec.boards if typed.play and typed.rows.cells}
    suffix, first = next(iter(boards.items()))
    replay = judged[suffix].replay if first.play else None
    made.game = lambda: game_data(first.board(rules), [move.piece for move in first.play], rules, replay)
    return made
