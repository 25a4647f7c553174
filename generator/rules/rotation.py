"""Rotation models: the paper's three, and today's Super Rotation System."""

from enum import StrEnum
from functools import cache
from typing import NamedTuple

from .pieces import SHAPES, Cell, Cells, Piece, cornered
from .sweep import swept


class Rotation(StrEnum):
    INSTANTANEOUS = "instantaneous"
    CONTINUOUS = "continuous"
    TETRIS = "tetris"
    SRS = "srs"

    @property
    def kicks(self) -> bool:
        """With kicks, filling a cell can make a position reachable."""
        return self is Rotation.SRS

    @property
    def label(self) -> str:
        return {"tetris": "Tetris", "srs": "SRS"}.get(self.value, self.value)


PAPER_MODELS = (Rotation.INSTANTANEOUS, Rotation.CONTINUOUS, Rotation.TETRIS)


class Turn(NamedTuple):
    """A rotation: `swept` must be open, and the centre moves by the first of `shifts` that fits."""

    orientation: int
    shifts: Cells
    swept: Cells = ()


def box_size(piece: Piece) -> int:
    return max(max(cell) for cell in cornered(SHAPES[piece][0]))


def centre_in_box(piece: Piece, orientation: int) -> Cell:
    """The cell of the piece's centre in its k-by-k box, under the Tetris model.

    That model centres the piece in the box, rounding up and to the left.
    """
    rows, columns = zip(*SHAPES[piece][orientation], strict=True)
    spare_rows = box_size(piece) - (max(rows) - min(rows) + 1)
    spare_columns = box_size(piece) - (max(columns) - min(columns) + 1)
    bottom = 1 + (spare_rows + 1) // 2
    left = 1 + spare_columns // 2
    return bottom - min(rows), left - min(columns)


# The public SRS tables (Tetris Wiki, "SRS") in offset form: (x, y) for the states 0, R, 2 and L.
# A kick is the offset of the state left minus that of the state entered.
_SRS_OFFSETS = (
    ((0, 0), (0, 0), (0, 0), (0, 0), (0, 0)),
    ((0, 0), (1, 0), (1, -1), (0, 2), (1, 2)),
    ((0, 0), (0, 0), (0, 0), (0, 0), (0, 0)),
    ((0, 0), (-1, 0), (-1, -1), (0, 2), (-1, 2)),
)
_SRS_I_OFFSETS = (
    ((0, 0), (-1, 0), (2, 0), (-1, 0), (2, 0)),
    ((-1, 0), (0, 0), (0, 0), (0, 1), (0, -2)),
    ((-1, 1), (1, 1), (-2, 1), (1, 0), (-2, 0)),
    ((0, 1), (0, 1), (0, 1), (0, -1), (0, 2)),
)
# The SRS state that the paper's base orientation is in.
_SRS_BASE_STATE = {Piece.I: 0, Piece.RG: 1, Piece.T: 2, Piece.LG: 3, Piece.LS: 3, Piece.RS: 3}


def _srs_kicks(piece: Piece, before: int, after: int) -> Cells:
    table = _SRS_I_OFFSETS if piece is Piece.I else _SRS_OFFSETS
    left = table[(_SRS_BASE_STATE[piece] + before) % 4]
    entered = table[(_SRS_BASE_STATE[piece] + after) % 4]
    return tuple((y0 - y1, x0 - x1) for (x0, y0), (x1, y1) in zip(left, entered, strict=True))


@cache  # The referee asks for the same few turns for every piece.
def turn(model: Rotation, piece: Piece, orientation: int, clockwise: bool) -> Turn:
    quarters = 1 if clockwise else -1
    after = (orientation + quarters) % 4
    in_place = ((0, 0),)
    if model is Rotation.CONTINUOUS:
        # A turn sweeps the same cells in either direction.
        clockwise_from = orientation if clockwise else after
        return Turn(after, in_place, swept(piece, clockwise_from))
    if model is Rotation.TETRIS:
        old_row, old_column = centre_in_box(piece, orientation)
        new_row, new_column = centre_in_box(piece, after)
        shift = (new_row - old_row, new_column - old_column)
        return Turn(after, (shift,))
    if model is Rotation.SRS and piece is not Piece.SQ:
        return Turn(after, _srs_kicks(piece, orientation, after))
    return Turn(after, in_place)
