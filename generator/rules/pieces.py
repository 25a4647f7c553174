"""The seven tetrominoes, with the centres and base orientations of Figures 1 and 2."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

Cell = tuple[int, int]  # [row, column], from 1 at the bottom left
Cells = tuple[Cell, ...]  # A piece's cells are sorted, so the first is in its lowest row and the last in its highest.


class Piece(StrEnum):
    SQ = "Sq"
    LG = "LG"
    RG = "RG"
    LS = "LS"
    RS = "RS"
    I = "I"  # noqa: E741
    T = "T"


TODAY = {Piece.SQ: "O", Piece.LG: "J", Piece.RG: "L", Piece.LS: "Z", Piece.RS: "S", Piece.I: "I", Piece.T: "T"}
MIRROR = {piece: piece for piece in Piece} | {
    Piece.LG: Piece.RG, Piece.RG: Piece.LG, Piece.LS: Piece.RS, Piece.RS: Piece.LS,
}  # fmt: skip

# Offsets from the centre. The centre of Sq is a grid point, so its upper-left cell stands in.
_BASE: dict[Piece, Cells] = {
    Piece.SQ: ((0, 0), (0, 1), (-1, 0), (-1, 1)),
    Piece.LG: ((1, 0), (0, 0), (-1, 0), (-1, -1)),
    Piece.RG: ((1, 0), (0, 0), (-1, 0), (-1, 1)),
    Piece.LS: ((1, 0), (0, 0), (0, -1), (-1, -1)),
    Piece.RS: ((1, -1), (0, -1), (0, 0), (-1, 0)),
    Piece.I: ((0, -1), (0, 0), (0, 1), (0, 2)),
    Piece.T: ((0, -1), (0, 0), (0, 1), (-1, 0)),
}


def pivot(piece: Piece) -> tuple[float, float]:
    """The point a piece turns about, as an offset from the middle of its position's cell."""
    return (-0.5, 0.5) if piece is Piece.SQ else (0.0, 0.0)


def turned(piece: Piece, offsets: Iterable[Cell], quarters: int) -> Cells:
    """Offsets turned clockwise about the piece's centre."""
    y, x = pivot(piece)
    cells = list(offsets)
    for _ in range(quarters % 4):
        cells = [(round(y - (c - x)), round(x + (r - y))) for r, c in cells]
    return tuple(sorted(cells))


SHAPES = {piece: tuple(turned(piece, base, o) for o in range(4)) for piece, base in _BASE.items()}


class State(NamedTuple):
    """A piece state. The orientation counts clockwise quarter turns from the base."""

    piece: Piece
    orientation: int
    row: int
    column: int

    @property
    def cells(self) -> Cells:
        piece, orientation, row, column = self
        return tuple([(row + r, column + c) for r, c in SHAPES[piece][orientation]])


def moved(cells: Iterable[Cell], rows: int, columns: int = 0) -> Cells:
    return tuple(sorted((r + rows, c + columns) for r, c in cells))


def cornered(cells: Iterable[Cell]) -> Cells:
    """The same shape with its bounding box starting at [1, 1]."""
    cells = list(cells)
    bottom = min(r for r, _ in cells)
    left = min(c for _, c in cells)
    return moved(cells, 1 - bottom, 1 - left)


def states_covering(piece: Piece, cells: Iterable[Cell]) -> list[State]:
    """Every state of the piece that occupies exactly these cells."""
    target = tuple(sorted(cells))
    if len(target) != 4:
        return []
    row, column = target[0]
    states = []
    for orientation, shape in enumerate(SHAPES[piece]):
        up, across = shape[0]
        state = State(piece, orientation, row - up, column - across)
        if state.cells == target:
            states.append(state)
    return states


def tetrominoes() -> set[Cells]:
    """Every connected set of four cells, found by growing one cell at a time."""
    shapes: set[Cells] = {((1, 1),)}
    near = {(r, c) for r in range(6) for c in range(6)}
    for _ in range(3):
        grown = ({*shape, cell} for shape in shapes for cell in near - set(shape))
        shapes = {cornered(cells) for cells in grown if connected([min(cells)], cells) == cells}
    return shapes


def centre(state: State) -> tuple[float, float]:
    """The point that the piece turns about, as x and y from the board's bottom left corner."""
    up, across = pivot(state.piece)
    return state.column - 0.5 + across, state.row - 0.5 + up


def piece_named(name: str) -> Piece | None:
    """The piece that has this name, in the paper or today, in any letter case. None if there is no such piece."""
    for piece in Piece:
        if name.upper() in (piece.upper(), TODAY[piece]):
            return piece
    return None


def connected(start: Iterable[Cell], within: set[Cell]) -> set[Cell]:
    """The cells of `within` joined to `start` edge to edge."""
    seen = set(start) & within
    stack = list(seen)
    while stack:
        r, c = stack.pop()
        for cell in ((r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1)):
            if cell in within and cell not in seen:
                seen.add(cell)
                stack.append(cell)
    return seen
