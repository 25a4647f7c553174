"""Scenes as the pages of one PDF."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import Any

import vl_convert
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.annotations import Link
from pypdf.generic import RectangleObject

from .layout import text_width
from .scene import Image, Item, Picture, Scene, Text
from .svg import svg
from .theme import Style

_PICTURE_WIDTH = 1000  # of the page on which a picture is first set alone


def _page(scene: Scene, style: Style) -> Any:
    page: Any = PdfReader(BytesIO(vl_convert.svg_to_pdf(svg(scene, "", "", style)))).pages[0]
    # The renderer lists fonts in a random order. Copying them in sorted order gives the same bytes every time.
    fonts = page["/Resources"].get("/Font", {})
    for name in sorted(fonts):
        fonts[name] = fonts.pop(name)
    return page


def _alone(picture: Picture) -> Scene:
    height = max(1, round(_PICTURE_WIDTH * picture.height / picture.width))
    return Scene(_PICTURE_WIDTH, height, [Image(0, 0, _PICTURE_WIDTH, height, picture)])


def _links(items: Iterable[Item], points: float, height: float) -> Iterator[Link]:
    """A place to click over each link in a line of text. `height` is the scene's, since a PDF counts upward."""
    for line in (item for item in items if isinstance(item, Text) and item.anchor == "start"):
        left = line.x
        for run in line.runs:
            right = left + text_width(run.text, line.size, line.bold or run.bold)
            if run.link:
                box = (left, height - line.y - 0.3 * line.size, right, height - line.y + line.size)
                yield Link(rect=RectangleObject([points * side for side in box]), url=run.link)
            left = right


def pdf(scenes: Iterable[Scene], style: Style) -> bytes:
    """A page for each scene. Pictures are stamped on afterwards, so that one which is shown twice is stored once."""
    writer = PdfWriter()
    stamps: dict[Picture, Any] = {}
    for scene in scenes:
        items = scene.flat()
        shapes = Scene(scene.width, scene.height, [item for item in items if not isinstance(item, Image)])
        page = writer.add_page(_page(shapes, style))
        points = float(page.mediabox.width) / scene.width  # for each unit of the scene
        for link in _links(items, points, scene.height):
            writer.add_annotation(page, link)
        for image in (item for item in items if isinstance(item, Image)):
            if image.picture not in stamps:
                stamps[image.picture] = _page(_alone(image.picture), style)
            stamp = stamps[image.picture]
            placing = Transformation().scale(points * image.width / float(stamp.mediabox.width))
            placing = placing.translate(points * image.x, points * (scene.height - image.y - image.height))
            page.merge_transformed_page(stamp, placing)
    file = BytesIO()
    writer.write(file)
    return file.getvalue()
