"""The cells a piece passes through in a continuous quarter turn (Section 7.4).

Two unit squares can start or stop overlapping only when a corner of one crosses the line of an
edge of the other. Those angles have a closed form, so one test between each pair settles it.
"""

import math
from functools import cache
from itertools import pairwise, product

from .pieces import SHAPES, Cells, Piece, pivot, turned

Point = tuple[float, float]  # (y, x) from the centre of rotation
_TOUCHING = 1e-9


def _contacts(corners_of: Point, edges_of: Point) -> list[float]:
    """Counterclockwise angles that put a corner of one square on an edge line of the other."""
    turning_y, turning_x = corners_of
    still_y, still_x = edges_of
    angles = []
    for dy, dx in product((-0.5, 0.5), repeat=2):
        y, x = turning_y + dy, turning_x + dx
        radius = math.hypot(y, x)
        start = math.atan2(y, x)
        for middle, axis in ((still_x, 0.0), (still_y, math.pi / 2)):
            for line in (middle - 0.5, middle + 0.5):
                if radius and abs(line) <= radius:
                    spread = math.acos(line / radius)
                    angles += [axis + spread - start, axis - spread - start]
    return angles


def _overlap(moving: Point, fixed: Point, angle: float) -> bool:
    """Whether two unit squares overlap once the moving one has turned clockwise by the angle (separating axes)."""
    moving_y, moving_x = moving
    fixed_y, fixed_x = fixed
    cos = math.cos(angle)
    sin = math.sin(angle)
    dy = moving_y * cos - moving_x * sin - fixed_y
    dx = moving_x * cos + moving_y * sin - fixed_x
    reach = (1 + cos + sin) / 2 - _TOUCHING
    return max(abs(dx), abs(dy), abs(dx * cos - dy * sin), abs(dx * sin + dy * cos)) < reach


def _passes(moving: Point, fixed: Point) -> bool:
    if abs(math.hypot(*moving) - math.hypot(*fixed)) > math.sqrt(2):
        return False
    contacts = [-angle for angle in _contacts(moving, fixed)] + _contacts(fixed, moving)
    clockwise = [angle % math.tau for angle in contacts]
    within_turn = [angle for angle in clockwise if angle < math.pi / 2]
    angles = sorted({0.0, math.pi / 2, *within_turn})
    return any(_overlap(moving, fixed, (a + b) / 2) for a, b in pairwise(angles))


@cache  # The geometry is slow, and all of a piece's turns derive from its first.
def swept(piece: Piece, orientation: int) -> Cells:
    """The cells that the piece passes through as it turns clockwise from this orientation, as offsets from its centre.

    A cell that the piece only touches does not count.
    """
    if orientation:
        return turned(piece, swept(piece, 0), orientation)
    y, x = pivot(piece)
    squares = [(r - y, c - x) for r, c in SHAPES[piece][0]]
    offsets = []
    for r, c in product(range(-3, 4), repeat=2):
        if any(_passes(square, (r - y, c - x)) for square in squares):
            offsets.append((r, c))
    return tuple(offsets)
