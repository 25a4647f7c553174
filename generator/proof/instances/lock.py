"""The lock (Lemma 5.4), by enumeration."""

from collections.abc import Callable, Collection, Iterable
from functools import singledispatch
from itertools import takewhile
from typing import NamedTuple

from ...reduction.construction import Reduction, reduce
from ...reduction.design import Design
from ...reduction.ending import Ending
from ...reduction.partition import Instance
from ...reduction.timer import Timed
from ...rules.pieces import SHAPES, Cell, Cells, Piece, moved

_ANY_NUMBERS = Instance((3, 3, 4) * 2)


class Pick(NamedTuple):
    """A way for a piece to fill some of the lock, and how many of its cells stay above the board's top row."""

    piece: Piece
    cells: Cells
    above: int


def covering(piece: Piece, cells: Iterable[Cell], is_open: Callable[[int, int], bool]) -> list[Cells]:
    """Every position of the piece that fits and takes one of these cells.

    Unreachable positions are included, so that the rotation model does not matter.
    """
    positions = {moved(shape, r - up, c - across) for r, c in cells for shape in SHAPES[piece] for up, across in shape}
    return sorted(position for position in positions if all(is_open(*cell) for cell in position))


def picks(game: Reduction, pieces: Iterable[Piece]) -> list[Pick]:
    """Every position that takes a cell of the untouched keyhole. The shaft under it is sealed."""
    keyhole = [cell for cell in game.cells(game.keyhole()) if cell[0] <= game.top]
    return [
        Pick(piece, position, sum(r > game.top for r, _ in position))
        for piece in pieces
        for position in covering(piece, keyhole, game.is_open)
    ]


def spare_cells(game: Reduction) -> int:
    """By how many cells the pieces exceed the board's open ones: the key's head, if it has to stick out."""
    return sum(r > game.lock_top for r, _ in game.keyhole())


def pieces_for_pits(game: Timed) -> int:
    """How many of the numbers' pieces could be fixed in a pit, as found on the board itself."""
    first_pit = range(game.pitch * game.s + 1, game.pitch * (game.s + 1))
    cells = game.cells((r, c) for r in range(game.floor + 1, game.top + 1) for c in first_pit)
    fitting = {piece for piece in Piece if _fits_within(game, piece, cells, game.top)}
    return sum(run.repeat for run in game.runs if run.number is not None for piece in run.pieces if piece in fitting)


def _fits_within(game: Reduction, piece: Piece, cells: Cells, top: int) -> bool:
    """Whether the piece can take an open one of these cells, with no cell above row `top`."""
    open_cells = [cell for cell in cells if game.is_open(*cell)]
    return bool(covering(piece, open_cells, lambda r, c: r <= top and game.is_open(r, c)))


def _shaft_is_sealed(game: Reduction) -> bool:
    shaft = map(game.column, game.shaft_columns)
    has_lid = all(game.is_open(game.lock_top - 2, c) and not game.is_open(game.lock_top - 1, c) for c in shaft)
    return game.key is Piece.I or has_lid  # Only an I fits in a well, so that needs no lid.


@singledispatch
def lock_is_secure(game: Reduction) -> bool:
    """Whether only the key can be the first piece in the lock, and then only by using up the spare cells."""
    key = game.piece(game.key)
    spare = spare_cells(game)
    earlier = {piece for run in takewhile(lambda run: run.phase != "key", game.runs) for piece in run.pieces}
    for pick in picks(game, {key, game.piece(game.clearer), *earlier}):
        least = spare + 1 if pick.piece in earlier else spare
        if pick.above < least:
            return False
    return _shaft_is_sealed(game)


@lock_is_secure.register
def timer_is_secure(game: Timed) -> bool:
    """Whether the row over the lock outlasts the numbers, and no closer fits the keyhole once that row has gone."""

    def is_open_in_top_row(columns: Iterable[int]) -> bool:
        return any(game.is_open(game.top, game.column(c)) for c in columns)

    places = range(game.s, game.s + game.pits)
    waiting_pits = sum(is_open_in_top_row(range(game.pitch * n + 1, game.pitch * (n + 1))) for n in places)
    if is_open_in_top_row(game.lock) or waiting_pits <= pieces_for_pits(game) or spare_cells(game):
        return False
    keyhole = game.cells(game.keyhole())
    closer = {game.piece(piece) for piece in game.design.closer}
    return _shaft_is_sealed(game) and not any(_fits_within(game, piece, keyhole, game.lock_top) for piece in closer)


def secure_endings(design: Design, allowed: Collection[Piece], lock: type[Reduction] = Reduction) -> list[Ending]:
    """The endings among the allowed pieces whose lock the gadget's own pieces cannot open, the best first.

    The answer is the same for every instance.
    """

    def is_secure(ending: Ending) -> bool:
        return lock_is_secure(reduce(_ANY_NUMBERS, key=ending.key, design=design, clearer=ending.clearer, lock=lock))

    return list(filter(is_secure, lock.endings(design, allowed)))
