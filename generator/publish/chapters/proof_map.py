"""The map of a proof: each statement above those that use it.

Lines bend only between rows. Through a row they run straight, in a lane of their own, so none passes behind a box.
"""

from collections import Counter
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import fmean
from textwrap import wrap
from typing import NamedTuple

from ...draw.layout import spread
from .book import Book, Statement
from .standing import Standing

WIDTH = 124  # of a box
HEIGHT = 66
GAP = 12  # beside a box or a lane
DOWN = 108
MOST_IN_A_ROW = 6
MOST_ROWS_SPANNED = 30  # by a line that is drawn
SWEEPS = 12

Uses = dict[str, list[str]]
Stop = tuple[str, int]  # a statement and a row: its box, or the lane that its lines take through a later row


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


def _direct(uses: Uses) -> Uses:
    """The graph of uses without the edges that longer paths imply: its transitive reduction."""
    bit = {key: 1 << n for n, key in enumerate(uses)}
    rests_on: dict[str, int] = {}
    direct = {}
    for key in TopologicalSorter(uses).static_order():
        indirectly = 0
        for used in uses[key]:
            indirectly |= rests_on[used]
        direct[key] = [used for used in uses[key] if not indirectly & bit[used]]
        rests_on[key] = indirectly | sum(bit[used] for used in direct[key])
    return {key: direct[key] for key in uses}


def _row_numbers(uses: Uses) -> dict[str, int]:
    """The map's row for each statement, from 0 at the top. Each is as low as it can be above those that use it."""
    users: Uses = {key: [] for key in uses}
    for user, used in uses.items():
        for key in used:
            users[key].append(user)
    levels: dict[str, int] = {}
    taken: Counter[int] = Counter()
    full_up_to: dict[int, int] = {}  # from a level, one above it such that all between are full
    for key in TopologicalSorter(users).static_order():
        lowest = max((levels[user] + 1 for user in users[key]), default=0)
        level = full_up_to.get(lowest, lowest)
        while taken[level] >= MOST_IN_A_ROW:
            level += 1
        full_up_to[lowest] = level
        taken[level] += 1
        levels[key] = level
    highest = max(levels.values())
    return {key: highest - levels[key] for key in uses}


def _middles(routes: list[list[Stop]], row_of: dict[str, int]) -> dict[Stop, float]:
    """The x of the centre of each box and lane. Moving each towards its neighbours' mean untangles most lines."""
    near: dict[Stop, dict[Stop, None]] = {box: {} for box in row_of.items()}
    for route in routes:
        for above, below in pairwise(route):
            near.setdefault(above, {})[below] = None
            near.setdefault(below, {})[above] = None
    rows: list[list[Stop]] = [[] for _ in range(max(row_of.values()) + 1)]
    for key, row in near:
        rows[row].append((key, row))
    middles = dict.fromkeys(near, 0.0)
    half_width = MOST_IN_A_ROW * (WIDTH + GAP) / 2 + 3 * GAP
    for stops in (rows + rows[::-1]) * SWEEPS:
        wanted = {stop: fmean([middles[other] for other in near[stop]] or [0]) for stop in stops}
        stops.sort(key=wanted.__getitem__)
        widths = [WIDTH if row_of[key] == row else 0.0 for key, row in stops]
        room = half_width - WIDTH / 2
        places = spread([max(-room, min(room, wanted[stop])) for stop in stops], widths, GAP)
        # A row that runs off one side is moved back, as far as the other allows.
        too_far = (max(0, places[-1] - room) + min(0, places[0] + room)) / (
            2 if places[-1] - places[0] > 2 * room else 1
        )
        middles.update((stop, place - too_far) for stop, place in zip(stops, places, strict=True))
    return middles


def _line(route: list[Stop], x_of: dict[Stop, int]) -> str:
    _, first_row = route[0]
    path = f"M{x_of[route[0]]} {first_row * DOWN + 2 + HEIGHT}"
    for above, below in pairwise(route):
        top = below[1] * DOWN + 2
        halfway = top - (DOWN - HEIGHT) // 2
        path += f"C{x_of[above]} {halfway} {x_of[below]} {halfway} {x_of[below]} {top}"
        if below != route[-1]:
            path += f"v{HEIGHT}"
    return path


def proof_map(book: Book) -> Map | None:
    """Lays out the map of which statements use which, leaving off isolated ones. None if no statement uses another."""
    used = {key for statement in book.statements.values() if statement.id in book.standings for key in statement.uses}
    uses = {key: s.uses for key, s in book.statements.items() if key in book.standings and (s.uses or key in used)}
    if not uses:
        return None
    uses = _direct(uses)
    row_of = _row_numbers(uses)
    routes = {}
    for user, all_used in uses.items():
        for key in all_used:
            if row_of[user] - row_of[key] <= MOST_ROWS_SPANNED:
                routes[key, user] = [*((key, row) for row in range(row_of[key], row_of[user])), (user, row_of[user])]
    middles = _middles(list(routes.values()), row_of)
    left = min(middles.values()) - WIDTH / 2 - 4
    x_of = {stop: round(middle - left) for stop, middle in middles.items()}
    nodes = []
    for key, row in sorted(row_of.items(), key=lambda box: box[1]):
        statement = book.statements[key]
        lines = wrap(statement.title, 18, max_lines=3, placeholder="…")
        nodes.append(Node(statement, book.standings[key], x_of[key, row] - WIDTH // 2, row * DOWN + 2, lines))
    edges = [(key, user, _line(route, x_of)) for (key, user), route in routes.items()]
    return Map(nodes, edges, max(x_of.values()) + WIDTH // 2 + 4, max(row_of.values()) * DOWN + HEIGHT + 4)
