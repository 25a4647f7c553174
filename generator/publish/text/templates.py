"""The template environment, and its filters."""

import math
import re
from functools import lru_cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket, BytecodeCache
from markupsafe import Markup, escape

from ...cache import Cache, digest
from ...draw.mathematics import plain
from ...figures.model.verdict import is_a_no
from ...resources import resource
from ...version import __version__
from ..record import Solved
from .glossary import GLOSSARY
from .links import cases_link
from .markup import markdown, titled

_FRAME_WIDTH = 955  # as in site.css
_PANEL_GAP = 4
_TALLEST = 720  # A panel is not enlarged past a screenful.
_ZOOMS = (1.45, 1.3, 1.2, 1.12)
_TERMS = {form: term.anchor for term in GLOSSARY for form in term.forms}
_TERM = re.compile(r"\b(" + "|".join(sorted(map(re.escape, _TERMS), key=len, reverse=True)) + r")\b")


def glossed(text: str) -> Markup:
    """The text, with the first use of each glossary term linked."""
    seen: set[str] = set()

    def link(match: re.Match[str]) -> str:
        anchor = _TERMS[match[0]]
        if anchor in seen:
            return match[0]
        seen.add(anchor)
        return f'<a class="term" href="glossary.html#{anchor}">{match[0]}</a>'

    return Markup(_TERM.sub(link, str(escape(text))))


def _rows_taken(panels: list[dict[str, Any]], zoom: float, room: float) -> int:
    rows = 0
    used = room
    for panel in panels:
        width = math.ceil(panel["width"]) * zoom + _PANEL_GAP
        if used + width > room:
            rows += 1
            used = 0
        used += width
    return rows


def balanced(panels: list[dict[str, Any]]) -> str:
    """CSS variables that lay out panels on a wide screen.

    The zoom is the largest that needs no extra row, and the width is the narrowest that does not, which evens the rows.
    """
    fewest = _rows_taken(panels, 1, _FRAME_WIDTH)
    tallest = max((panel["height"] for panel in panels), default=0)
    widest = max((panel["width"] for panel in panels), default=0)
    zooms = [zoom for zoom in _ZOOMS if zoom * tallest <= _TALLEST and zoom * widest <= _FRAME_WIDTH]
    zoom = next((zoom for zoom in zooms if _rows_taken(panels, zoom, _FRAME_WIDTH) == fewest), 1)
    room = _FRAME_WIDTH
    if fewest > 1 and not any(panel["wide"] for panel in panels):
        narrower = range(500, _FRAME_WIDTH, 5)
        room = next((width for width in narrower if _rows_taken(panels, zoom, width) <= fewest), room)
    return f"--zoom: {zoom}; --room: {room + 4}px"


class _Compiled(BytecodeCache):
    """Keeps Jinja's compiled templates in our cache. Compiling them would otherwise be a fifth of a small rebuild."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache

    def load_bytecode(self, bucket: Bucket) -> None:
        stored = self._cache.get(digest("template", bucket.key))
        if stored:
            bucket.bytecode_from_string(stored)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._cache.put(digest("template", bucket.key), bucket.bytecode_to_string())


class Templates:
    """Renders the Jinja templates. Their links are written for the site's root, and `links.moved_to` adjusts them."""

    def __init__(self, cache: Cache) -> None:
        self._environment = Environment(
            loader=FileSystemLoader(resource("templates")),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            bytecode_cache=_Compiled(cache),
        )
        self._environment.filters |= {
            "markdown": markdown,
            "titled": titled,
            "plain": plain,
            "glossed": glossed,
            "cases_link": cases_link,
            "balanced": balanced,
            "split_case": lambda key: key.split(" in ", 1),
            "pair": lambda word: (word, word),
        }
        self._environment.tests["solved"] = lambda record: isinstance(record, Solved)
        self._environment.tests["a_no"] = is_a_no
        self._environment.globals["version"] = __version__

    def render(self, template: str, **values: Any) -> str:
        return self._environment.get_template(template).render(**values)

    @property
    def macros(self) -> Any:
        return self._environment.get_template("macros.html").module


@lru_cache(maxsize=2)
def templates_for(cache: Cache) -> Templates:
    """The one `Templates` of this cache, so that each template is loaded once, however many figures use it."""
    return Templates(cache)
