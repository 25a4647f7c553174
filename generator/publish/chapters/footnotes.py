"""Footnotes: their marks, and the list of them at a chapter's end."""

import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from markdown_it.token import Token

UNUSED = "nothing refers to the footnote"
_DEFINITION = re.compile(r"[ >]*\[\^([^\] ]+)\]:")
_HTML = {
    "footnote_ref": '<sup class="note-mark"><a href="#on--note-{0}" id="on--mark-{0}-{1}">{0}</a></sup>',
    "footnote_block_open": '<ol class="footnotes" aria-label="Footnotes">\n',
    "footnote_block_close": "</ol>\n",
    "footnote_open": '<li id="on--note-{0}">',
    "footnote_close": "</li>\n",
    "footnote_anchor": '&nbsp;<a href="#on--mark-{0}-{1}" aria-label="Back to the text">↩\ufe0e</a>',
}


def html(token: "Token") -> str:
    return _HTML[token.type].format(token.meta.get("id", 0) + 1, token.meta.get("subId", 0) + 1)


def not_shown(text: str, parsed: Mapping[str, Any]) -> Iterator[tuple[int, str]]:
    """Yields the line, counted from 0, and a warning for each footnote whose text the parser dropped."""
    numbers = parsed.get("footnotes", {}).get("refs", {})
    lines: dict[str, int] = {}
    for line, words in enumerate(text.split("\n") if numbers else ()):
        definition = _DEFINITION.match(words)
        if not definition:
            continue
        label = definition[1]
        if numbers.get(f":{label}") == -1:
            yield line, f"{UNUSED} `[^{label}]`, so it is left out"
        elif label in lines:
            yield lines[label], f"the footnote `[^{label}]` is given again further down, so this one is left out"
        lines[label] = line
