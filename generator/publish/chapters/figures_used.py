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
    """By the figure's name."""
    uses = [(name, line, [""]) for name, line, _ in loaded.references()]
    uses += [(name, item["line"], parts) for item in _items(text) for name, parts in _uses(item)]
    used: dict[str, FigureUse] = {}
    for name, line, parts in uses:
        used.setdefault(slug(name), FigureUse(line=line, parts=[]))["parts"] += parts
    return used


def figures_placed(text: Passage) -> dict[str, int]:
    """The figures that `::: figure` blocks show, each with the line of one such block."""
    blocks = [item for item in _items(text) if item["kind"] == "figure"]
    return {slug(figure_and_parts(item["target"])[0]): item["line"] for item in blocks}
