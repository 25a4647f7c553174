"""The game of a valve: bottles whose necks are plugged, with two kinds of piece and no lock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..rules.moves import TURNING_ROOM, Trajectory
from ..rules.objectives import Objective
from ..rules.pieces import Cells, Piece, moved
from ..rules.referee import Referee
from ..verify_valve import CHANNEL, STEP, Checked, Filling, Rows, Valve, cell_list
from .design import Drop
from .game import NARROWEST, Band, Columns, Count, Game, Run
from .partition import Instance
from .routing import nearby_trajectory

LOADS = "loads"


class Stack(NamedTuple):
    """How loads pile up in a channel, whose first column is 0: a round of drops fills `rows` more rows."""

    rows: int
    drops: tuple[Cells, ...]

    def rise(self, loads: int) -> int:
        """The rows under the round that comes after so many loads."""
        return loads // len(self.drops) * self.rows

    def full_rows(self, loads: int) -> int:
        return self.rise(loads) + loads % len(self.drops)  # The first gun of a pair fills one row.


STACKS = {
    Piece.I: Stack(4, (((1, 0), (2, 0), (3, 0), (4, 0)),)),
    Piece.SQ: Stack(2, (((1, 0), (1, 1), (2, 0), (2, 1)),)),
    Piece.LS: Stack(2, (((1, 0), (2, 0), (2, 1), (3, 1)),)),
    Piece.RS: Stack(2, (((1, 1), (2, 0), (2, 1), (3, 0)),)),
    Piece.LG: Stack(4, (((1, 0), (1, 1), (2, 1), (3, 1)), ((2, 0), (3, 0), (4, 0), (4, 1)))),
    Piece.RG: Stack(4, (((1, 0), (1, 1), (2, 0), (3, 0)), ((2, 1), (3, 1), (4, 0), (4, 1)))),
}


class Tier(NamedTuple):
    """A layer, or the foot, in the neck of every bottle."""

    rows: Rows
    in_pilot: Rows
    filling: Filling
    under: int  # rows of the neck
    pilot: tuple[int, ...]  # its place, if it has one


def open_columns(row: int) -> list[int]:
    """The open cells in a row of a valve, from 0 for the channel's first column."""
    return [bit - CHANNEL for bit in range(row.bit_length()) if row >> bit & 1]


def columns_of(valve: Valve) -> Columns:
    """The leftmost and the rightmost column that any row of the valve has open."""
    found = open_columns(valve.columns)
    return found[0], found[-1]


def _stages(filling: Filling) -> list[list[Drop]]:
    tuck = None if filling.slides else 0
    return [[Drop(Piece(step.piece), tuple(cell_list(step.cells)), tuck) for step in stage] for stage in filling.stages]


def _pieces(stage: Sequence[Drop]) -> tuple[Piece, ...]:
    return tuple(drop.piece for drop in stage)


@dataclass(frozen=True, kw_only=True)
class Bottles(Game):
    """A bottle for each triple, and then two places for pilots if the valve has them."""

    described = "a valve"
    objectives = (Objective.CLEARED_ROWS,)

    name: str
    checked: Checked

    @property
    def valve(self) -> Valve:
        return self.checked.valve

    @property
    def load(self) -> Piece:
        """Before mirroring."""
        return Piece(self.valve.load)

    @property
    def stack(self) -> Stack:
        return STACKS[self.load]

    @cached_property  # Read for every piece.
    def tiers(self) -> list[Tier]:
        """In the order in which they are filled: a layer for each number from the top down, and then the tail."""
        valve = self.valve
        shapes = [(rows, rows, filling) for rows, filling in zip(valve.layers, self.checked.layers, strict=True)]
        foot = [(valve.foot, valve.foot_to_fill, self.checked.foot)] if valve.foot else []
        layers = len(self.instance.numbers) + valve.has_layer_for_zero
        tiers = []
        under = 0
        for n, (rows, in_pilot, filling) in enumerate([*foot, *(shapes[k % len(shapes)] for k in range(layers))]):
            tiers.append(Tier(rows, in_pilot, filling, under, (self.s + n % 2,) if valve.has_pilots else ()))
            under += len(rows)
        return tiers[::-1]

    @property
    def copies(self) -> int:
        """Of each layer: one in each bottle, and any pilot."""
        return self.s + self.valve.has_pilots

    @cached_property  # Read for every run.
    def unit(self) -> int:
        """How many loads stand for 1: more than all the fillings have, and a whole number of rounds."""
        in_one_copy = sum(sum(map(len, tier.filling.stages)) - tier.filling.gates for tier in self.tiers)
        in_a_round = len(self.stack.drops)
        return (in_one_copy * self.copies // in_a_round + 1) * in_a_round

    @property
    def body(self) -> int:
        """The rows of a body."""
        return self.stack.rise(self.target * self.unit)

    @cached_property  # Read for every cell that is looked up.
    def pitch(self) -> int:
        left, right = columns_of(self.valve)
        return right - left + 2

    @cached_property  # Read for every cell that is looked up.
    def _first_channel(self) -> int:
        left, _ = columns_of(self.valve)
        return 1 - left

    def channel(self, place: int) -> int:
        """The first column of a place's channel, before mirroring."""
        return self.pitch * place + self._first_channel

    @property
    def places(self) -> int:
        return self.s + 2 * self.valve.has_pilots

    @property
    def width(self) -> int:
        return max(self.pitch * self.places, NARROWEST)

    @property
    def top(self) -> int:
        return self.body + self.tiers[0].under + len(self.tiers[0].rows)

    def columns_of_note(self) -> list[Columns]:
        return [((self.s - 1) * self.pitch + 1, self.width)]

    def _open_in(self, row: int, places: Sequence[int]) -> list[int]:
        own = open_columns(row)
        return [self.channel(place) + c for place in places for c in own]

    @cached_property  # Read for every cell that is looked up.
    def bands(self) -> tuple[Band, ...]:
        bottles = range(self.s)
        channel = self.valve.channel
        lowest = channel - (1 << (CHANNEL + STEP[self.load])) if self.load in STEP else channel
        neck = [
            self.row_without(self._open_in(row, bottles) + self._open_in(in_pilot, tier.pilot))
            for tier in reversed(self.tiers)
            for row, in_pilot in zip(tier.rows, tier.in_pilot, strict=True)
        ]
        floor, shaft = ((self.row_without(self._open_in(row, bottles)),) for row in (lowest, channel))
        return Band(floor), Band(shaft, self.body - 1), Band(tuple(neck))

    @cached_property  # Read whenever the pieces are counted or listed.
    def runs(self) -> tuple[Run, ...]:
        numbers = self.instance.numbers
        runs = []
        for n, (a, tier) in enumerate(zip(numbers, self.tiers, strict=False)):
            first, *later = map(_pieces, _stages(tier.filling))
            runs += [
                Run("plugs", first, self.copies - 1, n),
                Run(LOADS, (self.load,), a * self.unit, n),
                Run("last plug", first, 1, n),
                *(Run(f"stage {k}", stage, self.copies, n) for k, stage in enumerate(later, 2)),
            ]
        for tier in self.tiers[len(numbers) :]:
            phase = "foot" if self.valve.foot and not tier.under else "layer for 0"
            runs += [Run(phase, _pieces(stage), self.copies) for stage in _stages(tier.filling)]
        return tuple(self.as_played(run) for run in runs if run.repeat)

    @property
    def tucks(self) -> set[int | None]:
        return {None if filling.slides else 0 for filling in (*self.checked.layers, self.checked.foot)}

    def route(self, drop: Drop, referee: Referee) -> Trajectory:
        return nearby_trajectory(drop, referee, self.pitch)

    def drops(self, buckets: Sequence[int]) -> Iterator[Drop]:
        loads = [0] * self.s
        for n in range(len(self.tiers)):
            yield from self.drops_of_tier(n, buckets[n] if n < len(buckets) else self.s - 1, loads)

    def drops_of_tier(self, n: int, bottle: int, loads: list[int]) -> Iterator[Drop]:
        """The n-th tier's pieces, with its number's loads going into one bottle. It adds those to `loads`."""
        tier = self.tiers[n]
        first, *later = _stages(tier.filling)
        others = [*tier.pilot, *(place for place in range(self.s) if place != bottle)]

        def played(stage: list[Drop], places: Sequence[int]) -> Iterator[Drop]:
            # A body's rows clear as soon as every bottle has filled them.
            rise = self.body - self.stack.full_rows(min(loads)) + tier.under
            for place in places:
                yield from (self.on_board(drop, self.channel(place))._replace(rise=rise) for drop in stage)

        yield from played(first, others)
        if n < len(self.instance.numbers):
            yield from self._load_drops(self.instance.numbers[n] * self.unit, bottle, loads)
        yield from played(first, [bottle])
        for stage in later:
            yield from played(stage, [*others, bottle])

    def _load_drops(self, count: int, bottle: int, loads: list[int]) -> Iterator[Drop]:
        stack = self.stack
        in_a_round = [self.on_board(Drop(self.load, moved(cells, 0, self.channel(bottle)))) for cells in stack.drops]
        elsewhere = min((held for place, held in enumerate(loads) if place != bottle), default=loads[bottle] + count)
        for held in range(loads[bottle], loads[bottle] + count):
            piece, cells, _, _ = in_a_round[held % len(in_a_round)]
            yield Drop(piece, cells, 0, stack.rise(held) - stack.full_rows(min(held, elsewhere)))
        loads[bottle] += count

    def counts(self) -> list[Count]:
        filled = sum(repeat * row.bit_count() for rows, repeat in self.bands for row in rows)
        return [
            Count("", "open cells", "the cells of the pieces", 4 * self.piece_count, self.width * self.top - filled)
        ]


def bottled(
    instance: Instance, name: str, checked: Checked, mirror: bool = False, staging: int | None = None
) -> Bottles:
    """The game that encodes the instance with a valve that has passed its check."""
    return Bottles(instance=instance, staging=staging or TURNING_ROOM, mirror=mirror, name=name, checked=checked)
