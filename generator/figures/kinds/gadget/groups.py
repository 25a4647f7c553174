"""The search's configurations, grouped by the families of their buckets."""

from collections.abc import Iterable
from typing import NamedTuple

from ....proof.buckets.bucket import paper_shape
from ....proof.buckets.families import name_of
from ....proof.gadgets.gadget import Gadget
from ....proof.gadgets.search import Configuration, Remainder, Stage, untidiness

MOST_GROUPS = 7
OTHERS = ("other kinds",)

Group = tuple[str, ...]
Links = dict[tuple[int, int], bool]  # from a node to one in the next column, and whether a lasting play goes that way


class Node(NamedTuple):
    """Configurations of one group after one piece, which a diagram shows as one circle or card."""

    group: Group
    members: list[Configuration]
    lasting: bool  # whether its members survive to the last piece


def family(gadget: Gadget, remainder: Remainder) -> str:
    form = gadget.shape.form(remainder.cavity)
    if gadget.shape == paper_shape():
        name = name_of(form)
        if name:
            return name.family
    if any(form == floor.form for floor in gadget.floors):
        return "at rest"
    return "unnamed"


def group(gadget: Gadget, configuration: Configuration) -> Group:
    return tuple(sorted(family(gadget, remainder) for remainder in configuration))


def nodes_of(gadget: Gadget, survivors: Iterable[Configuration], lasting: set[Configuration]) -> list[Node]:
    """Sorts configurations into nodes, by group and by whether they survive to the last piece.

    Surviving nodes come first, and then the tidiest. Past `MOST_GROUPS` nodes, the last ones are merged.
    """

    def rank(configuration: Configuration) -> tuple[object, ...]:
        return configuration not in lasting, untidiness(configuration), configuration

    groups: dict[tuple[Group, bool], list[Configuration]] = {}
    for configuration in sorted(survivors, key=rank):
        groups.setdefault((group(gadget, configuration), configuration in lasting), []).append(configuration)
    nodes = [Node(names, members, lasts) for (names, lasts), members in groups.items()]
    if len(nodes) <= MOST_GROUPS:
        return nodes
    kept = nodes[: MOST_GROUPS - 1]
    merged = nodes[MOST_GROUPS - 1 :]
    others = [member for node in merged for member in node.members]
    return [*kept, Node(OTHERS, others, merged[0].lasting)]


def _node_numbers(nodes: list[Node]) -> dict[Configuration, int]:
    return {member: k for k, node in enumerate(nodes) for member in node.members}


def links_of(stage: Stage, left: list[Node], right: list[Node], lasting: set[Configuration]) -> Links:
    """The links from the nodes before a stage's piece (`left`) to the nodes after it (`right`)."""
    on_left = _node_numbers(left)
    on_right = _node_numbers(right)
    links: Links = {}
    for before, after in sorted(stage.edges):
        link = (on_left[before], on_right[after])
        links[link] = links.get(link, False) or after in lasting
    return links
