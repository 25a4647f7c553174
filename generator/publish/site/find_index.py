"""What the find box searches."""

import html
import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from ...draw.mathematics import plain
from ..record import Solved
from ..text.glossary import Term
from .site import Chapter, Site

PATH = "assets/index.js"
_HEADING = re.compile(r'<h[2-6] id="([^"]*)">(.*?)</h[2-6]>', re.DOTALL)
# Users' text has its `<` escaped, so these are all real tags.
_NOT_PROSE = re.compile(r'<(svg|noscript)\b.*?</\1>|<p class="verdict">.*?</p>', re.DOTALL)
_TAG_IN_A_WORD = re.compile(r"</?(?:a|b|i|em|strong|code|span|m[a-z]+)\b[^>]*>")
_TAG = re.compile(r"<[^>]*>")
_WORD = re.compile(r"\w+(?:[.'’-]\w+)*")


class Entry(NamedTuple):
    kind: str
    name: str
    title: str
    more: str  # further words to match
    path: str


def _text(markup: str) -> str:
    return html.unescape(_TAG.sub(" ", _TAG_IN_A_WORD.sub("", _NOT_PROSE.sub(" ", markup))))


def _words(markup: str) -> str:
    """The distinct words of some HTML, in lower case. Dropping repeats halves the index."""
    return " ".join(dict.fromkeys(_WORD.findall(_text(markup).lower())))


def _of_chapter(chapter: Chapter) -> Iterator[Entry]:
    path = chapter.path
    record = chapter.record
    opening, *sections = _HEADING.split(str(chapter.html))
    yield Entry("Chapter", plain(record.label), plain(record.title), f"{plain(record.summary)} {_words(opening)}", path)
    for n in range(0, len(sections), 3):
        anchor, heading, text = sections[n : n + 3]
        yield Entry("Section", "", " ".join(_text(heading).split()), _words(text), f"{path}#{anchor}")


def find_index(site: Site, terms: list[Term]) -> bytes:
    entries = [Entry("Statement", s.name, s.title, "", s.path) for s in site.book.statements.values()]
    entries += [Entry("Page", title, "", "", path) for title, path in site.pages_by_name()]
    for term in terms:
        entries.append(Entry("Term", term.name, "", " ".join(term.forms), f"glossary.html#{term.anchor}"))
    for chapter in site.chapters:
        entries += _of_chapter(chapter)
    for figure in site.figures:
        words = " ".join([*(figure.statements if isinstance(figure, Solved) else ()), figure.plain_caption])
        entries.append(Entry("Figure", figure.label, plain(figure.title), words, f"figures/{figure.name}.html"))
    return f"window.tetrisproofIndex = {json.dumps(entries, separators=(',', ':'))};\n".encode()
