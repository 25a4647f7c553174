"""What is known of a file's specs before they are validated. It is quick to read, and is cached."""

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ...errors import SpecError
from .source import Source, slug

if TYPE_CHECKING:
    from .document import Document

UNREADABLE = ""  # the kind of a file that is not valid YAML
NO_KIND = "?"  # the kind of YAML that does not name one
OWN_NUMBERS = "instance"  # as a slide's figure: the game of the deck's numbers
_KEPT = ("kind", "name", "macros", "slides", "random", "numbers", "seed", "draft", "homework")
_NAMES_A_FIGURE = re.compile(r"(?:\bfigure\}?[ :]+|\{\{ *|\b(?:figures|embed)/)([\w-]+)")


@dataclass(frozen=True)
class Outline:
    name: str
    kind: str
    line: int = 1
    keys: dict[str, Any] = field(default_factory=dict)  # those of _KEPT, as typed
    # The figures that a deck's slides show or a chapter's text seems to name, each with the first line that does.
    figures: dict[str, int] = field(default_factory=dict)

    def says(self, key: str) -> bool:
        return str(self.keys.get(key)).lower() in ("true", "yes", "on", "t", "y", "1")  # as pydantic reads truth

    @property
    def is_a_text(self) -> bool:
        """Whether it is a chapter or a site spec, and so has no figure of its own."""
        return self.kind in ("chapter", "site")

    @property
    def is_random(self) -> bool:
        return "random" in self.keys

    @property
    def images(self) -> list[str]:
        """The files that a deck's slides show, each once."""
        return list(dict.fromkeys(str(slide["image"]) for _, slide in _slides(self.keys) if slide.get("image")))


def _slides(data: dict[str, Any]) -> list[tuple[int, dict[str, Any]]]:
    slides = data.get("slides")
    return [(n, slide) for n, slide in enumerate(slides) if isinstance(slide, dict)] if isinstance(slides, list) else []


def _on_slides(data: dict[str, Any], document: "Document") -> dict[str, int]:
    lines: dict[str, int] = {}
    for n, slide in _slides(data):
        name = slide.get("figure")
        if name and not (name == OWN_NUMBERS and data.get("numbers")):
            lines.setdefault(slug(str(name)), document.problem(("slides", n, "figure")).line)
    return lines


def _in_text(data: dict[str, Any], body: str) -> dict[str, int]:
    listed = re.findall(r"[\w-]+", str(data.get("figures") or ""))
    lines = dict.fromkeys(map(slug, listed), 1)
    for number, line in enumerate(body.split("\n"), 1):
        for name in _NAMES_A_FIGURE.findall(line):
            lines.setdefault(slug(name), number)
    return lines


def outlines_of(source: Source) -> list[Outline]:
    """One outline for each of a file's documents. A file that is empty or cannot be read has one too."""
    from .document import documents
    from .front_matter import empty

    try:
        text, body = source.spec_and_body()
        found = documents(source.label, text) or [empty(source.label)]
    except SpecError:
        return [Outline(source.name_of("", 1, 1), UNREADABLE)]
    outlines = []
    for number, document in enumerate(found, 1):
        typed = document.data()
        data = typed if isinstance(typed, dict) else {}
        name = source.name_of(str(data.get("name") or ""), number, len(found))
        keys = {key: data[key] for key in _KEPT if key in data}
        if source.is_markdown:
            outlines.append(Outline(name, "chapter", document.root.line, keys, _in_text(data, body)))
        else:
            kind = slug(str(data["kind"])) if "kind" in data else NO_KIND
            outlines.append(Outline(name, kind, document.root.line, keys, _on_slides(data, document)))
    return outlines
