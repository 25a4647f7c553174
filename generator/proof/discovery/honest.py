"""The moves that the search lets an honest player make: a straight drop, and perhaps a slide at its end."""

from ...verify import ROW, Cells, Piece, Rows, as_cells, as_rows, box


def _closure(centres: Cells, fits: Cells, sideways: bool) -> Cells:
    while True:
        near = (centres << 1) | (centres >> 1) if sideways else centres >> ROW
        further = centres | (near & fits)
        if further == centres:
            return centres
        centres = further


def dropped(bucket: Rows, sky: Rows, piece: Piece, slides: bool) -> list[Rows]:
    """The buckets that one honest move of the piece can make of this one, without their finished rows.

    `sky` is the rows over the bucket. The piece falls through them, but may not end in them.
    """
    whole = bucket + sky
    free = as_cells(whole)
    entry = box(8, len(whole) - 3, len(whole) - 2)
    resting = []
    for fits in piece.within(free):
        reached = _closure(fits & entry, fits, sideways=False)
        if slides:
            reached = _closure(reached, fits, sideways=True)
        resting.append(reached & ~(fits << ROW))
    inside = as_cells(bucket)
    places = [cells for cells in piece.covered(resting) if cells & inside == cells]
    return sorted(as_rows(inside ^ cells, len(bucket)).lstrip(b"\0") for cells in places)


def filling(bucket: Rows, sky: Rows, pieces: list[Piece], slides: bool) -> list[str] | None:
    """The names of pieces that fill the bucket exactly by honest moves, in order. None if there are none."""
    hopeless = set()

    def from_here(left: Rows) -> list[str] | None:
        if not left:
            return []
        if left in hopeless:
            return None
        for piece in pieces:
            for after in dropped(left, sky, piece, slides):
                rest = from_here(after)
                if rest is not None:
                    return [piece.name, *rest]
        hopeless.add(left)
        return None

    return from_here(bucket)
