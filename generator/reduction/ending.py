"""How a game ends: the key that opens the lock, and the pieces that clear the shaft under it."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..rules.pieces import Cells, Piece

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
SNAKES = (Piece.LS, Piece.RS)
# These stay inside their lock, whose lower row no square can enter.
SECOND_KEYS = (Piece.RG, Piece.T, Piece.LG)


class Clearing(NamedTuple):
    """Straight drops that clear whole rows of a shaft and leave its floor level.

    Each drop's row 1 is the shaft's lowest row at the time of that drop.
    """

    width: int
    rows: int
    drops: tuple[Cells, ...]


# In order of preference. The first gun clears one row, and the second three.
CLEARINGS = {
    Piece.I: Clearing(1, 4, (((1, 1), (2, 1), (3, 1), (4, 1)),)),
    Piece.SQ: Clearing(2, 2, (((1, 1), (1, 2), (2, 1), (2, 2)),)),
    Piece.LG: Clearing(2, 4, (((1, 1), (1, 2), (2, 2), (3, 2)), ((1, 1), (2, 1), (3, 1), (3, 2)))),
    Piece.RG: Clearing(2, 4, (((1, 1), (1, 2), (2, 1), (3, 1)), ((1, 2), (2, 2), (3, 1), (3, 2)))),
}


class Ending(NamedTuple):
    key: Piece
    clearer: Piece


def endings(used: Collection[Piece], allowed: Collection[Piece]) -> Iterator[Ending]:
    """The keys and clearer among the `allowed` pieces for a gadget of the `used` pieces, the best first.

    This does not check whether the gadget's own pieces can open the lock.
    """
    clearer = next((piece for piece in CLEARINGS if piece in allowed), None)
    if clearer:
        yield from (Ending(key, clearer) for key in KEYHOLES if key in allowed and key not in used)


def second_key(allowed: Collection[Piece]) -> Piece | None:
    """The allowed piece that is to open the second lock, or None if none will do.

    The gadget may use the same piece, since the second lock lies under every original row.
    """
    return next((key for key in SECOND_KEYS if key in allowed), None)
