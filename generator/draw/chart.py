"""A small line chart."""

from collections.abc import Sequence

from .scene import Dot, Lines, Point, Scene, Text

_LEFT, _TOP, _HEIGHT = 56, 30, 170


def line_chart(
    points: Sequence[Point],
    chosen: Point,
    x_ticks: Sequence[tuple[float, str]],
    y_ticks: Sequence[tuple[float, str]],
    x_title: str,
    y_title: str,
    width: float = 216,
) -> Scene:
    """The points joined, with one ringed. The ticks set the range of each axis."""

    def at(point: Point) -> Point:
        across = (point[0] - x_ticks[0][0]) / (x_ticks[-1][0] - x_ticks[0][0])
        up = (point[1] - y_ticks[0][0]) / (y_ticks[-1][0] - y_ticks[0][0])
        return _LEFT + across * width, _TOP + (1 - up) * _HEIGHT

    scene = Scene(_LEFT + width + 16, _TOP + _HEIGHT + 40)
    for value, label in y_ticks:
        x, y = at((x_ticks[0][0], value))
        scene.add(Lines([[(x, y), (x + width, y)]], "wall"), Text(x - 7, y + 4, label, 12, "muted", "end"))
    for value, label in x_ticks:
        x, y = at((value, y_ticks[0][0]))
        scene.add(Lines([[(x, y), (x, y + 4)]], "edge"), Text(x, y + 18, label, 12, "muted"))
    scene.add(
        Lines([[(_LEFT, _TOP + _HEIGHT), (_LEFT + width, _TOP + _HEIGHT)]], "edge"),
        Text(_LEFT + width / 2, scene.height - 4, x_title, 13, "muted"),
        Text(2, 12, y_title, 13, "muted", "start"),
        Lines([[at(point) for point in points]], "accent", 2),
        *(Dot(*at(point), 2.5, "accent") for point in points if len(points) < 40),
        Dot(*at(chosen), 6.5, "fails"),
        Dot(*at(chosen), 3.5, "paper"),
    )
    return scene
