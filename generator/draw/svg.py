"""Scenes as SVG that survives office suites: flat shapes, presentation attributes, no CSS and no ids.

A site has tens of thousands of shapes, and only dozens of ways to paint one. So svgwrite sets each way once, as a tag
with blanks in it.
"""

import base64
import html
import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from xml.etree.ElementTree import tostring

import svgwrite

from .scene import LOWERED, RAISED, Dot, Image, Item, Lines, Picture, Point, Polygon, Run, Scene, Text, rectangle
from .theme import DEFAULT, FONTS, SIGNS, Style

_RISE = {0: 0, RAISED: 0.38, LOWERED: -0.2}  # as a share of the size of the type
_SCRIPT_SIZE = 0.7
_FACTORY = svgwrite.Drawing(debug=False)  # Its elements are not validated, which is slow.


@lru_cache(maxsize=4096)  # Coordinates repeat. The cache takes -0.0 for 0.0, so the two must give the same text.
def _n(value: float) -> str:
    return f"{value + 0.0:.1f}".removesuffix(".0")


def _outline(path: Sequence[Point], dx: float, dy: float) -> str:
    commands = ""
    last_x = last_y = 0.0
    for x, y in path:
        x += dx
        y += dy
        if not commands:
            commands = f"M{_n(x)} {_n(y)}"
        elif y == last_y:
            commands += f"H{_n(x)}"
        elif x == last_x:
            commands += f"V{_n(y)}"
        else:
            commands += f"L{_n(x)} {_n(y)}"
        last_x = x
        last_y = y
    return commands


@lru_cache(maxsize=256)  # svgwrite is slow, and most shapes share a few ways of painting.
def _path_tag(style: Style, fill: str | None, stroke: str | None, width: float, dashed: bool, has_holes: bool) -> str:
    """A `<path>` tag painted this way, as a format string with `{}` for its commands."""
    element = svgwrite.path.Path("{}", fill=style.colour(fill) if fill else "none", factory=_FACTORY)
    if has_holes:
        element["fill-rule"] = "evenodd"
    if stroke:
        element.update({"stroke": style.colour(stroke), "stroke-width": f"{width:g}"})
    if dashed:
        element["stroke-dasharray"] = "4 3"
    return str(element.tostring())


def _path(item: Polygon | Lines, dx: float, dy: float, style: Style) -> str:
    outlines = [_outline(path, dx, dy) for path in item.paths]
    if isinstance(item, Lines):
        return _path_tag(style, None, item.stroke, item.width, item.dashed, False).format("".join(outlines))
    has_holes = bool(item.fill) and len(outlines) > 1
    tag = _path_tag(style, item.fill, item.stroke, item.width, False, has_holes)
    return tag.format("".join(f"{outline}Z" for outline in outlines))


@lru_cache(maxsize=256)  # svgwrite is slow, and most labels share a few styles.
def _text_tag(style: Style, fill: str, size: float, anchor: str, bold: bool) -> str:
    """A `<text>` tag in this style, as a format string with `{x}`, `{y}` and `{content}` to fill in."""
    element = _FACTORY.text("{content}", ("{x}", "{y}"), fill=style.colour(fill))
    element.update({"font-size": _n(size), "text-anchor": anchor})
    if bold:
        element["font-weight"] = "bold"
    return str(element.tostring())


def _signs_apart(runs: Sequence[Run]) -> list[Run]:
    return [run._replace(text=text) for run in runs for text in SIGNS.split(run.text) if text]


def _spans(item: Text, style: Style) -> Iterator[str]:
    level_before = 0
    for text, level, bold, italic, link in _signs_apart(item.runs or [Run(item.text)]):
        span = _FACTORY.tspan(style.words(text), dy=[_n((_RISE[level_before] - _RISE[level]) * item.size)])
        if SIGNS.match(text):  # Left to itself, the renderer would change the font of the whole line.
            span["font-family"] = f"'DejaVu Sans', {FONTS}"
        if link:
            span.update({"fill": style.colour("accent"), "text-decoration": "underline"})
        if level:
            span["font-size"] = _n(_SCRIPT_SIZE * item.size)
        if bold:
            span["font-weight"] = "bold"
        if italic:
            span["font-style"] = "italic"
        yield span.tostring()
        level_before = level


def _text(item: Text, dx: float, dy: float, style: Style) -> str:
    tag = _text_tag(style, item.fill, item.size, item.anchor, item.bold)
    content = (
        "".join(_spans(item, style))
        if item.runs or SIGNS.search(item.text)
        else html.escape(style.words(item.text), quote=False)
    )
    return tag.format(x=_n(item.x + dx), y=_n(item.y + dy), content=content)


@lru_cache(maxsize=256)  # svgwrite is slow, and most dots share a colour and a radius.
def _dot_tag(style: Style, fill: str, radius: float) -> str:
    """A `<circle>` tag of this colour and radius, as a format string with `{x}` and `{y}` to fill in."""
    return str(_FACTORY.circle(("{x}", "{y}"), _n(radius), fill=style.colour(fill)).tostring())


def embedded(picture: Picture) -> str:
    """An address that holds the whole picture."""
    return f"data:image/{picture.extension.replace('jpg', 'jpeg')};base64,{base64.b64encode(picture.data).decode()}"


def _image(item: Image, dx: float, dy: float, address: str) -> str:
    element = _FACTORY.image(address, (_n(item.x + dx), _n(item.y + dy)), (_n(item.width), _n(item.height)))
    element["xmlns:xlink"] = "http://www.w3.org/1999/xlink"
    return str(element.tostring())


def _tag(item: Item, dx: float, dy: float, style: Style, address_of: Callable[[Picture], str]) -> str:
    if isinstance(item, Text):
        return _text(item, dx, dy, style)
    if isinstance(item, Image):
        return _image(item, dx, dy, address_of(item.picture))
    if isinstance(item, Dot):
        return _dot_tag(style, item.fill, item.radius).format(x=_n(item.x + dx), y=_n(item.y + dy))
    return _path(item, dx, dy, style)


def svg(
    scene: Scene, title: str, description: str, style: Style = DEFAULT, address_of: Callable[[Picture], str] = embedded
) -> str:
    """The scene as the text of an SVG file. `address_of` says where each of its pictures is to be found."""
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
    head = tostring(root, encoding="unicode").removesuffix("</svg>")
    background = Polygon([rectangle(0, 0, width, height)], "paper")
    tags = [_tag(item, dx, dy, style, address_of) for item, dx, dy in [(background, 0, 0), *scene.placed()]]
    return f"{head}{''.join(tags)}</svg>"
