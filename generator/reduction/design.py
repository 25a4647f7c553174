"""What a reduction needs of its gadget: the bucket as it starts, the pieces, a key, and how to play a number."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..rules.pieces import SHAPES, Cells, Piece, moved
from .ending import KEYHOLES

Pieces = tuple[Piece, ...]
INITIATOR = (Piece.I, Piece.LG, Piece.SQ)
FILLER = (Piece.LG, Piece.LS, Piece.LG, Piece.LG, Piece.SQ)
TERMINATOR = (Piece.SQ, Piece.SQ)
CLOSING = "topping off"
TIMER = "timer"


class Drop(NamedTuple):
    """A placement: the piece falls straight, slides `tuck` columns, and ends on `cells` raised by `rise`.

    A positive `tuck` is to the right. If `tuck` is None, no such route gets there, and one must be searched for.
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
    to: int  # the number of the shape in which it leaves the bucket


def _can_leave(ways: Sequence[Stretch], shapes: frozenset[int]) -> bool:
    return any(way.to in shapes for way in ways)


@dataclass(frozen=True, eq=False)
class Plan:
    """For each phase and each shape of bucket, the ways to play it. A bucket starts in shape 0."""

    ways: Mapping[str, Mapping[int, Sequence[Stretch]]]
    _ready: list[frozenset[int]] = field(default_factory=list)

    def ready(self, fillers: int) -> frozenset[int]:
        """The shapes from which this many fillers and the terminator can be played."""
        ready = self._ready
        if not ready:
            ready.append(frozenset(shape for shape, ways in self.ways["terminator"].items() if ways))
        while len(ready) <= fillers and ready[-1] not in ready[:-1]:
            ready.append(self._one_filler_before(ready[-1]))
        if fillers < len(ready):
            return ready[fillers]
        # The sets have begun to repeat.
        cycle_start = ready.index(ready[-1])
        cycle_length = len(ready) - 1 - cycle_start
        return ready[cycle_start + (fillers - cycle_start) % cycle_length]

    def _one_filler_before(self, shapes: frozenset[int]) -> frozenset[int]:
        """The shapes from which a filler can leave one of these."""
        return frozenset(shape for shape, ways in self.ways["filler"].items() if _can_leave(ways, shapes))

    @property
    def covers_every_number(self) -> bool:
        # With more fillers than there are sets of shapes, the sets must repeat.
        self.ready(2 ** len(self.ways["filler"]) + 1)
        ready = [self.ready(a) for a in range(1, len(self._ready) + 1)]
        return all(_can_leave(ways, shapes) for ways in self.ways["initiator"].values() for shapes in ready)

    def number(self, shape: int, a: int) -> Iterator[Stretch]:
        """Yields a way to play the initiator, each of `a` fillers and the terminator, such that the rest can follow."""
        for fillers_left in range(a, -1, -1):
            phase = "initiator" if fillers_left == a else "filler"
            ready = self.ready(fillers_left)
            chosen = next(way for way in self.ways[phase][shape] if way.to in ready)
            yield chosen
            shape = chosen.to
        yield self.ways["terminator"][shape][0]

    @property
    def tucks(self) -> set[int | None]:
        tucks: set[int | None] = set()
        for by_shape in self.ways.values():
            for ways in by_shape.values():
                for way in ways:
                    tucks.update(drop.tuck for drop in way.drops)
        return tucks


@dataclass(frozen=True)
class Design:
    """A gadget as the reduction needs it: its bucket, its sequences of pieces, and a plan for playing them.

    The rows of `base` and `period` run upward, and bit c-1 is an open column c. `filled` is the starting floor, and
    lies within `base`.
    """

    name: str
    base: tuple[int, ...]
    period: tuple[int, ...]
    filled: Cells
    initiator: Pieces
    filler: Pieces
    terminator: Pieces
    closer: Pieces
    plan: Plan

    @cached_property  # Read for every row of every board that is built.
    def width(self) -> int:
        return max(self.base + self.period).bit_length()

    @property
    def start(self) -> tuple[int, ...]:
        """The rows of `base` as the game starts, with the floor's cells filled."""
        rows = []
        for row, open_cells in enumerate(self.base, 1):
            floor = sum(1 << (c - 1) for r, c in self.filled if r == row)
            rows.append(open_cells & ~floor)
        return tuple(rows)

    @property
    def finished_rows(self) -> int:
        for rows_below, open_cells in enumerate(self.start):
            if open_cells:
                return rows_below
        return len(self.start)

    @cached_property  # Read for every pit.
    def pit(self) -> tuple[int, ...]:
        """The rows of the shortest bucket at rest, which the closer fills."""
        rows = self.start[self.finished_rows :]
        while rows[-len(self.period) :] == self.period:
            rows = rows[: -len(self.period)]
        return rows

    def fits_a_pit(self, piece: Piece) -> bool:
        """Whether the piece has a position wholly inside a pit, whether or not it could get there."""
        free = {(r, c) for r, row in enumerate(self.pit) for c in range(self.width) if (row >> c) & 1}
        return any(free.issuperset(moved(shape, r, c)) for shape in SHAPES[piece] for r, c in free)

    def periods(self, target: int) -> int:
        """How many periods a bucket needs over its base, to hold three numbers with this sum and the closer."""
        pieces = target * len(self.filler) + 3 * len(self.initiator + self.terminator) + len(self.closer)
        open_in_base = sum(map(int.bit_count, self.start))
        open_in_period = sum(map(int.bit_count, self.period))
        return (4 * pieces - open_in_base) // open_in_period

    def rows(self, target: int) -> int:
        return len(self.base) + len(self.period) * self.periods(target)

    @property
    def pieces(self) -> set[Piece]:
        return {*self.initiator, *self.filler, *self.terminator, *self.closer}

    @property
    def keys(self) -> list[Piece]:
        return [key for key in KEYHOLES if key not in self.pieces]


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
    name="paper",
    base=(0b111,) * 4,
    period=(0b11111,) + (0b111,) * 5,
    filled=_FLOOR,
    initiator=INITIATOR,
    filler=FILLER,
    terminator=TERMINATOR,
    closer=(Piece.I,),
    plan=_FIGURE_4,
)
