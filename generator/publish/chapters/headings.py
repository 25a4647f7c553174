"""Addresses for a chapter's headings, and the other names by which links may know them."""

import re
from collections import Counter
from typing import TYPE_CHECKING

from ...draw.mathematics import plain
from ...spec.files.source import slug

if TYPE_CHECKING:
    from markdown_it.token import Token

_ATTRIBUTES = re.compile(r" *\{(?:-|[#.][^{}]*)\}$")  # pandoc's
_OWN_NAME = re.compile(r"#([^\s}]+)")
_SECTION = re.compile(r'<h2 id="([^"]*)">(.*?)</h2>', re.DOTALL)
_NOT_IN_CONTENTS = re.compile(r'<sup class="note-mark">.*?</sup>|<span id[^>]*></span>|</?(?:a|img)\b[^>]*>')


def key_of(fragment: str) -> str:
    """Reduces a heading's address to its letters and digits, on which GitHub, pandoc and this site all agree."""
    return re.sub(r"[-_]", "", slug(fragment))


def _words(inline: "Token") -> str:
    children = inline.children or []
    return "".join(plain(f"${child.content}$") if child.type == "formula" else child.content for child in children)


def _typed_words(inline: "Token") -> str:
    return "".join(child.content for child in inline.children or [])


def _take_own_name(inline: "Token") -> str:
    last = inline.children[-1] if inline.children else None
    attributes = _ATTRIBUTES.search(last.content) if last and last.type == "text" else None
    if not last or not attributes:
        return ""
    last.content = last.content[: attributes.start()]
    name = _OWN_NAME.search(attributes[0])
    return name[1] if name else ""


def _as_title(inline: "Token") -> str:
    """A heading as a title is written: plain text, but for its formulas."""
    parts = [f"${child.content}$" if child.type == "formula" else child.content for child in inline.children or []]
    return "".join(parts).strip()


def take_title(tokens: list["Token"], given: str) -> str:
    """The chapter's title: the one given, or else its first heading. A heading that repeats it is not shown again."""
    n = next((n for n, token in enumerate(tokens) if token.type == "heading_open"), None)
    if n is None:
        return given
    opening, inline, _ = tokens[n : n + 3]
    title = _as_title(inline)
    if given and (n > 0 or plain(title).casefold() != plain(given).casefold()):
        return given
    # Its address stays.
    opening.type = "html_block"
    opening.nesting = 0
    opening.content = f'<span id="{opening.attrs["id"]}"></span>\n'
    del tokens[n + 1 : n + 3]
    return given or title


def name_headings(tokens: list["Token"], lines: list[int]) -> dict[str, str]:
    """Gives each heading an id, and returns those ids by every name that a link may use for them.

    `lines` has the file's line number for each line of the parsed text.
    """
    headings = []
    as_typed = []  # GitHub and pandoc spell a formula by its LaTeX.
    for n, token in enumerate(tokens):
        if token.type.startswith("heading_") and token.tag == "h1":  # The title is the page's one h1.
            token.tag = "h2"
        if token.type == "heading_open":
            own_name = _take_own_name(tokens[n + 1])
            headings.append((token, own_name, _words(tokens[n + 1])))
            as_typed.append((token, _typed_words(tokens[n + 1])))

    # Sections choose first, so that a smaller heading never takes a section's published address.
    taken = set()
    for token, own_name, words in sorted(headings, key=lambda heading: heading[0].tag != "h2"):
        anchor = slug(own_name) if own_name.startswith("on-") else f"on-{slug(words)}"
        while anchor in taken and token.map:
            anchor = f"{anchor}-{lines[token.map[0]]}"
        taken.add(anchor)
        token.attrs["id"] = anchor

    known = {key_of(own_name): str(token.attrs["id"]) for token, own_name, _ in headings if own_name}
    seen: Counter[str] = Counter()
    for token, _, words in headings:
        key = key_of(words)
        anchor = str(token.attrs["id"])
        known.setdefault(f"{key}{seen[key] or ''}", anchor)  # Others number a heading's repeats from 1.
        known.setdefault(key.lstrip("0123456789"), anchor)  # Pandoc drops a number in front.
        seen[key] += 1
    for token, words in as_typed:
        known.setdefault(key_of(words), str(token.attrs["id"]))
    return known | {str(token.attrs["id"]): str(token.attrs["id"]) for token, _, _ in headings}


def sections_of(html: str) -> list[tuple[str, str]]:
    """For a chapter's contents: the id of each section, and its title as HTML that can stand inside a link."""
    return [(anchor, _NOT_IN_CONTENTS.sub("", title)) for anchor, title in _SECTION.findall(html)]
