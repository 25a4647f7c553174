"""A slide's paragraphs and tables, in which each stretch may be bold, italic, raised or lowered."""

import re
from collections.abc import Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from .layout import paragraph
from .mathematics.one_line import flattened
from .scene import Lines, Run, Scene, Text
from .theme import SIGNS

_ROOM_FOR_A_WIDER_FONT = 0.93
_ROOM_FOR_BOLD = 0.92
PADDING = 0.4  # around a table's cell, in sizes of the type
INDENT = 1.3  # for each level of a list, in sizes of the type


class Paragraph(NamedTuple):
    runs: list[Run]
    depth: int = 0  # how many lists it is in
    marker: str = ""  # a bullet or a number, if it starts an item
    first_number: int = 1  # of its list, if that is numbered

    @property
    def words(self) -> str:
        return flattened(self.runs)


class Table(NamedTuple):
    rows: list[list[Paragraph]]  # The first is the head.
    aligned: list[str]  # for each column: left, center or right

    @property
    def words(self) -> str:
        return "; ".join(", ".join(cell.words for cell in row) for row in self.rows)


Block = Paragraph | Table


def with_variables(label: Text, letters: str = "T") -> Text:
    """A label with these letters in italics wherever one stands alone, so that the target T is not the piece."""
    pieces = re.split(rf"(?<![A-Za-z])([{letters}])(?![A-Za-z])", label.text)
    runs = tuple(Run(text, italic=n % 2 == 1) for n, text in enumerate(pieces) if text)
    return label._replace(runs=runs) if len(pieces) > 1 else label


def _styled_like(words: str, styles: list[Run]) -> tuple[Run, ...]:
    """The words cut into runs. It takes one of `styles` from the end for each character that is not a space."""
    letters: list[tuple[str, Run]] = []
    for character in words:
        if character != " ":
            letters.append((character, styles.pop()))
        else:  # A link's underline goes on through its spaces.
            link = letters[-1][1].link
            letters.append((character, Run("", link=link if link == styles[-1].link else "")))
    return tuple(
        style._replace(text="".join(character for character, _ in alike))
        for style, alike in groupby(letters, lambda letter: letter[1])
    )


def lettered(given: Paragraph, width: float, size: float, bold: bool = False, flush_right: bool = False) -> Scene:
    """The paragraph, wrapped. Scripts are measured at full size, which errs on the side of room."""
    words = "".join(run.text for run in given.runs)
    indent = INDENT * size * given.depth
    width -= indent
    if SIGNS.search(words):
        width *= _ROOM_FOR_A_WIDER_FONT
    if any(run.bold for run in given.runs):
        width *= _ROOM_FOR_BOLD
    wrapped = paragraph(words, width, size, bold=bold, anchor="end" if flush_right else "start")
    # Wrapping changes only the spaces, so the other characters say which style is whose.
    styles = [run._replace(text="") for run in given.runs for character in run.text if not character.isspace()][::-1]
    scene = Scene(indent + wrapped.width, wrapped.height)
    for n, line in enumerate(wrapped.items):
        assert isinstance(line, Text)
        if given.marker and n == 0:
            scene.add(line._replace(x=indent - 0.4 * size, text=given.marker, anchor="end"))
        runs = _styled_like(line.text, styles)
        is_plain = runs == (Run(line.text),)
        scene.add(line._replace(x=indent + line.x, runs=() if is_plain else runs))
    return scene


class SetTable(NamedTuple):
    scene: Scene
    widths: list[float]  # of its columns
    heights: list[float]  # of its rows


def _shared_out(wanted: Sequence[float], room: float) -> list[float]:
    """Widths for columns. Narrow ones get what they want, and the others share the rest equally."""
    widths = list(wanted)
    for done, n in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
        widths[n] = min(wanted[n], room / (len(wanted) - done))
        room -= widths[n]
    return widths


def tabled(table: Table, width: float, size: float) -> SetTable:
    """The table with a bold head, and rules above and below it and at the foot."""
    pad = PADDING * size

    def cells(room: Sequence[float]) -> list[list[Scene]]:
        return [
            [lettered(cell, wide, size, bold=n == 0) for cell, wide in zip(row, room, strict=True)]
            for n, row in enumerate(table.rows)
        ]

    def widest(rows: list[list[Scene]]) -> list[float]:
        return [max(cell.width for cell in column) for column in zip(*rows, strict=True)]

    count = len(table.aligned)
    unwrapped = [1.2 * wide for wide in widest(cells([width] * count))]  # with room for bold and for signs
    rows = cells(_shared_out(unwrapped, width - 4 * pad * count))
    widths = [wide + 4 * pad for wide in widest(rows)]
    heights = [max(size, *(cell.height for cell in row)) + pad for row in rows]
    lefts = [0, *accumulate(widths)]
    tops = [0, *accumulate(heights)]
    scene = Scene(lefts[-1], tops[-1])
    for row, top in zip(rows, tops, strict=False):
        for cell, left, wide, aligned in zip(row, lefts, widths, table.aligned, strict=False):
            share = {"left": 0, "center": 0.5, "right": 1}[aligned]
            scene.place(cell, left + pad + share * (wide - 2 * pad - cell.width), top + pad / 2)
    scene.add(Lines([[(0, y), (scene.width, y)] for y in dict.fromkeys((0, tops[1], tops[-1]))], "edge", 1.2))
    return SetTable(scene, widths, heights)
