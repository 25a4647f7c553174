"""Charts of Section 6.3's gaps between yes and no, against epsilon."""

import math
from collections.abc import Callable
from fractions import Fraction

from ....draw.chart import line_chart
from ....draw.layout import number, power_of_ten
from ....reduction.approximation import THEOREMS, Gap
from ....reduction.construction import Reduction
from ....rules.objectives import Objective
from ...model.figure import Panel, Part

USUAL_EPSILON = Fraction(1, 8)


def _plotted(gap: Gap) -> float:
    """The value to plot for a gap: its ratio for height, and the ratio's logarithm for the other objectives."""
    ratio = gap.ratio
    if gap.objective is Objective.HEIGHT:
        return float(ratio)
    # The ratio itself may be too large for a float.
    return math.log10(ratio.numerator) - math.log10(ratio.denominator)


def _logarithmic_ticks(highest: float) -> list[tuple[float, str]]:
    step = 5 * math.ceil(highest / 20)
    ticks = [(0.0, "1")]
    for n in range(1, 5):
        ticks.append((float(n * step), power_of_ten(n * step)))
    return ticks


def _chart(theorem: Callable[[Reduction, Fraction], Gap], game: Reduction, epsilon: Fraction) -> Panel:
    gap = theorem(game, epsilon)
    epsilons = sorted({epsilon, *(Fraction(n, 20) for n in range(2, 20))})
    points = [(float(e), _plotted(theorem(game, e))) for e in epsilons]
    if gap.objective is Objective.HEIGHT:
        y_ticks = [(n / 4, f"{n / 4:g}") for n in range(4, 9)]
        ratio = f"{float(gap.ratio):.3f}"
    else:
        y_ticks = _logarithmic_ticks(max(y for _, y in points))
        ratio = number(int(gap.ratio))
    x_ticks = [(n / 4, f"{n / 4:g}") for n in range(5)]
    chosen = (float(epsilon), _plotted(gap))
    chart = line_chart(points, chosen, x_ticks, y_ticks, "ε", "ratio between yes and no")
    description = f"The gap for {gap.objective.label} widens as ε falls; at ε = {epsilon} it is a factor of {ratio}."
    return Panel(
        f"{gap.objective}-gap",
        chart,
        description,
        gap.objective.label.capitalize(),
        reason=f"a factor of {ratio}",
    )


def gap_part(game: Reduction, epsilon: Fraction) -> Part:
    text = (
        f"The ring marks ε = {epsilon}. Every value here is calculated in exact arithmetic, and none is replayed. "
        "For a no-instance it is not the score of any play, but the bound that this edition proves: 3A/4 pieces, 2H "
        "rows, and on the repaired board a height of 2r − B."
    )
    charts = [_chart(theorem, game, epsilon) for theorem in THEOREMS]
    return Part("gap", "The gap against ε", charts, text)
