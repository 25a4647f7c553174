"""A slide's paragraphs, in which each stretch may be bold, italic, raised or lowered."""

import re
from itertools import groupby
from typing import NamedTuple

from .layout import paragraph
from .mathematics.one_line import flattened
from .scene import Run, Scene, Text

# The combining accents and mathematical signs that Arial lacks.
_BEYOND_ARIAL = re.compile(r"(?![←→↔−√∞∩∫≈≠≡≤≥∂∏∑])[\u0300-\u036f\u20d0-\u2aff\U0001d400-\U0001d7ff]")
_ROOM_FOR_A_WIDER_FONT = 0.8
_ROOM_FOR_BOLD = 0.92
INDENT = 1.3  # for each level of a list, in sizes of the type


class Paragraph(NamedTuple):
    runs: list[Run]
    depth: int = 0  # how many lists it is in
    marker: str = ""  # a bullet or a number, if it starts an item
    first_number: int = 1  # of its list, if that is numbered

    @property
    def words(self) -> str:
        return flattened(self.runs)


def _styled_like(words: str, styles: list[Run]) -> tuple[Run, ...]:
    """The words cut into runs. It takes one of `styles` from the end for each character that is not a space."""
    letters = [(character, Run("") if character == " " else styles.pop()) for character in words]
    return tuple(
        style._replace(text="".join(character for character, _ in alike))
        for style, alike in groupby(letters, lambda letter: letter[1])
    )


def lettered(given: Paragraph, width: float, size: float, bold: bool = False) -> Scene:
    """The paragraph, flush left. Scripts are measured at full size, which errs on the side of room."""
    words = "".join(run.text for run in given.runs)
    indent = INDENT * size * given.depth
    width -= indent
    has_signs = bool(_BEYOND_ARIAL.search(words))
    if has_signs:
        width *= _ROOM_FOR_A_WIDER_FONT
    if any(run.bold for run in given.runs):
        width *= _ROOM_FOR_BOLD
    wrapped = paragraph(words, width, size, bold=bold, anchor="start")
    # Wrapping changes only the spaces, so the other characters say which style is whose.
    styles = [run._replace(text="") for run in given.runs for character in run.text if not character.isspace()][::-1]
    scene = Scene(indent + wrapped.width, wrapped.height)
    for n, line in enumerate(wrapped.items):
        assert isinstance(line, Text)
        if given.marker and n == 0:
            scene.add(line._replace(x=indent - 0.4 * size, text=given.marker, anchor="end"))
        runs = _styled_like(line.text, styles)
        is_plain = runs == (Run(line.text),)
        scene.add(line._replace(x=indent, runs=() if is_plain else runs, has_signs=has_signs))
    return scene
