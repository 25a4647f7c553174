"""What a reduction needs of its gadget: the bucket as it starts, the pieces, a key, and how to play a number."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..rules.pieces import Cells, Piece, moved

Pieces = tuple[Piece, ...]
INITIATOR = (Piece.I, Piece.LG, Piece.SQ)
FILLER = (Piece.LG, Piece.LS, Piece.LG, Piece.LG, Piece.SQ)
TERMINATOR = (Piece.SQ, Piece.SQ)
CLOSING = "topping off"

# Where each key sits in a lock, with the lock's top row as row 0, in order of preference.
# The I's lock is a plain well. A snake's head stays outside.
KEYHOLES: dict[Piece, Cells] = {
    Piece.I: ((-3, 1), (-2, 1), (-1, 1), (0, 1)),
    Piece.RG: ((-1, 1), (0, 1), (0, 2), (0, 3)),
    Piece.T: ((-1, 2), (0, 1), (0, 2), (0, 3)),
    Piece.LG: ((-1, 3), (0, 1), (0, 2), (0, 3)),
    Piece.SQ: ((-1, 1), (-1, 2), (0, 1), (0, 2)),
    Piece.RS: ((-1, 2), (0, 1), (0, 2), (1, 1)),
    Piece.LS: ((-1, 2), (0, 2), (0, 3), (1, 3)),
}


class Drop(NamedTuple):
    """A placement: the piece falls straight, slides `tuck` columns, and ends on `cells` raised by `rise`.

    If `tuck` is None, no such route gets there, and one must be searched for.
    """

    piece: Piece
    cells: Cells
    tuck: int | None = 0
    rise: int = 0

    @property
    def target(self) -> tuple[Piece, Cells]:
        return self.piece, moved(self.cells, self.rise)


class Stretch(NamedTuple):
    """One way to play a phase. Row 1 is the bucket's lowest unfinished one, and `rise` rows get finished."""

    drops: tuple[Drop, ...]
    rise: int
    to: int  # the shape that it leaves


@dataclass(frozen=True, eq=False)
class Plan:
    """For each phase and each shape of bucket, the ways to play it. A bucket starts in shape 0."""

    ways: Mapping[str, Mapping[int, Sequence[Stretch]]]
    _ready: list[frozenset[int]] = field(default_factory=list)

    def ready(self, fillers: int) -> frozenset[int]:
        """The shapes from which this many fillers and the terminator can be played."""
        ready = self._ready
        if not ready:
            ready.append(frozenset(shape for shape, some in self.ways["terminator"].items() if some))
        while len(ready) <= fillers and ready[-1] not in ready[:-1]:
            ready.append(
                frozenset(s for s, some in self.ways["filler"].items() if any(w.to in ready[-1] for w in some))
            )
        if fillers >= len(ready):  # The sets have begun to repeat.
            first = ready.index(ready[-1])
            fillers = first + (fillers - first) % (len(ready) - 1 - first)
        return ready[fillers]

    @property
    def covers_every_number(self) -> bool:
        self.ready(2 ** len(self.ways["filler"]) + 1)
        ready = [self.ready(a) for a in range(1, len(self._ready) + 1)]
        return all(
            any(way.to in shapes for way in some) for some in self.ways["initiator"].values() for shapes in ready
        )

    def number(self, shape: int, a: int) -> Iterator[Stretch]:
        for left in range(a, -1, -1):
            ready = self.ready(left)
            yield (way := next(w for w in self.ways["initiator" if left == a else "filler"][shape] if w.to in ready))
            shape = way.to
        yield self.ways["terminator"][shape][0]

    @property
    def tucks(self) -> set[int | None]:
        return {drop.tuck for by in self.ways.values() for some in by.values() for way in some for drop in way.drops}


@dataclass(frozen=True)
class Design:
    """Rows run upward, and bit c-1 is an open column c. `filled` lies within `base`."""

    name: str
    base: tuple[int, ...]
    period: tuple[int, ...]
    filled: Cells
    initiator: Pieces
    filler: Pieces
    terminator: Pieces
    closer: Pieces
    plan: Plan

    @cached_property
    def width(self) -> int:
        return max(self.base + self.period).bit_length()

    @cached_property
    def start(self) -> tuple[int, ...]:
        """The base, with the floor in it."""
        return tuple(row & ~sum(1 << c - 1 for at, c in self.filled if at == r) for r, row in enumerate(self.base, 1))

    @property
    def finished_rows(self) -> int:
        return next((r for r, row in enumerate(self.start) if row), len(self.start))

    def periods(self, target: int) -> int:
        """How many a bucket needs over its base, to hold three numbers with this sum and the closer."""
        pieces = target * len(self.filler) + 3 * len(self.initiator + self.terminator) + len(self.closer)
        return (4 * pieces - sum(map(int.bit_count, self.start))) // sum(map(int.bit_count, self.period))

    def rows(self, target: int) -> int:
        return len(self.base) + len(self.period) * self.periods(target)

    @property
    def keys(self) -> list[Piece]:
        return [key for key in KEYHOLES if key not in self.initiator + self.filler + self.terminator + self.closer]


# Figure 4. Shape 0 is unprepped, and shape 1 is overflat.
_I = Drop(Piece.I, ((1, 3), (2, 3), (3, 3), (4, 3)))
_INTO_NOTCH = (
    Drop(Piece.LG, ((5, 3), (5, 4), (5, 5), (6, 3)), tuck=2),
    Drop(Piece.SQ, ((5, 1), (5, 2), (6, 1), (6, 2))),
)
_UP_TO_NOTCH = (
    Drop(Piece.LG, ((1, 1), (1, 2), (1, 3), (2, 1))),
    Drop(Piece.LS, ((2, 2), (2, 3), (3, 1), (3, 2))),
    Drop(Piece.LG, ((3, 3), (4, 1), (4, 2), (4, 3))),
)
_SQUARES = tuple(Drop(Piece.SQ, ((r, 1), (r, 2), (r + 1, 1), (r + 1, 2))) for r in (1, 3))
_FIGURE_4 = Plan(
    {
        "initiator": {0: [Stretch((_I, *_INTO_NOTCH), 6, 1)]},
        "filler": {1: [Stretch((*_UP_TO_NOTCH, *_INTO_NOTCH), 6, 1)]},
        "terminator": {1: [Stretch(_SQUARES, 0, 0)]},
        CLOSING: {0: [Stretch((_I,), 4, 0)]},
    }
)
_FLOOR = tuple((r, c) for r in range(1, 5) for c in (1, 2))
PAPERS = Design(
    "paper", (0b111,) * 4, (0b11111,) + (0b111,) * 5, _FLOOR, INITIATOR, FILLER, TERMINATOR, (Piece.I,), _FIGURE_4
)
