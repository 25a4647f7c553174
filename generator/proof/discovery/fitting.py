"""Turns a proposal into gadgets whose areas add up, by choosing a repeat, a place for the mouth, and a closer."""

import math
from collections.abc import Iterator

from ...rules.pieces import Piece
from ...verify import Piece as Moves
from ...verify import Rows
from ..buckets.bucket import Bucket, Shape
from ..gadgets.gadget import Gadget
from .graph import Proposal, Word
from .honest import filling
from .shapes import walls

MOST_ROWS = 12  # in a base, and in a repeat: the limit that a spec has
MOST_PIECES = 40  # in the three sequences together: the limit that a spec has


def _area(rows: Rows) -> int:
    return sum(map(int.bit_count, rows))


def _padded(proposal: Proposal, pieces: int) -> tuple[Word, Word, Word] | None:
    """The proposal's initiator, filler and terminator, lengthened with more turns of its cycle.

    The filler's length becomes a multiple of `pieces`, and so does that of the other two together. Returns None if that
    cannot be done within MOST_PIECES.
    """
    _, initiator, cycle, terminator, _ = proposal
    filler = cycle * (pieces // math.gcd(pieces, len(cycle)))
    for turns in range(pieces):
        longer = initiator + cycle * turns
        if len(longer + terminator) % pieces == 0 and len(longer + filler + terminator) <= MOST_PIECES:
            return longer, filler, terminator
    return None


def _cuts(floor: Rows, period: Rows, rows: int) -> Iterator[tuple[Rows, Rows]]:
    """Yields each way to cut the bucket, above the floor's filled cells, into a base and a repeat of `rows` rows."""
    empty = walls(period, -len(floor), len(floor))
    rough = max((n for n, row in enumerate(floor, 1) if row != empty[n - 1]), default=1)
    for cut in range(rough, MOST_ROWS + 1):
        base = (floor + period * MOST_ROWS)[:cut]
        repeat = walls(period, cut - len(floor), rows)
        if base.endswith(repeat):
            return
        if _area(base) % 4 == 0:
            yield base, repeat


def fitted(proposal: Proposal, period: Rows, pieces: list[Moves], slides: bool) -> Iterator[Gadget]:
    """Yields the gadgets that can be made from a proposal, shortest repeat first.

    The proposal's floor becomes part of the walls.
    """
    shortest = len(period) * 4 // math.gcd(4, _area(period))
    for rows in range(shortest, MOST_ROWS + 1, shortest):
        words = _padded(proposal, _area(walls(period, 0, rows)) // 4)
        if not words:
            continue
        for base, repeat in _cuts(proposal.floor, period, rows):
            closer = filling(base, walls(repeat, 0, 6 + len(period)), pieces, slides)
            if closer:
                shape = Shape(tuple(base), tuple(repeat))
                sequences = [tuple(map(Piece, word)) for word in (*words, closer)]
                yield Gadget(shape, (Bucket(shape),), *sequences)
