"""Colours by role, and the names that pieces go by. Hues follow Okabe and Ito's colour-blind-safe set."""

import re
from typing import NamedTuple

from ..rules.pieces import TODAY, Piece

THEMES = ("light", "dark", "print")
FONTS = "Arial, Helvetica, 'Liberation Sans', sans-serif"
# Mathematical signs, small digits, and letters with a combining accent, which those fonts lack.
SIGNS = re.compile(
    r"((?:.[\u0300-\u036f\u20d0-\u20ff]|(?![←→↔−√∞∩∫≈≠≡≤≥∂∏∑])[\u2080-\u209f\u2100-\u2aff\U0001d400-\U0001d7ff])+)"
)
TONES = 6

# Light values are all distinct: pages map them to the dark ones by value.
# In print, walls, the grid and outlines are darker than mid-grey, so that they survive a photocopier. A piece
# then shows as an outline with no grid in it.
_ROLES = {
    "paper": ("#ffffff", "#14181f", "#ffffff"),
    "ink": ("#1b2330", "#e8ecf2", "#000000"),
    "muted": ("#566070", "#a5afbd", "#444444"),
    "grid": ("#e9ecf0", "#232a35", "#3c3c3c"),
    "wall": ("#dfe3e8", "#2e3642", "#787878"),
    "wall-grid": ("#cbd1d9", "#3d4654", "#ffffff"),
    "edge": ("#7d8796", "#7a8595", "#000000"),
    "stack": ("#b7bec9", "#515c6c", "#4c4c4c"),
    "stack-grid": ("#c7cdd6", "#5e697a", "#ffffff"),
    "piece": ("#c3d8ee", "#35506e", "#cfcfcf"),
    "piece-grid": ("#d9e6f4", "#446181", "#f0f0f0"),
    "piece-edge": ("#55759a", "#8fb0d4", "#000000"),
    "accent": ("#1f6db5", "#5aa9ee", "#1a1a1a"),
    "accent-grid": ("#5592cb", "#8cc4f5", "#ffffff"),
    "accent-edge": ("#123f6b", "#cfe6fb", "#000000"),
    "accent-rim": ("#123f6c", "#cfe6fb", "#ffffff"),
    "fails": ("#b84a00", "#ff9a57", "#000000"),
    "fault": ("#fde3d0", "#4d2b15", "#ffffff"),
    "holds": ("#00735a", "#4fd1ab", "#000000"),
    "undecided": ("#7f6000", "#e6c455", "#000000"),
    "swept": ("#fbeebb", "#4f4520", "#dcdcdc"),
    "highlight": ("#ffe2f0", "#4d2a3d", "#e8e8e8"),
    "tone-0": ("#9ccbee", "#2f6a94", "#c6c6c6"),
    "tone-1": ("#f5cb7a", "#87621a", "#969696"),
    "tone-2": ("#8fd3bd", "#22705a", "#adadad"),
    "tone-3": ("#e5b5d0", "#8a4b6e", "#e2e2e2"),
    "tone-4": ("#ece58f", "#6e6a23", "#f5f5f5"),
    "tone-5": ("#bdb8ea", "#5a53a0", "#a0a0a0"),
    "kind-0": ("#f7e36b", "#857a1e", "#f0f0f0"),
    "kind-1": ("#86aaf0", "#3558a8", "#a8a8a8"),
    "kind-2": ("#f7b163", "#9c5f17", "#d4d4d4"),
    "kind-3": ("#f08f86", "#a23f38", "#b4b4b4"),
    "kind-4": ("#97d98a", "#3a7a32", "#cacaca"),
    "kind-5": ("#8fe0ee", "#1f7887", "#e4e4e4"),
    "kind-6": ("#c79ce6", "#74489b", "#bebebe"),
    "kind-grid": ("#f4f6f9", "#1d232d", "#ffffff"),
}
# A typed board's pieces have the colours that players know them by.
KINDS = {piece: f"kind-{n}" for n, piece in enumerate(Piece)}
PALETTES = {theme: {role: colours[n] for role, colours in _ROLES.items()} for n, theme in enumerate(THEMES)}
# Names inside a configuration's name, like LG-UP-2, are the paper's terms and stay.
_PIECE_NAME = re.compile(r"(?<![\w-])(Sq|LG|RG|LS|RS)(?![\w-])")
_TODAY = {str(piece): name for piece, name in TODAY.items()}


def tone(n: int) -> str:
    """The colour role of an instance's n-th number. These colours are used for nothing else."""
    return f"tone-{n % TONES}"


class Style(NamedTuple):
    """How a scene is written out: its colour theme, and whether pieces have the paper's names or today's."""

    theme: str = "light"
    names: str = "paper"

    def colour(self, role: str) -> str:
        return PALETTES[self.theme][role]

    def words(self, text: str) -> str:
        """The text with the paper's names for pieces replaced by today's, if this style asks for those."""
        if self.names != "today":
            return text
        return _PIECE_NAME.sub(lambda match: _TODAY[match.group()], text)


DEFAULT = Style()
