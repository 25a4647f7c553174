"""The pieces that a drawing's letters stand for."""

from collections.abc import Iterator
from itertools import islice

from ....rules.pieces import SHAPES, TODAY, Cell, Cells, Piece, connected, moved
from ....spec.values.drawings import Drawing

_PIECES = {letter: piece for piece, letter in TODAY.items()}
_MOST_CELLS_TO_SPLIT = 40


def _tilings(piece: Piece, cells: frozenset[Cell]) -> Iterator[list[Cells]]:
    if not cells:
        yield []
        return
    row, column = min(cells)
    for tile in sorted({moved(shape, row - shape[0][0], column - shape[0][1]) for shape in SHAPES[piece]}):
        if cells.issuperset(tile):
            yield from ([tile, *rest] for rest in _tilings(piece, cells.difference(tile)))


def _split(piece: Piece, patch: set[Cell]) -> list[Cells]:
    """A patch of one letter as whole pieces, if there is just one way to read it so. Otherwise as it is."""
    ways = list(islice(_tilings(piece, frozenset(patch)), 2)) if len(patch) <= _MOST_CELLS_TO_SPLIT else []
    return ways[0] if len(ways) == 1 else [tuple(sorted(patch))]


def pieces_in(drawing: Drawing) -> list[tuple[Piece, Cells]]:
    """Each piece, or what is left of one. A capital and a small letter belong to different pieces."""
    by_letter: dict[str, set[Cell]] = {}
    for r, letters in enumerate(drawing.letters, 1):
        for c, letter in enumerate(letters, 1):
            if letter.upper() in _PIECES:
                by_letter.setdefault(letter, set()).add((r, c))
    found = []
    for letter, cells in by_letter.items():
        piece = _PIECES[letter.upper()]
        for cell in sorted(cells):
            if cell in cells:
                patch = connected([cell], cells)
                cells -= patch
                found += [(piece, each) for each in _split(piece, patch)]
    return found
