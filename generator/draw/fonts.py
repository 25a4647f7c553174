"""The fonts behind PNG and PDF: which characters they lack, and when they have changed."""

import os
from functools import cache
from pathlib import Path

_FOLDERS = (
    "/usr/share/fonts", "/usr/local/share/fonts", "~/.fonts", "~/.local/share/fonts", "$XDG_DATA_HOME/fonts",
    "/Library/Fonts", "/System/Library/Fonts", "~/Library/Fonts",
    "$SYSTEMROOT/Fonts", "$LOCALAPPDATA/Microsoft/Windows/Fonts",
)  # fmt: skip
_UNASSIGNED = "\u0378"


def installed() -> list[str]:
    """The font files in the places where the renderer looks."""
    files = []
    for folder in _FOLDERS:
        expanded = Path(os.path.expanduser(os.path.expandvars(folder)))
        for root, _, names in os.walk(expanded):
            files += [os.path.join(root, name) for name in names]
    return sorted(files)


@cache  # Every PNG and PDF asks about the same few characters, and each answer takes a run of the renderer.
def _picture(ch: str) -> bytes:
    import vl_convert

    text = f'<text y="24" font-size="24" font-family="Liberation Sans">&#{ord(ch)};</text>'
    return vl_convert.svg_to_png(f'<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32">{text}</svg>')


def lacking(text: str) -> list[str]:
    """The characters of `text` that PNG and PDF would show as an empty box.

    Each is rendered to find out, since only the renderer knows which fonts it falls back on.
    """
    odd = [ch for ch in dict.fromkeys(text) if not ch.isascii() and ch.isprintable()]
    return [ch for ch in odd if _picture(ch) == _picture(_UNASSIGNED)]
