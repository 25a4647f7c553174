"""Every output format behind one function. The heavy libraries load only when asked for."""

from collections.abc import Sequence
from importlib.util import find_spec
from io import BytesIO
from typing import Any

from generator.draw.scene import Scene
from generator.draw.slide import Arrangement, Slide
from generator.draw.svg import svg
from generator.draw.theme import DEFAULT, Style
from generator.draw.tikz import tikz
from generator.errors import UsageError

FORMATS = {"svg": "SVG", "png": "PNG", "pdf": "PDF", "tex": "TikZ", "pptx": "PPTX"}
PAGED = ("pdf", "pptx")
PNG_WIDTH = 1920
MAX_PIXELS = 60_000_000


def require_slides() -> None:
    if not all(map(find_spec, ("vl_convert", "pptx", "pypdf"))):
        raise UsageError(
            'PNG, PDF and PPTX need the "slides" extra. In a checkout of tetrisproof run: pip install ".[slides]"'
        )


def export(
    slides: Sequence[Slide], format: str, style: Style = DEFAULT, width: int | None = None, deck: bool = False
) -> bytes:
    """One file. Only the paged formats take several slides. Without `deck`, all but PPTX hold the bare scene."""
    first = slides[0]

    def scene(slide: Slide) -> Scene:
        return Arrangement(slide).scene() if deck or slide.scene is None else slide.scene

    def as_svg(slide: Slide) -> str:
        return svg(scene(slide), slide.title, slide.description, style)

    if format == "svg":
        return as_svg(first).encode()
    if format == "tex":
        return tikz(scene(first), first.title, style).encode()
    require_slides()
    if format == "pptx":
        from generator.draw.powerpoint import pptx

        return pptx(slides, first.title, style)
    import vl_convert

    if format == "png":
        return vl_convert.svg_to_png(as_svg(first), scale=_png_scale(scene(first), width))
    pages = [vl_convert.svg_to_pdf(as_svg(slide)) for slide in slides]
    return _bound(pages)


def _png_scale(scene: Scene, width: int | None) -> float:
    across, down = -(-scene.width // 1), -(-scene.height // 1)
    pixels = width or round(min(PNG_WIDTH, 2 * PNG_WIDTH * across / down, 6 * across))
    if pixels * pixels * down / across > MAX_PIXELS:
        raise UsageError(f"a PNG {pixels:,} pixels wide would pass the limit of {MAX_PIXELS:,} pixels")
    return (pixels + 0.01) / across  # the renderer rounds down


def _bound(pages: list[bytes]) -> bytes:
    from pypdf import PdfReader, PdfWriter

    writer, file = PdfWriter(), BytesIO()
    for data in pages:
        page: Any = PdfReader(BytesIO(data)).pages[0]
        # The renderer lists fonts in a random order. Copying them in sorted order gives the same bytes every time.
        fonts = page["/Resources"].get("/Font", {})
        for name in sorted(fonts):
            fonts[name] = fonts.pop(name)
        writer.add_page(page)
    writer.write(file)
    return file.getvalue()
