"""The lock (Lemma 5.4), by enumeration."""

from collections.abc import Callable, Collection, Iterable
from itertools import takewhile
from typing import NamedTuple

from ...reduction.construction import Reduction, reduce
from ...reduction.design import Design
from ...reduction.ending import Ending, endings
from ...reduction.partition import Instance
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
    return sum(r > game.top for r, _ in game.keyhole())


def lock_is_secure(game: Reduction) -> bool:
    """Whether only the key can be the first piece in the lock, and then only by using up the spare cells."""
    key = game.piece(game.key)
    spare = spare_cells(game)
    earlier = {piece for run in takewhile(lambda run: run.phase != "key", game.runs) for piece in run.pieces}
    shaft = map(game.column, game.shaft_columns)
    has_lid = all(game.is_open(game.top - 2, c) and not game.is_open(game.top - 1, c) for c in shaft)
    # Only an I fits in a well, so that needs no lid.
    sealed = game.key is Piece.I or has_lid
    for pick in picks(game, {key, game.piece(game.clearer), *earlier}):
        least = spare + 1 if pick.piece in earlier else spare
        if pick.above < least:
            return False
    return sealed


def secure_endings(design: Design, allowed: Collection[Piece]) -> list[Ending]:
    """The endings among the allowed pieces whose lock the gadget's own pieces cannot open, the best first.

    The answer is the same for every instance.
    """

    def is_secure(ending: Ending) -> bool:
        return lock_is_secure(reduce(_ANY_NUMBERS, key=ending.key, design=design, clearer=ending.clearer))

    return list(filter(is_secure, endings(design.pieces, allowed)))
