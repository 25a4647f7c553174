"""Measuring text, and arranging scenes."""

import math
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate, pairwise
from statistics import fmean
from typing import Literal, NamedTuple

from .scene import Anchor, Dot, Image, Item, Lines, Point, Polygon, Scene, Text

Status = Literal["holds", "fails", "undecided"]
LEADING = 1.28
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LONGEST_WORD = 40
_NEVER_FIRST = "、。，．：；！？）］｝〉》」』】〕ー々…”’,.:;!?)]}"
_NEVER_LAST = "（［｛〈《「『【〔“‘([{"
_FIRST_FULL_WIDTH = "\u2e80"  # where the CJK blocks begin

# Arial's advance widths, rounded up by class. No font is needed to lay a figure out.
_WIDTHS = {
    **dict.fromkeys("ijl'", 0.23),
    **dict.fromkeys(" ftI.,:;!/[]", 0.28),
    **dict.fromkeys("r()-{}", 0.34),
    **dict.fromkeys("cksvxyzJ", 0.5),
    **dict.fromkeys("ABEFKPSTVXYZ", 0.67),
    **dict.fromkeys("CDGHNOQRUw", 0.76),
    **dict.fromkeys("mM", 0.84),
    **dict.fromkeys("W…—→", 1.0),
}


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Estimates the width of a line of text in Arial, in points."""
    advances = []
    for ch in text:
        usual = 1.0 if ch >= _FIRST_FULL_WIDTH else 0.57
        advances.append(_WIDTHS.get(ch, usual))
    # `sum` rounds floats differently before and after Python 3.12, and `fsum` does not.
    width = math.fsum(advances) * size
    return width * 1.09 if bold else width


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def bounds(item: Item) -> Box:
    """The box that an item takes up. That of text has a little to spare, since its width is only estimated."""
    if isinstance(item, Image):
        return Box(item.x, item.y, item.width, item.height)
    if isinstance(item, Dot):
        return Box(item.x - item.radius, item.y - item.radius, 2 * item.radius, 2 * item.radius)
    if isinstance(item, Text):
        width = text_width(item.text, item.size, item.bold) * 1.1 + item.size
        left = item.x - width * {"start": 0, "middle": 0.5, "end": 1}[item.anchor]
        return Box(left, item.y - 0.95 * item.size, width, 1.25 * item.size)
    xs, ys = zip(*(point for path in item.paths for point in path), strict=True)
    return Box(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


def spread(wanted: Sequence[float], sizes: Sequence[float], gap: float) -> list[float]:
    """The centres of some things in a line: as near to `wanted` as they can be, in order and with a gap between."""
    steps = [(before + after) / 2 + gap for before, after in pairwise(sizes)]
    offsets = [0.0, *accumulate(steps)][: len(sizes)]
    huddles: list[list[float]] = []  # Neighbours that would collide move as one.
    for place, offset in zip(wanted, offsets, strict=True):
        huddles.append([place - offset])
        while len(huddles) > 1 and fmean(huddles[-2]) > fmean(huddles[-1]):
            last = huddles.pop()
            huddles[-1] += last
    shifts = [shift for huddle in huddles for shift in [fmean(huddle)] * len(huddle)]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]


def _fragments(word: str) -> list[str]:
    """Splits a word where a line may break: beside an ideograph or kana, or anywhere in a very long word."""
    if word.isascii() and len(word) <= _LONGEST_WORD:
        return [word]
    cuts = [0]
    for n, (before, after) in enumerate(pairwise(word), 1):
        wide = any(unicodedata.east_asian_width(ch) in "WF" for ch in (before, after))
        too_long = n - cuts[-1] >= _LONGEST_WORD
        combining = unicodedata.category(after).startswith("M")
        clings = combining or after in _NEVER_FIRST or before in _NEVER_LAST
        if (wide or too_long) and not clings:
            cuts.append(n)
    return [word[start:end] for start, end in pairwise([*cuts, len(word)])]


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        for n, fragment in enumerate(_fragments(word)):
            if not lines:
                lines.append(fragment)
                continue
            space = " " if n == 0 else ""
            longer = lines[-1] + space + fragment
            if text_width(longer, size, bold) <= width:
                lines[-1] = longer
            else:
                lines.append(fragment)
    return lines


def power_of_ten(exponent: int) -> str:
    return "10" + "".join(SUPERSCRIPTS[int(digit)] for digit in str(exponent))


def number(n: int) -> str:
    """Formats an integer with commas, or from a trillion on in rounded scientific notation."""
    if n < 10**12:
        return f"{n:,}"
    digits, exponent = f"{Decimal(n):.2e}".split("e")
    return f"≈ {digits} × {power_of_ten(int(exponent))}"


def plural(n: int, noun: str, nouns: str = "") -> str:
    if n == 1:
        word = noun
    elif nouns:
        word = nouns
    elif noun.endswith(("ch", "s")):
        word = noun + "es"
    else:
        word = noun + "s"
    return f"{number(n)} {word}"


def paragraph(
    text: str, width: float, size: float = 13, fill: str = "ink", bold: bool = False, anchor: Anchor = "middle"
) -> Scene:
    """A scene of text wrapped to `width`. The scene is only as wide as its longest line."""
    lines = wrap(text, width, size, bold)
    wide = max((text_width(line, size, bold) for line in lines), default=0)
    scene = Scene(wide, len(lines) * size * LEADING)
    x = {"start": 0, "middle": wide / 2, "end": wide}[anchor]
    for n, line in enumerate(lines):
        baseline = (n * LEADING + 0.98) * size
        scene.add(Text(x, baseline, line, size, fill, anchor, bold))
    return scene


def mark(status: Status) -> Scene:
    """The icon for a status: a tick, a cross or a question mark, so that colour is never the only sign."""
    scene = Scene(14, 16)
    scene.add(Dot(7, 8.5, 7, status))
    if status == "undecided":
        scene.add(Text(7, 12.8, "?", 12, "paper", bold=True))
    elif status == "holds":
        scene.add(Lines([[(3.6, 8.8), (6.1, 11.3), (10.4, 5.9)]], "paper", 1.7))
    else:
        scene.add(Lines([[(4.3, 5.8), (9.7, 11.2)], [(9.7, 5.8), (4.3, 11.2)]], "paper", 1.7))
    return scene


def arrowhead(tail: Point, tip: Point, role: str, size: float = 7) -> Polygon:
    tail_x, tail_y = tail
    x, y = tip
    angle = math.atan2(y - tail_y, x - tail_x)
    barbs = [(x - size * math.cos(angle + turn), y - size * math.sin(angle + turn)) for turn in (0.42, -0.42)]
    return Polygon([[(x, y), *barbs]], role)


def arrow(scene: Scene, start: Point, end: Point, role: str = "muted", width: float = 1.2, both: bool = False) -> None:
    scene.add(Lines([[start, end]], role, width))
    scene.add(arrowhead(start, end, role))
    if both:
        scene.add(arrowhead(end, start, role))


def row(scenes: Sequence[Scene], gap: float = 0, align: float = 1) -> Scene:
    """Places scenes side by side. `align` is 0 to line up their tops, 0.5 their middles and 1 their bottoms."""
    if not scenes:
        return Scene(0, 0)
    height = max(scene.height for scene in scenes)
    result = Scene(-gap, height)  # No gap comes before the first.
    for scene in scenes:
        result.place(scene, result.width + gap, (result.height - scene.height) * align)
        result.width += gap + scene.width
    return result


def column(scenes: Sequence[Scene], gap: float = 0, align: float = 0.5) -> Scene:
    """Stacks scenes from the top down, skipping empty ones. `align` is 0 for left, 0.5 for centre and 1 for right."""
    scenes = [scene for scene in scenes if scene.height]
    if not scenes:
        return Scene(0, 0)
    width = max(scene.width for scene in scenes)
    result = Scene(width, -gap)  # No gap comes before the first.
    for scene in scenes:
        result.place(scene, (result.width - scene.width) * align, result.height + gap)
        result.height += gap + scene.height
    return result


def boxed(scene: Scene, width: float, height: float, align: float = 0.5) -> Scene:
    """Centres a scene horizontally in a box of at least this size. `align` is 0 for the top and 1 for the bottom."""
    result = Scene(max(width, scene.width), max(height, scene.height))
    result.place(scene, (result.width - scene.width) / 2, (result.height - scene.height) * align)
    return result


def padded(scene: Scene, margin: float) -> Scene:
    return boxed(scene, scene.width + 2 * margin, scene.height + 2 * margin)


def flow(scenes: Sequence[Scene], per_row: int, gap: float = 8, align: float = 1) -> Scene:
    """Arranges scenes in rows of `per_row`."""
    rows = [row(scenes[first : first + per_row], gap, align) for first in range(0, len(scenes), per_row)]
    return column(rows, 2 * gap, align=0)


def for_slide(scenes: Sequence[Scene], gap: float = 8) -> Scene:
    """Arranges scenes in the number of rows that lets them be shown largest on a wide slide."""

    def slide_height_needed(scene: Scene) -> float:
        return max(scene.width / 2.1, scene.height)

    row_lengths = {math.ceil(len(scenes) / rows) for rows in range(1, len(scenes) + 1)}
    layouts = (flow(scenes, per_row, gap) for per_row in sorted(row_lengths))
    return min(layouts, key=slide_height_needed)
