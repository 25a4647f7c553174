"""Slides as PPTX, with native shapes and text that can be edited."""

import zipfile
from collections.abc import Sequence
from datetime import datetime
from io import BytesIO
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_LINE
from pptx.enum.shapes import MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Emu, Pt

from generator.draw.layout import text_width
from generator.draw.scene import Dot, Lines, Polygon, Text
from generator.draw.slide import HEIGHT, WIDTH, Arrangement, Box, Slide
from generator.draw.theme import Style

_ALIGN = {"start": (PP_ALIGN.LEFT, 0), "middle": (PP_ALIGN.CENTER, 0.5), "end": (PP_ALIGN.RIGHT, 1)}
_TITLE_ONLY = 5
_EPOCH = (2002, 10, 21, 0, 0, 0)  # a fixed date keeps the bytes the same from run to run


def _emu(points: float) -> Emu:
    return Emu(round(points * 12700))


class _Painter:
    def __init__(self, style: Style) -> None:
        self.style = style

    def colour(self, role: str) -> Any:
        return RGBColor.from_string(self.style.colour(role)[1:])

    def paint(self, shape: Any, fill: str | None, stroke: str | None, width: float = 1) -> None:
        # Without the theme's style a shape has no shadow and no default colours.
        shape.element.remove(shape.element.find("{*}style"))
        if fill:
            shape.fill.solid()
            shape.fill.fore_color.rgb = self.colour(fill)
        else:
            shape.fill.background()
        if stroke:
            shape.line.color.rgb, shape.line.width = self.colour(stroke), _emu(width)
        else:
            shape.line.fill.background()

    def write(self, shape: Any, lines: Sequence[str], like: Text, gap: float = 0, wraps: bool = True) -> None:
        frame = shape.text_frame
        frame.word_wrap, frame.auto_size, frame.vertical_anchor = wraps, MSO_AUTO_SIZE.NONE, MSO_ANCHOR.TOP
        frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
        for n, line in enumerate(lines):
            paragraph = frame.add_paragraph() if n else frame.paragraphs[0]
            paragraph.alignment, paragraph.space_after = _ALIGN[like.anchor][0], _emu(gap)
            run = paragraph.add_run()
            run.text = self.style.words(line)
            run.font.name, run.font.size, run.font.bold = "Arial", Pt(max(1, round(like.size, 1))), like.bold
            run.font.color.rgb = self.colour(like.fill)

    def draw(self, shapes: Any, item: Polygon | Lines | Dot | Text) -> Any:
        if isinstance(item, Dot):
            box = Box(item.x - item.radius, item.y - item.radius, 2 * item.radius, 2 * item.radius)
            shape = shapes.add_shape(MSO_SHAPE.OVAL, *map(_emu, box))
            self.paint(shape, item.fill, None)
        elif isinstance(item, Text):
            width = text_width(item.text, item.size, item.bold) * 1.1 + item.size
            box = Box(item.x - width * _ALIGN[item.anchor][1], item.y - 0.95 * item.size, width, 1.25 * item.size)
            shape = shapes.add_textbox(*map(_emu, box))
            self.write(shape, [item.text], item)
        else:
            paths = [[(_emu(x), _emu(y)) for x, y in path] for path in item.paths]
            builder = shapes.build_freeform(*paths[0][0])
            for n, path in enumerate(paths):
                if n:
                    builder.move_to(*path[0])
                builder.add_line_segments(path[1:], close=isinstance(item, Polygon))
            shape = builder.convert_to_shape()
            self.paint(shape, item.fill if isinstance(item, Polygon) else None, item.stroke, item.width)
            if isinstance(item, Lines) and item.dashed:
                shape.line.dash_style = MSO_LINE.DASH
        return shape


def pptx(slides: Sequence[Slide], title: str, style: Style) -> bytes:
    deck, painter = Presentation(), _Painter(style)
    deck.slide_width, deck.slide_height = _emu(WIDTH), _emu(HEIGHT)
    properties = deck.core_properties
    properties.title, properties.author, properties.last_modified_by, properties.comments = title[:255], "", "", ""
    properties.created = properties.modified = datetime(*_EPOCH)
    for slide in slides:
        page: Any = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY])
        parts = Arrangement(slide)
        page.background.fill.solid()
        page.background.fill.fore_color.rgb = painter.colour("paper")
        heading, shapes = page.shapes.title, page.shapes
        heading.left, heading.top, heading.width, heading.height = map(_emu, parts.title_box)
        painter.write(heading, [slide.title], Text(0, 0, "", parts.title_size, anchor="start", bold=True))
        shapes.turbo_add_enabled = True  # otherwise every new shape scans all the ids
        if slide.text:
            box = shapes.add_textbox(*map(_emu, parts.text_box))
            painter.write(box, slide.text, Text(0, 0, "", parts.text_size, anchor="start"), parts.gap)
        if drawn := [painter.draw(shapes, item) for item in parts.figure.flat()]:
            group = shapes.add_group_shape(drawn)
            group.name = "Figure"
            group.element.find(".//{*}cNvPr").set("descr", style.words(slide.description))
    saved, stable = BytesIO(), BytesIO()
    deck.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(stable, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name, _EPOCH), source.read(name), zipfile.ZIP_DEFLATED)
    return stable.getvalue()
