"""Why a case dies, as steps that a reader can go through one candidate piece at a time."""

from collections.abc import Callable, Iterator, Sequence

from ....draw.layout import plural
from ....proof.buckets.attempts import Attempt, working
from ....proof.buckets.fillability import BUCKET_PIECES
from ....proof.buckets.judgement import Judgement
from ....proof.buckets.reach import Reach
from ....rules.pieces import SHAPES, Cell, Cells, Piece, cornered, moved
from ...model.figure import Step
from ...model.plain_words import why_dead
from ...model.words import listed
from ..bucket import faults

_WAYS_TO_LIE = {piece: list(dict.fromkeys(map(cornered, SHAPES[piece]))) for piece in Piece}
_KIND_OF = {way: piece for piece, ways in _WAYS_TO_LIE.items() for way in ways}


def _nearest_miss(way: Cells, cell: Cell, free: set[Cell]) -> tuple[Cells, Cells]:
    """Of the four positions of this shape over the cell, one that hits the fewest filled cells, and those cells."""
    row, column = cell
    positions = [moved(way, row - r, column - c) for r, c in way]
    hits = {position: tuple(at for at in position if at not in free) for position in positions}
    return min(hits.items(), key=lambda item: len(item[1]))


def every_way_to_lie(pieces: Sequence[Piece], cell: Cell, free: set[Cell]) -> Iterator[Step]:
    """For a cell that no piece can cover, a step for each way that each piece can lie."""
    for piece in pieces:
        ways = _WAYS_TO_LIE[piece]
        for n, way in enumerate(ways, 1):
            position, hits = _nearest_miss(way, cell, free)
            which = f"The {piece}, in orientation {n} of {len(ways)}." if len(ways) > 1 else f"The {piece}."
            if hits:
                why = "All four positions over the crossed cell hit something, as this one does in dark orange."
            else:
                why = "It would fit here, but it cannot get to any place where it covers the crossed cell."
            yield Step(f"{which} {why}", crossed=(cell,), candidate=position, hits=hits)


def squares_shut_out(cells: Cells, free: set[Cell]) -> Iterator[Step]:
    """A step for each place where a square would cover one of the cells, but cannot get by slides and drops."""
    (square,) = _WAYS_TO_LIE[Piece.SQ]
    fitting = {(r, c) for r, c in free if free.issuperset(moved(square, r - 1, c - 1))}  # by their lower left cells
    highest, _ = max(fitting)
    reached = [corner for corner in fitting if corner[0] == highest]
    for r, c in reached:
        reached += [corner for corner in ((r - 1, c), (r, c - 1), (r, c + 1)) if corner in fitting - set(reached)]
    for r, c in sorted(fitting.difference(reached)):
        position = moved(square, r - 1, c - 1)
        if set(position) & set(cells):
            yield Step(
                "A Sq would fit here, but the way in is too narrow for it. So it does not count.",
                cells,
                candidate=position,
            )


def every_attempt(attempts: Sequence[Attempt], unpack: Callable[[int], Cells], stuck: str) -> Iterator[Step]:
    """A step for each piece that the attempts put down. `stuck` says why an attempt can go no further."""
    ways: dict[tuple[tuple[int, int], ...], list[int]] = {}  # after some covers, the positions that are tried next
    for attempt in attempts:
        for depth, (_, position) in enumerate(attempt.covers):
            tried_here = ways.setdefault(attempt.covers[:depth], [])
            if position not in tried_here:
                tried_here.append(position)
    shown = set()
    for attempt in attempts:
        for depth, (cell, position) in enumerate(attempt.covers, 1):
            covers = attempt.covers[:depth]
            if covers in shown:
                continue
            shown.add(covers)
            rivals = ways[covers[:-1]]
            piece = _KIND_OF[cornered(unpack(position))]
            beside = "With the pale pieces in place, the" if depth > 2 else "With the pale piece in place, the"
            opening = f"{beside if depth > 1 else 'The'} dotted cell can be covered in {plural(len(rivals), 'way')}"
            which = f". This {piece} is way {rivals.index(position) + 1}." if len(rivals) > 1 else f": by this {piece}."
            is_last = depth == len(attempt.covers)
            yield Step(
                f"{opening}{which} {stuck}" if is_last else f"{opening}{which}",
                crossed=unpack(attempt.stuck) if is_last else (),
                dotted=unpack(cell),
                earlier=tuple(unpack(before) for _, before in covers[:-1]),
                candidate=unpack(position),
            )


def sealed_off(cells: Cells) -> list[Step]:
    return [Step("Dead. What is crossed is walled in on every side, so no piece can even be tried.", crossed=cells)]


def judged_steps(judgement: Judgement, reach: Reach) -> list[Step]:
    """The steps for a bucket of the paper's shape, which is taken to go on upward."""
    if judgement.fillable is None:
        return [Step("The search could not decide whether this bucket can be filled.")]
    if judgement.fillable:
        return [Step("Alive. The search has found a way to fill this bucket, and the referee has replayed it.")]
    bucket = judgement.bucket
    shape = bucket.shape
    cavity = bucket.ending(bucket.notches_used + 2).cavity
    sealed = reach.sealed(cavity)
    if sealed:
        return sealed_off(shape.unpack(sealed))
    at_fault, _ = faults(judgement)
    suspects = [shape.pack(at_fault), *(cavity.free & shape.lowest_rows(bucket.height + more) for more in (1, 4, 7))]
    found = working(reach, cavity, BUCKET_PIECES, [cells for cells in suspects if cells])
    if not found:
        return [Step(f"Dead: {why_dead(judgement)}. There are too many tries to show one by one.", crossed=at_fault)]
    first = found.attempts[0]
    if not first.covers:
        (cell,) = shape.unpack(first.stuck)
        opening = Step("Dead. No piece can cover the crossed cell. Let us try each.", crossed=(cell,))
        return [opening, *every_way_to_lie(BUCKET_PIECES, cell, set(shape.unpack(cavity.free)))]
    text = "Dead. The crossed cells cannot all be covered."
    if len(found.kinds) < len(BUCKET_PIECES):
        text += f" Only the {listed(found.kinds)} can get to any of them."
    stuck = "Then no piece that can get to the crossed cell has room to cover it."
    if found.by_order:
        stuck = "Then any piece for the crossed cell has no room, or else some piece is shut out in every order."
    opening = Step(f"{text} Let us try every piece that can get there.", crossed=shape.unpack(found.cells))
    return [opening, *every_attempt(found.attempts, shape.unpack, stuck)]
