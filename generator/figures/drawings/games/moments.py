"""Frames of the play on a game's board."""

from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

from ....draw.grid import Axis, Grid
from ....draw.layout import plural
from ....reduction.game import Game
from ....rules.pieces import Cell
from ....rules.referee import Replay
from ...model.changed_numbers import spelled
from ...model.figure import Panel, Play
from ..play import History
from ..player import PLAYER_PIECES
from .construction import board_columns


def run_starts(game: Game) -> list[int]:
    """The index of the first piece of each of the game's runs, followed by the total number of pieces."""
    return [0, *accumulate(run.length for run in game.runs)]


def presented(game: Game, replay: Replay) -> Play:
    """Makes a `Play` of a replay, with a chapter for each phase and a colour for each number."""
    starts = run_starts(game)
    numbers = [f"number {n + 1} ({spelled(game.instance, n)})" for n in range(3 * game.s)]
    chapters = []
    for start, run in zip(starts, game.runs, strict=False):
        if start < len(replay.landings):
            name = run.phase if run.number is None else f"{numbers[run.number]}: {run.phase}"
            chapters.append((start, name))

    def number_of(piece: int) -> int | None:
        run = game.runs[bisect_right(starts, piece) - 1]
        return run.number

    labels = [str(given) for given in game.instance.given.numbers]
    return Play(replay, chapters, tone=number_of, limit=game.top, labels=labels)


def excerpt(play: Play, first: int, last: int) -> Play | None:
    """Cuts pieces `first` to `last` - 1 out of a play.

    Returns None if `last` is past the browser player's limit, `PLAYER_PIECES`.
    """
    replay = play.replay
    if last > PLAYER_PIECES:
        return None
    start = replay.start
    cells: list[Cell] = []
    gone = 0
    for path, cleared in replay.landings[:first]:
        cells += path[-1].cells
        if cleared:
            start, _ = start.with_cells(cells).cleared()
            cells = []
            gone += len(cleared)
    start = start.with_cells(cells)
    chapters = [(n - first, name) for n, name in play.chapters if first <= n < last]
    cut = replay._replace(start=start, landings=replay.landings[first:last])
    return Play(cut, chapters, lambda n: play.tone(n + first), play.limit and play.limit - gone)


class Moment(NamedTuple):
    name: str
    piece: int
    title: str
    accent: bool = True


def moment_panel(game: Game, history: History, moment: Moment, cell: float = 9, limit: bool = False) -> Panel:
    """A panel of the board at one piece of the play, with long stretches of rows left out."""
    n = moment.piece
    landings = history.landings
    accent = moment.accent and n < len(landings)
    stack = history.stack_before(n)
    landing = landings[min(n, len(landings) - 1)]
    state = landing.path[-1]
    highest = max(stack, 8)
    if accent:
        highest = max(highest, state.row + 2)
    top = min(history.ceiling, highest + 2)
    bottom_rows = 3 if game.reservoir else game.floor + 6
    kept = [(1, bottom_rows), (max(1, top - 13), top)]
    if game.reservoir and stack > game.reservoir:
        kept.append((max(1, game.floor - 3), min(top, game.floor + 5)))
    if accent:
        kept.append((max(1, state.row - 4), min(top, state.row + 3)))
    grid = Grid(Axis(*kept), board_columns(game, most=3, also=state.column), cell)
    history.draw(grid, n, accent)
    grid.frame()
    if limit:
        grid.level(game.top - history.cleared_before(n))
    note = ""
    description = f"{moment.title}: {plural(stack, 'row')} on the board"
    if accent and landing.cleared:
        note = f"clears {plural(len(landing.cleared), 'row')}"
        description += f"; the {state.piece} {note}"
    return Panel(moment.name, grid.scene, f"{description}.", moment.title, note=note)


def packed_panel(game: Game, history: History, n: int) -> Panel:
    """A panel of the first n pieces, with a colour for each number. Rows that have cleared are left in."""
    low = game.floor + 1
    high = min(game.top + 3, history.ceiling)
    rows = Axis((low, high)) if high - low <= 130 else Axis((low, low + 40), (high - 40, high))
    grid = Grid(rows, board_columns(game, most=8), 6)
    history.draw(grid, n, accent=False, whole=True)
    grid.frame()
    return Panel("packed", grid.scene, f"The board after {plural(n, 'piece')}, with a colour for each number.")
