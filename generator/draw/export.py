"""Every output format behind one function. The heavy libraries load only when asked for."""

import math
from collections.abc import Sequence
from importlib.util import find_spec

from ..errors import UsageError, warn
from . import fonts, tex
from .mathematics import plain
from .scene import Scene, Text
from .slide import Slide
from .svg import svg
from .theme import DEFAULT, Style
from .tikz import tikz

FORMATS = {"svg": "SVG", "png": "PNG", "pdf": "PDF", "tex": "TikZ", "pptx": "PPTX"}
PAGED = ("pdf", "pptx")
PPTX_DATE = (2002, 10, 21, 0, 0, 0)  # A fixed date keeps the bytes the same from run to run.
PNG_WIDTH = 1920
MAX_PIXELS = 60_000_000
_MOST_NAMED = 8  # characters in one warning


def require_slides() -> None:
    if not all(map(find_spec, ("vl_convert", "pptx", "pypdf"))):
        raise UsageError(
            'PNG, PDF and PPTX need the "slides" extra. In a checkout of tetrisproof run: pip install ".[slides]"'
        )


def export(
    slides: Sequence[Slide], format: str, style: Style = DEFAULT, width: int | None = None, deck: bool = False
) -> bytes:
    """Renders slides as the bytes of one file. PDF and PPTX hold every slide, and other formats only the first.

    With `deck`, each slide is drawn whole, with its title and text. Otherwise only its scene and footnote are drawn,
    except in PPTX, which always has whole slides.
    """
    first = slides[0]

    def as_svg(slide: Slide) -> str:
        description = slide.description or "\n".join(each.words for each in slide.text) or plain(slide.title)
        return svg(slide.picture(deck), plain(slide.title), description, style)

    if format == "svg":
        return as_svg(first).encode()
    if format == "tex":
        picture = first.picture(deck)
        warn_of_unsettable(words_of(picture))
        return tikz(picture, plain(first.title), style).encode()
    require_slides()
    if format == "pptx":
        from .powerpoint import pptx

        return pptx(slides, plain(first.title), style, PPTX_DATE)
    import vl_convert

    all_words = "".join(words_of(slide.picture(deck)) for slide in slides)
    lacking = fonts.lacking(all_words)
    _warn_of(lacking, "no installed font has", "PNG and PDF show empty boxes until one is installed, such as Noto")
    if format == "png":
        scale = _png_scale(first.picture(deck), width)
        return vl_convert.svg_to_png(as_svg(first), scale=scale)
    from .pdf import pdf

    return pdf((slide.picture(deck) for slide in slides), style)


def words_of(scene: Scene) -> str:
    return "".join(item.text for item in scene.flat() if isinstance(item, Text))


def warn_of_unsettable(text: str) -> None:
    _warn_of(tex.unsettable(text), "pdflatex cannot set", "TikZ has their code points instead")


def _warn_of(characters: list[str], fault: str, result: str) -> None:
    if not characters:
        return
    named = ", ".join(f"{ch} (U+{ord(ch):04X})" for ch in characters[:_MOST_NAMED])
    if len(characters) > _MOST_NAMED:
        named += f" and {len(characters) - _MOST_NAMED} more"
    warn(f"{fault} {named}; {result}")


def widest_png(scene: Scene) -> int:
    """The greatest width, in pixels, at which a PNG of the scene stays within `MAX_PIXELS`."""
    across = math.ceil(scene.width)
    down = math.ceil(scene.height)
    return int((MAX_PIXELS * across / down) ** 0.5)


def _png_scale(scene: Scene, width: int | None) -> float:
    across = math.ceil(scene.width)
    down = math.ceil(scene.height)
    # By default a tall scene is at most twice PNG_WIDTH high, and a small one grows at most sixfold.
    default_width = round(min(PNG_WIDTH, 2 * PNG_WIDTH * across / down, 6 * across))
    pixels = width or default_width
    if pixels > widest_png(scene):
        raise UsageError(f"a PNG {pixels:,} pixels wide would pass the limit of {MAX_PIXELS:,} pixels")
    return (pixels + 0.01) / across  # the renderer rounds down
