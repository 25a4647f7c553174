"""What every game that encodes an instance offers, whether a lock, a timer or valves keep the player honest."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

from ..rules.board import Board
from ..rules.moves import Trajectory
from ..rules.objectives import Objective
from ..rules.pieces import MIRROR, Cell, Cells, Piece
from ..rules.referee import Referee
from .design import Drop
from .partition import Instance

NARROWEST = 7  # columns in which a new I can turn under every model
Columns = tuple[int, int]  # the first and the last


class Band(NamedTuple):
    """A group of rows, bottom first, that occurs `repeat` times in succession on the board."""

    rows: tuple[int, ...]
    repeat: int = 1


class Run(NamedTuple):
    """A group of pieces that comes `repeat` times in succession. `number` is the index of the number it encodes."""

    phase: str
    pieces: tuple[Piece, ...]
    repeat: int = 1
    number: int | None = None

    @property
    def length(self) -> int:
        return len(self.pieces) * self.repeat


class Count(NamedTuple):
    statement: str
    what: str
    formula: str
    expected: int
    counted: int


@dataclass(frozen=True, kw_only=True)
class Game(ABC):
    """The board and the sequence of pieces for a 3-Partition instance, run-length encoded, and the honest play.

    From the left, the board has a place for each of the s triples, and then any others. `reservoir` is the number of
    rows in the reservoir of Figure 9(b), or 0 for none.
    """

    described: ClassVar[str]  # what keeps the player honest, in a phrase
    objectives: ClassVar[tuple[Objective, ...]]  # those for which it is proved to be a reduction

    instance: Instance
    staging: int
    mirror: bool = False
    reservoir: int = 0

    @property
    @abstractmethod
    def pitch(self) -> int:
        """The width of one place, together with the wall on its right."""

    @property
    @abstractmethod
    def places(self) -> int:
        """How many there are, not counting a lock."""

    @property
    @abstractmethod
    def width(self) -> int: ...

    @property
    @abstractmethod
    def top(self) -> int:
        """The number of rows on the board at the start."""

    @property
    @abstractmethod
    def bands(self) -> tuple[Band, ...]: ...

    @property
    @abstractmethod
    def runs(self) -> tuple[Run, ...]: ...

    @property
    @abstractmethod
    def tucks(self) -> set[int | None]:
        """The values of `Drop.tuck` in the honest play."""

    @abstractmethod
    def drops(self, buckets: Sequence[int]) -> Iterator[Drop]:
        """The placement of every piece when the n-th number goes to the place `buckets[n]`."""

    @abstractmethod
    def route(self, drop: Drop, referee: Referee) -> Trajectory:
        """A trajectory to a placement that a fall and a slide do not reach. Raises Unreachable."""

    @abstractmethod
    def counts(self) -> list[Count]:
        """Sizes and areas that must come out, each as expected and as counted."""

    @abstractmethod
    def columns_of_note(self) -> list[Columns]:
        """The columns that stand for all of a wide board, besides its first two places, before mirroring."""

    @property
    def is_the_papers(self) -> bool:
        return False

    @property
    def floor(self) -> int:
        """The number of rows under the places."""
        return 0

    @property
    def s(self) -> int:
        return self.instance.s

    @property
    def target(self) -> int:
        return self.instance.target

    @property
    def height(self) -> int:
        return self.top + self.staging

    def column(self, column: int) -> int:
        return self.width + 1 - column if self.mirror else column

    def piece(self, piece: Piece) -> Piece:
        return MIRROR[piece] if self.mirror else piece

    def cells(self, cells: Iterable[Cell]) -> Cells:
        return tuple(sorted((r, self.column(c)) for r, c in cells))

    def row_without(self, open_columns: Iterable[int]) -> int:
        """A board row as bits, filled except for these columns, and then mirrored if the board is."""
        full = (1 << self.width) - 1
        return full - sum(1 << (self.column(c) - 1) for c in open_columns)

    def as_played(self, run: Run) -> Run:
        """The run with its pieces mirrored, if the board is mirrored."""
        return run._replace(pieces=tuple(map(self.piece, run.pieces)))

    def on_board(self, drop: Drop, columns: int = 0) -> Drop:
        """The drop moved right by these columns, and then mirrored if the board is."""
        tuck = drop.tuck
        if tuck and self.mirror:
            tuck = -tuck
        return Drop(self.piece(drop.piece), self.cells((r, c + columns) for r, c in drop.cells), tuck)

    def filled(self, row: int, column: int) -> bool:
        for rows, repeat in self.bands:
            if row <= len(rows) * repeat:
                cells = rows[(row - 1) % len(rows)]
                return bool((cells >> (column - 1)) & 1)
            row -= len(rows) * repeat
        return False

    def is_open(self, row: int, column: int) -> bool:
        return row >= 1 and 1 <= column <= self.width and not self.filled(row, column)

    def board(self) -> Board:
        rows = tuple(row for band in self.bands for row in band.rows * band.repeat)
        return Board(self.width, self.height, rows)

    @property
    def piece_count(self) -> int:
        return sum(run.length for run in self.runs)

    def pieces(self) -> Iterator[Piece]:
        for run in self.runs:
            for _ in range(run.repeat):
                yield from run.pieces

    @cached_property  # Every set of pieces in the atlas asks every game.
    def kinds(self) -> frozenset[Piece]:
        return frozenset(piece for run in self.runs for piece in run.pieces)

    def runs_of(self, number: int | None) -> list[Run]:
        """The runs of the number with this index or, for None, those after the numbers."""
        return [run for run in self.runs if run.number == number]

    def pieces_of_numbers(self, count: int) -> int:
        """How many pieces the first `count` numbers have."""
        return sum(run.length for run in self.runs if run.number is not None and run.number < count)
