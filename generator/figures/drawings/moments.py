"""Frames of the play on the reduction's board: packed, finishing, and overflowing."""

from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

from ...draw.grid import Axis, Grid
from ...draw.layout import plural
from ...reduction.construction import Reduction
from ...rules.pieces import Piece
from ...rules.referee import Replay
from ..model.changed_numbers import spelled
from ..model.figure import Panel, Play
from .construction import board_columns
from .play import History
from .player import PLAYER_PIECES

_CLOSERS: dict[tuple[Piece, ...], str] = {(Piece.I,): "An I", (Piece.SQ,): "A square"}


def run_starts(game: Reduction) -> list[int]:
    """The index of the first piece of each of the game's runs, followed by the total number of pieces."""
    return [0, *accumulate(len(run.pieces) * run.repeat for run in game.runs)]


def presented(game: Reduction, replay: Replay) -> Play:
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
    """Cuts pieces `first` to `last` - 1 out of a play, in which no row may clear before `first`.

    Returns None if `last` is past the browser player's limit, `PLAYER_PIECES`.
    """
    replay = play.replay
    if last > PLAYER_PIECES:
        return None
    earlier = [landing.path[-1] for landing in replay.landings[:first]]
    start = replay.start.with_cells(cell for state in earlier for cell in state.cells)
    chapters = [(n - first, name) for n, name in play.chapters if first <= n < last]
    cut = replay._replace(start=start, landings=replay.landings[first:last])
    return Play(cut, chapters, lambda n: play.tone(n + first), play.limit)


class Moment(NamedTuple):
    name: str
    piece: int
    title: str
    accent: bool = True


def moment_panel(game: Reduction, history: History, moment: Moment, cell: float = 9, limit: bool = False) -> Panel:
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
        grid.level(game.top)
    note = ""
    description = f"{moment.title}: {plural(stack, 'row')} on the board"
    if accent and landing.cleared:
        note = f"clears {plural(len(landing.cleared), 'row')}"
        description += f"; the {state.piece} {note}"
    return Panel(moment.name, grid.scene, f"{description}.", moment.title, note=note)


def finishing_panels(game: Reduction, history: History) -> list[Panel]:
    """Panels of the end of the winning play, after the numbers: Figure 5, and the extra steps of Figure 9's games."""
    starts = {run.phase: start for run, start in zip(game.runs, run_starts(game), strict=False)}
    clearing = next(run for run in game.runs if run.phase == "clearing")
    clearer = game.piece(game.clearer)
    last_piece = len(history.landings) - 1
    closer = _CLOSERS.get(game.design.closer, "A closer")
    moments = [
        Moment("numbers-placed", starts["topping off"], "After the numbers", accent=False),
        Moment("topped-off", starts["key"] - 1, f"{closer} for each bucket{' and pit' if game.timer else ''}"),
        Moment("key", starts["key"], f"The {game.piece(game.key)} opens the lock"),
    ]
    first_i = Moment("first-i", starts["clearing"], f"The first {clearer}")
    second_i = Moment("second-i", starts["clearing"] + 1, f"The second {clearer}")
    last_i = Moment(
        "last-i", starts["clearing"] + len(clearing.pieces) * clearing.repeat - 1, f"The shaft's last {clearer}"
    )
    if game.reservoir:
        second_key = Moment("second-key", starts["second key"], "The second lock opens")
        moments += [last_i, second_key, Moment("last-square", last_piece, "The last square")]
    elif game.tetris_rows:
        moments += [first_i, last_i, Moment("last-tetris", last_piece, "One more tetris")]
    else:
        moments += [first_i, second_i, last_i]
    return [moment_panel(game, history, moment) for moment in moments]


def packed_panel(game: Reduction, history: History, n: int) -> Panel:
    """A panel of the buckets after the first n pieces, with a colour for each number."""
    low = game.floor + 1
    high = min(game.top + 3, history.ceiling)
    rows = Axis((low, high)) if high - low <= 130 else Axis((low, low + 40), (high - 40, high))
    grid = Grid(rows, board_columns(game, most=8), 6)
    history.draw(grid, n, accent=False)
    grid.frame()
    return Panel("packed", grid.scene, f"The board after {plural(n, 'piece')}, with a colour for each number.")
