"""Small line charts."""

from collections.abc import Sequence
from typing import NamedTuple

from .scene import Dot, Lines, Point, Scene, Text

Ticks = Sequence[tuple[float, str]]
_LEFT = 56
_TOP = 30
_HEIGHT = 170


class Series(NamedTuple):
    points: Sequence[Point]
    label: str
    role: str
    dashed: bool = False


class Axes:
    """A scene with both axes drawn. The ticks set the range of each."""

    def __init__(self, x_ticks: Ticks, y_ticks: Ticks, x_title: str, y_title: str, width: float = 216) -> None:
        self._x_range = (x_ticks[0][0], x_ticks[-1][0])
        self._y_range = (y_ticks[0][0], y_ticks[-1][0])
        self._width = width
        bottom = _TOP + _HEIGHT
        scene = Scene(_LEFT + width + 20, bottom + 40)
        for value, label in y_ticks:
            x, y = self.at((self._x_range[0], value))
            scene.add(Lines([[(x, y), (x + width, y)]], "wall"))
            scene.add(Text(x - 7, y + 4, label, 12, "muted", "end"))
        for value, label in x_ticks:
            x, y = self.at((value, self._y_range[0]))
            scene.add(Lines([[(x, y), (x, y + 4)]], "edge"))
            scene.add(Text(x, y + 18, label, 12, "muted"))
        scene.add(
            Lines([[(_LEFT, bottom), (_LEFT + width, bottom)]], "edge"),
            Text(_LEFT + width / 2, scene.height - 4, x_title, 13, "muted"),
            Text(2, 12, y_title, 13, "muted", "start"),
        )
        self.scene = scene

    def at(self, point: Point) -> Point:
        """Converts a point from the chart's values to the scene's coordinates."""
        x, y = point
        first_x, last_x = self._x_range
        first_y, last_y = self._y_range
        across = (x - first_x) / (last_x - first_x)
        up = (y - first_y) / (last_y - first_y)
        return _LEFT + across * self._width, _TOP + (1 - up) * _HEIGHT

    def plot(self, series: Series) -> None:
        """Draws a series as a line, with its label above the line near the end."""
        curve = [self.at(point) for point in series.points]
        self.scene.add(Lines([curve], series.role, 2.2, series.dashed))
        (start_x, start_y), *_, (end_x, end_y) = curve
        is_flat = start_y == end_y
        x = end_x if is_flat else start_x + 0.8 * (end_x - start_x) - 8
        y = end_y if is_flat else start_y + 0.8 * (end_y - start_y)
        self.scene.add(Text(x, y - 6, series.label, 13, series.role, "end", bold=True))


def line_chart(
    points: Sequence[Point],
    chosen: Point,
    x_ticks: Ticks,
    y_ticks: Ticks,
    x_title: str,
    y_title: str,
    width: float = 216,
) -> Scene:
    """A chart of one line through `points`, with a ring around the point `chosen`."""
    axes = Axes(x_ticks, y_ticks, x_title, y_title, width)
    scene = axes.scene
    curve = [axes.at(point) for point in points]
    scene.add(Lines([curve], "accent", 2))
    if len(curve) < 40:
        for x, y in curve:
            scene.add(Dot(x, y, 2.5, "accent"))
    x, y = axes.at(chosen)
    scene.add(Dot(x, y, 6.5, "fails"), Dot(x, y, 3.5, "paper"))
    return scene
