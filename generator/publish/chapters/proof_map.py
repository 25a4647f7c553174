"""The map of a proof: each statement above those that use it."""

from collections import Counter
from graphlib import TopologicalSorter
from statistics import fmean
from textwrap import wrap
from typing import NamedTuple

from .book import Book, Statement
from .standing import Standing

WIDTH = 124  # of a box
HEIGHT = 66
ACROSS = 136  # from one box to the next
DOWN = 104
MOST_IN_A_ROW = 7
SWEEPS = 12


class Node(NamedTuple):
    statement: Statement
    standing: Standing
    x: float
    y: float
    lines: list[str]


class Map(NamedTuple):
    nodes: list[Node]
    edges: list[tuple[str, str, str]]  # what is used, what uses it, and an SVG path
    width: float
    height: float


def _users(uses: dict[str, list[str]]) -> dict[str, list[str]]:
    users: dict[str, list[str]] = {key: [] for key in uses}
    for user, used in uses.items():
        for key in used:
            users[key].append(user)
    return users


def _rows(uses: dict[str, list[str]]) -> list[list[str]]:
    """Each statement as low as its users allow, so that it stands near them."""
    users = _users(uses)
    depth: dict[str, int] = {}
    taken: Counter[int] = Counter()
    full_up_to: dict[int, int] = {}  # from a level, one above it such that all between are full
    for key in TopologicalSorter(users).static_order():
        lowest = max((depth[user] + 1 for user in users[key]), default=0)
        level = full_up_to.get(lowest, lowest)
        while taken[level] >= MOST_IN_A_ROW:
            level += 1
        full_up_to[lowest] = level
        taken[level] += 1
        depth[key] = level
    rows: list[list[str]] = [[] for _ in range(max(depth.values()) + 1)]
    for key in uses:
        rows[depth[key]].append(key)
    return rows[::-1]


def _columns(rows: list[list[str]], uses: dict[str, list[str]]) -> dict[str, float]:
    """Each statement moves towards the mean of its neighbours, which untangles most edges."""
    users = _users(uses)
    near = {key: uses[key] + users[key] for key in uses}
    column = {key: n - (len(row) - 1) / 2 for row in rows for n, key in enumerate(row)}
    for row in (rows + rows[::-1]) * SWEEPS:
        wanted = {key: fmean(column[other] for other in near[key]) for key in row}
        room = (MOST_IN_A_ROW - len(row)) / 2
        middle = max(-room, min(room, fmean(wanted.values())))
        column |= {key: middle + n - (len(row) - 1) / 2 for n, key in enumerate(sorted(row, key=wanted.__getitem__))}
    return column


def _curve(above: Node, below: Node) -> str:
    x0, y0 = above.x + WIDTH / 2, above.y + HEIGHT
    x1, y1 = below.x + WIDTH / 2, below.y
    return f"M{x0} {y0}C{x0} {y0 + 30} {x1} {y1 - 30} {x1} {y1}"


def proof_map(book: Book) -> Map | None:
    """Statements that neither use another nor are used are left off."""
    used = {key for statement in book.statements.values() if statement.id in book.standings for key in statement.uses}
    uses = {key: s.uses for key, s in book.statements.items() if key in book.standings and (s.uses or key in used)}
    if not uses:
        return None
    rows = _rows(uses)
    column = _columns(rows, uses)
    leftmost = min(column.values())
    nodes = {}
    for n, row in enumerate(rows):
        for key in row:
            statement = book.statements[key]
            x = round((column[key] - leftmost) * ACROSS + 2)
            lines = wrap(statement.title, 18, max_lines=3, placeholder="…")
            nodes[key] = Node(statement, book.standings[key], x, n * DOWN + 2, lines)
    edges = [(used, key, _curve(nodes[used], node)) for key, node in nodes.items() for used in uses[key]]
    width = max(node.x for node in nodes.values()) + WIDTH + 2
    return Map(list(nodes.values()), edges, width, (len(rows) - 1) * DOWN + HEIGHT + 4)
