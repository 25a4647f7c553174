"""Paragraphs with formulas in them, set with real superscripts and subscripts."""

import re
from itertools import groupby

from .layout import paragraph
from .mathematics.one_line import runs_of
from .scene import Run, Scene, Text

# The combining accents and mathematical signs that Arial lacks.
_BEYOND_ARIAL = re.compile(r"(?![←→↔−√∞∩∫≈≠≡≤≥∂∏∑])[\u0300-\u036f\u20d0-\u2aff\U0001d400-\U0001d7ff]")
_ROOM_FOR_A_WIDER_FONT = 0.8


def _cut(letters: list[Run]) -> tuple[Run, ...]:
    """Joins neighbouring letters of the same level into runs."""
    return tuple(Run("".join(run.text for run in alike), level) for level, alike in groupby(letters, lambda r: r.level))


def lettered(text: str, width: float, size: float, bold: bool = False) -> Scene:
    """A left-aligned paragraph that may hold formulas.

    Superscripts and subscripts are measured at full size, so a line may wrap a little early.
    """
    runs = runs_of(text)
    words = "".join(run.text for run in runs)
    has_signs = bool(_BEYOND_ARIAL.search(words))
    if has_signs:
        width *= _ROOM_FOR_A_WIDER_FONT
    scene = paragraph(words, width, size, bold=bold, anchor="start")
    # Wrapping changes only the spaces, so the other characters keep their levels, in order.
    levels = iter([run.level for run in runs for character in run.text if not character.isspace()])
    for n, line in enumerate(scene.items):
        assert isinstance(line, Text)
        letters = [Run(character, 0 if character == " " else next(levels)) for character in line.text]
        has_scripts = any(letter.level for letter in letters)
        scene.items[n] = line._replace(runs=_cut(letters) if has_scripts else (), has_signs=has_signs)
    return scene
