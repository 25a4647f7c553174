"""The scores of a yes-instance and of a no-instance, against the depth of the reservoir."""

from dataclasses import replace

from ....draw.chart import Axes, Series, Ticks
from ....draw.layout import number
from ....reduction.approximation import cells_before_squares, scores
from ....reduction.construction import Reduction, even_at_least
from ....rules.objectives import Objective
from ...model.figure import Panel, Part

_AXIS_TITLES = {
    Objective.CLEARED_ROWS: "rows cleared",
    Objective.PLACED_PIECES: "pieces placed",
    Objective.HEIGHT: "highest row",
}


def _round_above(value: int) -> int:
    """Rounds up to an even multiple of the value's leading power of ten, so that 310 gives 400."""
    unit: int = 10 ** (len(str(value)) - 1)
    return 2 * unit * -(-value // (2 * unit))


def _ticks(last: int) -> Ticks:
    return [(value, number(value) if last < 10**5 else f"{value:.0e}") for value in (0, last // 2, last)]


def _chart(game: Reduction, objective: Objective) -> Panel:
    is_height = objective is Objective.HEIGHT
    # The bound for height says nothing until the pile is taller than B.
    shallowest = even_at_least(cells_before_squares(game)) if is_height else 2
    deepest = _round_above(10 * (shallowest if is_height else game.rows_above_reservoir))
    first_yes, first_no = scores(replace(game, reservoir=shallowest), objective)
    last_yes, last_no = scores(replace(game, reservoir=deepest), objective)
    highest = _round_above(max(last_yes, last_no))
    axes = Axes(_ticks(deepest), _ticks(highest), "depth r of the reservoir", _AXIS_TITLES[objective])
    bound = "at least" if is_height else "at most"
    axes.plot(Series([(shallowest, first_yes), (deepest, last_yes)], "yes", "accent"))
    axes.plot(Series([(shallowest, first_no), (deepest, last_no)], f"no, {bound}", "fails", dashed=True))
    description = (
        f"{_AXIS_TITLES[objective].capitalize()} at depth {number(deepest)}: {number(last_yes)} for a yes-instance, "
        f"and {bound} {number(last_no)} for a no-instance."
    )
    return Panel(f"{objective}-by-depth", axes.scene, description)


def depth_part(game: Reduction) -> Part:
    text = "The solid line is the winning play. The dashed one is the bound for any no-instance with the same s and T."
    charts = [_chart(game, objective) for objective in _AXIS_TITLES]
    return Part("depth", "Yes and no, as the reservoir deepens", charts, text, shows="none")
