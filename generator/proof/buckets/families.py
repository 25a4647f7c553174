"""The named configurations of Figure 11: how to build each, and how to recognise it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple

from ...rules.pieces import Cells
from .bucket import Bucket, Cavity, paper_shape


def in_notch(row: int) -> Cells:
    """An LG that fills the notch in this row."""
    return (row, 3), (row, 4), (row, 5), (row + 1, 3)


def _stack(rows: str, first_notch: int = 5) -> Bucket:
    """A bucket from its rows, bottom first."""
    cells = ((r, c) for r, row in enumerate(rows.split(), 1) for c, mark in enumerate(row, 1) if mark == "#")
    return Bucket(paper_shape(first_notch), frozenset(cells))


@dataclass(frozen=True)
class Family:
    """A named family of buckets: one of its `floors`, with an LG hanging in each of `hanging` notches above."""

    name: str
    floors: tuple[Bucket, ...]
    hanging: int = 0

    def notch_row(self, index: int) -> int:
        """The row of the notch with this index. The lowest unfilled notch has index 1."""
        floor = self.floors[0]
        first = len(floor.shape.base) + 1
        if (first, 5) in floor.filled:
            first += 6
        return first + 6 * (index - 1)

    def member(self, floor: int, indices: tuple[int, ...]) -> Bucket:
        return self.floors[floor].with_cells(cell for i in indices for cell in in_notch(self.notch_row(i)))

    def members(self, up_to: int) -> Iterator[tuple[int, tuple[int, ...], Bucket]]:
        for floor in range(len(self.floors)):
            for indices in combinations(range(1, up_to + 1), self.hanging):
                yield floor, indices, self.member(floor, indices)


_UNPREPPED = (_stack(".## " * 4), _stack("##. " * 4))
_I_UP = (_stack("##. " * 4 + "#.. " * 4),)
_UNDERFLAT = (_stack("### " * 4),)
_OVER = "### " * 4 + "##### ### "
_TRIGGER_HAPPY = (_stack(_OVER + "### ### ##."),)
_PLATEAU = ".## " * 4 + ".#### .## .## "
_TALL_PLATEAU = (_stack(_PLATEAU + ".## .##"),)
_UNAPPROACHABLE = (_stack("### ### ### .##", first_notch=6),)

FAMILIES = {
    family.name: family
    for family in (
        Family("unprepped", _UNPREPPED),
        Family("overflat", (_stack(_OVER),)),
        Family("trigger-happy", _TRIGGER_HAPPY),
        Family("tall-plateau", _TALL_PLATEAU),
        Family("underflat", _UNDERFLAT),
        Family("I-UP", _I_UP),
        Family("LG-UP-i", _UNPREPPED, 1),
        Family("I-UP-LG-i", _I_UP, 1),
        Family("LG-UP-{i,j}", _UNPREPPED, 2),
        Family("short-plateau", (_stack(_PLATEAU),)),
        Family("LG-TP-i", _TALL_PLATEAU, 1),
        Family("LG-UF-i", _UNDERFLAT, 1),
        Family("unapproachable", _UNAPPROACHABLE),
        Family("LG-UA-i", _UNAPPROACHABLE, 1),
        Family("LG-UA-{i,j}", _UNAPPROACHABLE, 2),
        Family("LG-OF-1", (_stack(_OVER + "##. .#. .#."),)),
        Family("LG-OF-2", (_stack(_OVER + ".## ..# ..#"),)),
        Family("LG-OF-3", (_stack(_OVER + "### #.."),)),
        Family("LG-OF-4-i", (_stack(_OVER),), 1),
        Family("LG-TH-i", _TRIGGER_HAPPY, 1),
        Family("LG-TH-{i,j}", _TRIGGER_HAPPY, 2),
    )
}


class Name(NamedTuple):
    family: str
    indices: tuple[int, ...] = ()

    def __str__(self) -> str:
        numbers = ",".join(map(str, self.indices))
        if len(self.indices) == 1:
            return self.family.removesuffix("i") + numbers
        return self.family.replace("i,j", numbers)


@cache  # Every bucket that is judged is looked up in one of a few catalogues.
def _catalogue(up_to: int) -> dict[Cavity, Name]:
    names: dict[Cavity, Name] = {}
    for family in FAMILIES.values():
        for _, indices, bucket in family.members(up_to):
            names.setdefault(bucket.form, Name(family.name, indices))
    return names


def name_of(form: Cavity) -> Name | None:
    """The name of a bucket of the paper's shape, at whatever height it stands."""
    return _catalogue(form.top // 6).get(form)
