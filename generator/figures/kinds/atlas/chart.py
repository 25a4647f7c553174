"""The sets of pieces as a grid: guns and snakes down the side, and the other three pieces along the top."""

from itertools import combinations

from ....draw.layout import boxed, mark, paragraph, row
from ....draw.scene import Dot, Lines, Point, Polygon, Scene, Text, rectangle
from ....proof.gadgets.gadget import Pieces, in_order
from ....rules.pieces import Piece
from ....spec.kinds.discovery import RULES
from ...drawings.pieces import piece_icon
from .standings import Standing

ACROSS = 42
DOWN = 25
LEFT = 100
TOP = 84
APART = 10  # the gap between the sets without the I and those with it


def _subsets(*pieces: Piece) -> list[Pieces]:
    return [some for size in range(len(pieces) + 1) for some in combinations(pieces, size)]


ROWS = _subsets(Piece.LG, Piece.RG, Piece.LS, Piece.RS)
WITHOUT_I = _subsets(Piece.SQ, Piece.T)
COLUMNS = WITHOUT_I + [(*some, Piece.I) for some in WITHOUT_I]


def _left(column: int) -> float:
    return LEFT + ACROSS * column + (APART if column >= len(WITHOUT_I) else 0)


def middles() -> dict[Pieces, Point]:
    """The centre of each set's box in the chart."""
    return {
        in_order(down + across): (_left(column) + ACROSS / 2, TOP + DOWN * (line + 0.5))
        for line, down in enumerate(ROWS)
        for column, across in enumerate(COLUMNS)
        if down or across
    }


def _sign(word: str) -> Scene:
    if word == "certified":
        return mark("holds")
    scene = Scene(14, 16)
    if word == "known":
        scene.add(Polygon([rectangle(0.5, 2, 13, 13)], "accent"), Text(7, 12.6, "§", 12, "paper", bold=True))
    else:
        scene.add(Dot(7, 8.5, 2, "edge"))
    return scene


def _add_headings(scene: Scene) -> None:
    for line, pieces in enumerate(ROWS):
        scene.add(Text(LEFT - 7, TOP + DOWN * (line + 0.5) + 4.5, " ".join(pieces) or "none", 13, anchor="end"))
    for column, pieces in enumerate(COLUMNS):
        for n, piece in enumerate(reversed(pieces)):
            scene.place(boxed(piece_icon(piece, 7), ACROSS, 19), _left(column), TOP - 21 - 19 * n)
    half = len(WITHOUT_I)
    for first, words in (0, "Without the I"), (half, "With the I"):
        left, right = _left(first), _left(first) + ACROSS * half
        scene.add(Text((left + right) / 2, 13, words, 13, bold=True))
        scene.add(Lines([[(left + 2, 19), (right - 2, 19)]], "edge"))


def _legend() -> Scene:
    words = {"certified": "certified here", "known": "in the literature", "open": "open"}
    return row([row([_sign(word), paragraph(text, 200)], gap=4, align=0.5) for word, text in words.items()], gap=16)


def chart(standings: dict[str, dict[Pieces, Standing]]) -> Scene:
    bottom = TOP + DOWN * len(ROWS)
    scene = Scene(_left(len(COLUMNS)) + 1, bottom + 52)
    _add_headings(scene)
    for pieces, (x, y) in middles().items():
        words = [standings[rules][pieces].word for rules in RULES]
        box = rectangle(x - ACROSS / 2, y - DOWN / 2, ACROSS, DOWN)
        scene.add(Polygon([box], "paper", "stack"))
        for n, word in enumerate(words):
            scene.place(_sign(word), x - 16 + 18 * n, y - 8.5)
    scene.place(boxed(_legend(), scene.width, 0), 0, bottom + 10)
    sides = "Left in each box: the paper's rules. Right: hard drops."
    scene.add(Text(scene.width / 2, bottom + 46, sides, 13, "muted"))
    return scene
