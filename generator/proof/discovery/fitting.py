"""From a proposal to gadgets whose areas come out: a repeat, a place for the mouth, and a closer."""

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

MOST_ROWS = 12  # of a base, and of a repeat, as in a spec
MOST_PIECES = 40  # of the three sequences, likewise


def _area(rows: Rows) -> int:
    return sum(map(int.bit_count, rows))


def _padded(proposal: Proposal, pieces: int) -> tuple[Word, Word, Word] | None:
    """With more turns of its cycle, so that the filler is a multiple of these many pieces, and so is the rest."""
    _, initiator, cycle, terminator, _ = proposal
    filler = cycle * (pieces // math.gcd(pieces, len(cycle)))
    for turns in range(pieces):
        longer = initiator + cycle * turns
        if len(longer + terminator) % pieces == 0 and len(longer + filler + terminator) <= MOST_PIECES:
            return longer, filler, terminator
    return None


def _cuts(floor: Rows, period: Rows, rows: int) -> Iterator[tuple[Rows, Rows]]:
    """Each base that ends clear of the floor's filled cells, with the repeat of these many rows that follows it."""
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
    """The shortest repeat first. The floor becomes part of the walls."""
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
