"""Which figures a chapter places, lists, links to or quotes."""

import re
from collections.abc import Iterator

from ...draw.mathematics import quoting
from ...spec.files.source import slug
from ...spec.load import Loaded
from ..record import FigureUse, Item, Passage

STILL = "still"  # among a figure's parts: leave out the player
BARE = "bare"  # among them: leave off all remarks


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
            yield name, [part for part in parts if part not in (STILL, BARE)] or [""]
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


def _use(item: Item, parts: list[str]) -> FigureUse:
    if item["kind"] != "figure":
        return FigureUse(item["line"], tuple(parts))
    is_bare = BARE in figure_and_parts(item["target"])[1]
    return FigureUse(item["line"], tuple(parts), is_bare=is_bare, is_in_full=not is_bare)


def figures_used(text: Passage, loaded: Loaded) -> dict[str, FigureUse]:
    """How a chapter's text and keys, or a site spec's keys, use each figure, by its name."""
    uses = [(name, FigureUse(line, ("",), is_listed=True)) for name, line in loaded.references()]
    uses += [(slug(name), _use(item, parts)) for item in _items(text) for name, parts in _uses(item)]
    used: dict[str, FigureUse] = {}
    for name, use in uses:
        used[name] = used.get(name, use).together_with(use)
    return used
