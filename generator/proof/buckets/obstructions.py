"""Detectors for the obstructions of Section 5.2.2, in the paper's bucket. Each marks its cells."""

from collections.abc import Iterator
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ...rules.pieces import Cell, Cells, connected
from .bucket import Bucket, Shape


class Kind(StrEnum):
    """The kinds of obstruction, in the order in which they are offered as the reason why a bucket is unfillable."""

    HOLE = "hole"
    SPURNED = "spurned notch"
    FLOOR_011 = "balconied 011-floored notch"
    FLOOR_110 = "balconied 110-floored notch"
    FLOOR_111 = "balconied 111-floored notch"
    TWO_VERANDA = "balconied 2-veranda"
    VERANDA = "balconied veranda in non-notch rows"
    RECTANGLE = "balconied unfilled sub-notch rectangle"
    FLAT_DISCREPANCY = "balconied flat-bottomed 2/3-ceiling discrepancy"
    NOTCH_DISCREPANCY = "balconied notch-spanning 2/3-ceiling discrepancy"
    UNAPPROACHABLE = "unapproachable"


class Obstruction(NamedTuple):
    kind: Kind
    cells: Cells
    balcony: int | None = None  # its row


_FLOORS = {"011": Kind.FLOOR_011, "110": Kind.FLOOR_110, "111": Kind.FLOOR_111}


@lru_cache(maxsize=256)  # Thousands of buckets share a few shapes and heights.
def _empty_cells(shape: Shape, top: int) -> set[Cell]:
    """The open cells of the empty bucket up to row `top`, and of one row of sky above it."""
    cells = {(r, c) for r in range(1, top + 1) for c in range(1, 6) if shape.is_open(r, c)}
    return cells | {(top + 1, c) for c in (1, 2, 3)}


class Survey:
    """A bucket's open cells, notches and balconies: the terms in which the paper defines its obstructions."""

    def __init__(self, bucket: Bucket) -> None:
        shape = bucket.shape
        top = bucket.height + 3 if bucket.notches is None else shape.top(bucket.notches)
        self.top = top
        self.open = _empty_cells(shape, top) - bucket.filled
        self.notches = [r for r in range(1, top + 1) if (r, 4) in self.open and (r, 5) in self.open]
        self.balconies = [r for r in range(1, bucket.height + 1) if self.pattern(r).count("1") == 2]

    def pattern(self, row: int) -> str:
        return "".join("0" if (row, c) in self.open else "1" for c in (1, 2, 3))

    def balcony_over(self, row: int) -> int | None:
        return next((r for r in self.balconies if r > row), None)

    def ceiling(self, row: int, column: int) -> int:
        """The first filled row above an open cell; top + 2 if the column is open to the sky."""
        while (row, column) in self.open:
            row += 1
        return row

    def floor(self, row: int, column: int) -> int:
        """The first filled row below an open cell."""
        while (row, column) in self.open:
            row -= 1
        return row

    def verandas(self) -> Iterator[tuple[Cells, int, int]]:
        """Yields each covered vertical run of open cells under a balcony.

        With its cells come the balcony's row, and the number of open notch rows that the run spans.
        """
        for row, column in sorted(self.open):
            if column <= 3 and (row - 1, column) not in self.open:
                end = self.ceiling(row, column)
                balcony = self.balcony_over(end - 1)
                if balcony:
                    cells = tuple((r, column) for r in range(row, end))
                    notch_rows = [r for r in range(row, end) if (r, 4) in self.open]
                    yield cells, balcony, len(notch_rows)


def _holes(survey: Survey) -> Iterator[Obstruction]:
    sealed = survey.open - connected([(survey.top + 1, 1)], survey.open)
    if sealed:
        yield Obstruction(Kind.HOLE, tuple(sorted(sealed)))


def _at_notches(survey: Survey) -> Iterator[Obstruction]:
    for n in survey.notches:
        notch = ((n, 4), (n, 5))
        if (n, 2) not in survey.open:
            yield Obstruction(Kind.SPURNED, notch)
        if [survey.pattern(r) for r in (n - 2, n - 1, n)] == ["011", "000", "000"] and (n - 3, 1) not in survey.open:
            yield Obstruction(Kind.UNAPPROACHABLE, ((n - 2, 1), (n - 1, 1), (n - 1, 2), (n - 1, 3)))
        balcony = survey.balcony_over(n)
        if not balcony:
            continue
        floor = _FLOORS.get(survey.pattern(n - 1))
        if floor:
            yield Obstruction(floor, notch, balcony)
        rectangle = []
        for column in (2, 3):
            depth = n - survey.floor(n, column) - 1
            if 1 <= depth <= 3:
                rectangle += [(n - j, column) for j in range(1, depth + 1)]
        if rectangle:
            yield Obstruction(Kind.RECTANGLE, tuple(sorted(rectangle)), balcony)


def _verandas(survey: Survey) -> Iterator[Obstruction]:
    for cells, balcony, notch_rows in survey.verandas():
        if len(cells) == 2:
            yield Obstruction(Kind.TWO_VERANDA, cells, balcony)
        if len(cells) % 4 and not notch_rows:
            yield Obstruction(Kind.VERANDA, cells, balcony)


def _discrepancies(survey: Survey) -> Iterator[Obstruction]:
    def both_open(row: int) -> bool:
        return (row, 2) in survey.open and (row, 3) in survey.open

    for h in range(1, survey.top + 1):
        if not both_open(h) or both_open(h - 1):
            continue
        ceilings = {column: survey.ceiling(h, column) for column in (2, 3)}
        low, high = sorted(ceilings.values())
        balcony = survey.balcony_over(high - 1) or survey.balcony_over(h)
        is_covered = high <= survey.top
        is_uneven = low - h >= 2 and 1 <= high - low <= 3
        if not (balcony and is_covered and is_uneven):
            continue
        cells = tuple(sorted((r, c) for c, end in ceilings.items() for r in range(survey.floor(h, c) + 1, end)))
        if survey.pattern(h - 1)[1:] == "11":
            yield Obstruction(Kind.FLAT_DISCREPANCY, cells, balcony)
        if any(h <= n < low for n in survey.notches):
            yield Obstruction(Kind.NOTCH_DISCREPANCY, cells, balcony)


def obstructions(bucket: Bucket) -> list[Obstruction]:
    """Every obstruction in the bucket, the plainest first."""
    survey = Survey(bucket)
    found = [o for detect in (_holes, _at_notches, _verandas, _discrepancies) for o in detect(survey)]
    return sorted(found, key=lambda o: list(Kind).index(o.kind))
