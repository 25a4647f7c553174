"""The buckets that the search tries, and the floors that it tries in each."""

from collections.abc import Iterator
from functools import reduce
from itertools import product
from operator import and_, or_

from ...verify import Rows

NARROWEST = 2  # columns that are open in every row
HIGHEST_FLOOR = 3


def _turned(period: Rows, rows: int) -> Rows:
    """The same walls, starting this many rows higher."""
    rows %= len(period)
    return period[rows:] + period[:rows]


def walls(period: Rows, first: int, count: int) -> Rows:
    """`count` rows of the empty bucket, starting from row `first` of its period."""
    return (_turned(period, first) * count)[:count]


def periods(width: int, rows: int) -> Iterator[Rows]:
    """Yields each pattern of walls of this width whose shortest period is `rows` rows.

    Each row has one opening, and a straight channel runs through them all.
    """
    openings = [(1 << stop) - (1 << start) for start in range(width) for stop in range(start + NARROWEST, width + 1)]
    for period in map(bytes, product(openings, repeat=rows)):
        has_channel = reduce(and_, period).bit_count() >= NARROWEST
        has_width = reduce(or_, period) == (1 << width) - 1
        # Of the rows at which a period could begin, one is enough. One that repeats sooner ties, and is left out.
        is_first = all(period < _turned(period, n) for n in range(1, rows))
        if has_channel and has_width and is_first:
            yield period


def floors(period: Rows) -> list[Rows]:
    """The floors to try between these walls: every skyline up to HIGHEST_FLOOR, starting at each row of the period.

    Each floor's rows go on to the end of a period.
    """
    width = max(period).bit_length()
    found = set()
    for first, skyline in product(range(len(period)), product(range(HIGHEST_FLOOR + 1), repeat=width)):
        count = HIGHEST_FLOOR + -(first + HIGHEST_FLOOR) % len(period)
        rows = bytearray(walls(period, first, count))
        for column, height in enumerate(skyline):
            for row in range(height):
                rows[row] &= ~(1 << column)
        if all(rows):
            found.add(without_clean_periods(bytes(rows), period))
    return sorted(found, key=lambda floor: (len(floor), floor))


def without_clean_periods(bucket: Rows, period: Rows) -> Rows:
    while bucket.endswith(period):
        bucket = bucket.removesuffix(period)
    return bucket
