"""Finds the local links in a spec's Markdown, and anything in it that deserves a warning."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...spec.files.document import MARKDOWN_KEYS
from ...spec.load import Loaded
from ...spec.markdown.parser import ELSEWHERE, TooDeep
from ...spec.prose import line_of, texts
from .leftovers import leftovers
from .markup import for_captions

_MAY_HAVE_EITHER = re.compile(r"[$<@\\]|\]\(|\]:|\[\^|> *>|    - ")


class Remarks(NamedTuple):
    warnings: list[tuple[int, str]]  # a line and a cause
    links: list[tuple[int, str]]  # a line and an address


def _of_one_text(text: str) -> Iterator[tuple[str, str, str]]:
    """Yields (words, cause, address) for each warning and local link in a Markdown text.

    The words serve to find its line. A warning has only a cause, and a link only an address.
    """
    try:
        tokens = [child for token in for_captions().parse(text) for child in token.children or []]
    except TooDeep as error:
        yield "", f"{error.cause}; it is shown as it was typed", ""
        return
    for n, token in enumerate(tokens):
        if token.type == "warning":
            yield "", token.content, ""
        elif token.type == "text":
            for words, cause in leftovers(token.content):
                yield words, cause, ""
        elif token.type == "link_open":
            address = str(token.attrs["href"])
            if n and tokens[n - 1].content.endswith("!"):
                yield address, "images work only in chapters, so this one is a link", ""
            if not ELSEWHERE.match(address):
                yield address, "", address


def remarks(loaded: Loaded) -> Remarks:
    found = Remarks(list(loaded.warnings), [])
    if not _MAY_HAVE_EITHER.search(loaded.document.text):
        return found
    for text, where in texts(loaded.spec, MARKDOWN_KEYS):
        if where[0] == "slides":  # They have no links or HTML.
            continue
        for words, cause, address in _of_one_text(text):
            line = line_of(loaded.document, where, words)
            if cause:
                found.warnings.append((line, cause))
            else:
                found.links.append((line, address))
    return found
