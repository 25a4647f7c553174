"""The first number of a valve's game: the plugs, the loads, and the layer clearing."""

from itertools import accumulate

from ....draw.grid import Axis, Grid
from ....draw.layout import plural
from ....reduction.bottles import LOADS, Bottles
from ....rules.pieces import moved
from ...model.figure import Panel
from ..play import History
from .construction import board_columns
from .moments import Moment

_MOST_OF_A_BODY = 9  # rows


def plugging_panels(game: Bottles, history: History) -> list[Panel]:
    runs = game.runs_of(0)
    ends = dict(zip((run.phase for run in runs), accumulate(run.length for run in runs), strict=True))
    plugged = ends.get("plugs", 0)
    loaded = ends[LOADS]
    later = [(phase, end) for phase, end in ends.items() if end > loaded]
    moments = [
        Moment("start", 0, "Start", accent=False),
        Moment("plugged", plugged, "All but one are plugged", accent=False),
        Moment("loaded", loaded, f"The {game.piece(game.load)}'s go into that one", accent=False),
        *(Moment(phase.replace(" ", "-"), end - 1, phase.capitalize()) for phase, end in later),
        Moment("next-layer", game.pieces_of_numbers(1), "The next layer is on top", accent=False),
    ]
    first_load = history.landings[plugged].path[-1]
    columns = board_columns(game, also=first_load.column)
    of_the_body = min(_MOST_OF_A_BODY, game.stack.rise(loaded - plugged) + 1)
    two_layers = game.top - game.body - game.tiers[1].under

    panels = []
    for name, n, title, accent in moments:
        top = game.top - history.cleared_before(min(n, loaded))
        rows = Axis((1, of_the_body), (max(1, top - max(6, two_layers)), top + 3))
        grid = Grid(rows, columns, max(6, min(12, 200 // columns.length)))
        history.draw(grid, n, accent)
        if name == "plugged":
            lowest, _ = first_load.cells[0]
            grid.piece(moved(first_load.cells, top - 1 - lowest), "accent")  # on its way down
        grid.frame()
        note = f"clears {plural(len(history.landings[n].cleared), 'row')}" if accent else ""
        panels.append(
            Panel(name, grid.scene, f"The top of the necks, and the foot of the bodies. {title}.", title, note=note)
        )
    return panels
