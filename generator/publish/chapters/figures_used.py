"""Which figures a chapter places, lists, links to or quotes."""

import re
from collections.abc import Iterator

from ...draw.mathematics import quoting
from ...spec.load import Loaded
from ...spec.source import slug
from ..record import FigureUse, Item, Passage

STILL = "still"  # among a figure's parts: leave out the player


def figure_and_parts(target: str) -> tuple[str, list[str]]:
    """The names that follow `::: figure`."""
    name, *parts = re.split(r"[\s,]+", target.lower())
    return name, parts


def _items(passage: Passage) -> Iterator[Item]:
    for part in passage:
        if not isinstance(part, str):
            yield part
            yield from _items(part["encloses"])


def _uses(item: Item) -> Iterator[tuple[str, list[str]]]:
    """Each figure that the item names, with the parts that it shows."""
    target = item["target"]
    match item["kind"]:
        case "figure":
            name, parts = figure_and_parts(target)
            yield name, [part for part in parts if part != STILL] or [""]
        case "certificate":
            yield target, []
        case "reference" if target.partition(":")[0].strip() == "figure":
            yield target.partition(":")[2], [""]
        case "link" if page := re.match(r"/?(?:figures|embed)/([\w-]+)", target):
            yield page[1], [""]
        case "image" if page := re.match(r"/?figures/([\w-]+)(?:/([\w-]+)\.)?", target):
            yield page[1], [page[2] or ""]
        case "result":
            yield target.partition(".")[0], []
        case "formula" | "display":
            yield from ((result.partition(".")[0], []) for result in quoting.RESULT.findall(target))


def figures_used(text: Passage, loaded: Loaded) -> dict[str, FigureUse]:
    """How a chapter's text and keys, or a site spec's keys, use each figure, by its name."""
    uses = [(name, FigureUse(line, ("",), is_listed=True)) for name, line in loaded.references()]
    for item in _items(text):
        is_placed = item["kind"] == "figure"
        uses += [(slug(name), FigureUse(item["line"], tuple(parts), is_placed)) for name, parts in _uses(item)]
    used: dict[str, FigureUse] = {}
    for name, use in uses:
        first = used.get(name, use)
        parts = tuple(sorted({*first.parts, *use.parts}))
        used[name] = FigureUse(first.line, parts, first.is_placed or use.is_placed, first.is_listed or use.is_listed)
    return used
