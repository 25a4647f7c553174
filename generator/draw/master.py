"""An empty 16:9 presentation in a theme's colours, so that slides added by hand match the generated ones."""

import re
from typing import Any

from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.util import Emu

from .layout import Box
from .slide import HEIGHT, MARGIN, TEXT_SIZE, TITLE_SIZE, TOP, WIDTH
from .theme import Style

# The places of the layouts in python-pptx's template.
TITLE_SLIDE = 0
TITLE_AND_CONTENT = 1
TITLE_ONLY = 5

FONT = "Arial"
_SCHEME = {
    "dk1": "ink", "lt1": "paper", "dk2": "muted", "lt2": "wall", "accent1": "accent", "accent2": "fails",
    "accent3": "holds", "accent4": "undecided", "accent5": "piece-edge", "accent6": "edge",
    "hlink": "accent", "folHlink": "muted",
}  # fmt: skip
_INNER = WIDTH - 2 * MARGIN
_BOXES = {
    PP_PLACEHOLDER.TITLE: Box(MARGIN, TOP, _INNER, 72),
    PP_PLACEHOLDER.BODY: Box(MARGIN, TOP + 86, _INNER, HEIGHT - TOP - 136),
}


def emu(points: float) -> Emu:
    """Converts points to English Metric Units, in which PowerPoint measures lengths."""
    return Emu(round(points * 12700))


def place(shape: Any, box: Box) -> None:
    shape.left, shape.top, shape.width, shape.height = map(emu, box)


def _recolour(master: Any, style: Style) -> None:
    """Sets the theme's colours and font. It edits the XML as text, since python-pptx keeps a theme only as bytes."""
    theme = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    colours = ""
    for name, role in _SCHEME.items():
        colour = style.colour(role).removeprefix("#").upper()
        colours += f'<a:{name}><a:srgbClr val="{colour}"/></a:{name}>'
    text = re.sub("(<a:clrScheme[^>]*>).*(</a:clrScheme>)", rf"\1{colours}\2", theme.blob.decode())
    theme._blob = text.replace('<a:latin typeface="Calibri"/>', f'<a:latin typeface="{FONT}"/>').encode()


def _restyle(master: Any) -> None:
    (title,) = master.element.xpath("p:txStyles/p:titleStyle/a:lvl1pPr")
    title.set("algn", "l")
    title.find("{*}defRPr").attrib.update({"sz": str(100 * TITLE_SIZE), "b": "1"})
    for level, font in enumerate(master.element.xpath("p:txStyles/p:bodyStyle/*/a:defRPr")):
        size = max(TEXT_SIZE - 3 * level, 14)
        font.set("sz", str(100 * size))
    for shape in master.placeholders:
        box = _BOXES.get(shape.placeholder_format.type)
        if box:
            place(shape, box)
            frame = shape.text_frame
            frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
            frame._txBody.find("{*}bodyPr").set("anchor", "t")


def _widen(deck: Any) -> None:
    """Stretches the 4:3 template to 16:9."""
    master = deck.slide_master
    stretch = emu(WIDTH) / deck.slide_width
    deck.slide_width = emu(WIDTH)
    deck.slide_height = emu(HEIGHT)
    del deck.element.find("{*}sldSz").attrib["type"]
    for page in (master, *master.slide_layouts):
        for element in page.element.xpath(".//p:spPr/a:xfrm/*"):
            across = "x" if "x" in element.attrib else "cx"
            stretched = round(int(element.get(across)) * stretch)
            element.set(across, str(stretched))


def _drop_preview(deck: Any) -> None:
    """Removes the template's thumbnail, which shows a white 4:3 slide."""
    package = deck.part.package
    previews = [key for key, link in package._rels.items() if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL]
    for key in previews:
        package.drop_rel(key)


def presentation(style: Style) -> Any:
    deck: Any = Presentation()
    _widen(deck)
    _recolour(deck.slide_master, style)
    _restyle(deck.slide_master)
    _drop_preview(deck)
    return deck
