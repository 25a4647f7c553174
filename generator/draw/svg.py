"""Scenes as SVG that survives office suites: flat shapes, presentation attributes, no CSS and no ids."""

import math
from collections.abc import Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

import svgwrite

from .scene import LOWERED, RAISED, Dot, Item, Lines, Point, Polygon, Scene, Text, rectangle
from .theme import DEFAULT, FONTS, Style

_RISE = {0: 0, RAISED: 0.38, LOWERED: -0.2}  # as a share of the size of the type
_SCRIPT_SIZE = 0.7
_FACTORY = svgwrite.Drawing(debug=False)  # Its elements are not validated, which is slow.


@lru_cache(maxsize=4096)  # It takes -0.0 for 0.0, so the two must give the same text.
def _n(value: float) -> str:
    return f"{value + 0.0:.1f}".removesuffix(".0")


def _outline(path: Sequence[Point]) -> str:
    last_x, last_y = path[0]
    parts = [f"M{_n(last_x)} {_n(last_y)}"]
    for x, y in path[1:]:
        if y == last_y:
            parts.append(f"H{_n(x)}")
        elif x == last_x:
            parts.append(f"V{_n(y)}")
        else:
            parts.append(f"L{_n(x)} {_n(y)}")
        last_x, last_y = x, y
    return "".join(parts)


@lru_cache(maxsize=2048)  # Panels side by side differ in a piece or two, and the rest is drawn again.
def _path(
    paths: tuple[tuple[Point, ...], ...], closed: bool, fill: str, stroke: str, width: float, dashed: bool
) -> Element:
    ending = "Z" if closed else ""
    commands = "".join(_outline(path) + ending for path in paths)
    element = svgwrite.path.Path(commands, fill=fill or "none", factory=_FACTORY)
    if fill and len(paths) > 1:
        element["fill-rule"] = "evenodd"
    if stroke:
        element.update({"stroke": stroke, "stroke-width": f"{width:g}"})
    if dashed:
        element["stroke-dasharray"] = "4 3"
    xml: Element = element.get_xml()
    return xml


def _text(item: Text, style: Style) -> Element:
    position = (_n(item.x), _n(item.y))
    element = _FACTORY.text("" if item.runs else style.words(item.text), position, fill=style.colour(item.fill))
    level_before = 0
    for text, level in item.runs:
        span = _FACTORY.tspan(style.words(text), dy=[_n((_RISE[level_before] - _RISE[level]) * item.size)])
        if level:
            span["font-size"] = _n(_SCRIPT_SIZE * item.size)
        element.add(span)
        level_before = level
    element.update({"font-size": _n(item.size), "text-anchor": item.anchor})
    if item.bold:
        element["font-weight"] = "bold"
    if item.has_signs:  # Left to itself, the PDF's renderer falls back on a font that sets a bar on its letter.
        element["font-family"] = f"'DejaVu Sans', {FONTS}"
    xml: Element = element.get_xml()
    return xml


def _element(item: Item, style: Style) -> Element:
    if isinstance(item, Text):
        return _text(item, style)
    if isinstance(item, Dot):
        centre = (_n(item.x), _n(item.y))
        circle: Element = _FACTORY.circle(centre, _n(item.radius), fill=style.colour(item.fill)).get_xml()
        return circle
    paths = tuple(map(tuple, item.paths))
    stroke = style.colour(item.stroke) if item.stroke else ""
    if isinstance(item, Lines):
        return _path(paths, False, "", stroke, item.width, item.dashed)
    fill = style.colour(item.fill) if item.fill else ""
    return _path(paths, True, fill, stroke, item.width, False)


def svg(scene: Scene, title: str, description: str, style: Style = DEFAULT) -> str:
    width = math.ceil(scene.width)
    height = math.ceil(scene.height)
    drawing = svgwrite.Drawing(size=(width, height), debug=False)
    drawing.update(
        {"viewBox": f"0 0 {width} {height}", "role": "img", "font-family": FONTS, "stroke-linejoin": "round"}
    )
    drawing.elements.clear()  # svgwrite starts with an empty <defs>
    drawing.set_desc(style.words(title), style.words(description))
    root = drawing.get_xml()
    for unused in ("baseProfile", "xmlns:ev", "xmlns:xlink"):
        del root.attrib[unused]
    background = Polygon([rectangle(0, 0, width, height)], "paper")
    root.extend(_element(item, style) for item in (background, *scene.flat()))
    return tostring(root, encoding="unicode")


def retitled(drawn: str, title: str, description: str, style: Style = DEFAULT) -> str:
    """What `svg` gives for the same scene under other words, without drawing it again."""
    start = drawn.index("<title")
    stop = drawn.index("<path")
    words = svg(Scene(1, 1), title, description, style)
    return drawn[:start] + words[words.index("<title") : words.index("<path")] + drawn[stop:]
