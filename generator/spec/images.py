"""The image files that slides show."""

from pathlib import Path

from ..draw.scene import IMAGE_TYPES
from . import limits
from .source import Source


def read_image(deck: Source, typed: str) -> bytes | str:
    """The bytes of an image that a deck names, from the deck's own folder. If it cannot be shown, the reason."""
    if not deck.folder:
        return "needs a deck that is a file"
    path = Path(deck.label).parent / typed.replace("\\", "/")
    try:
        if not path.resolve().is_relative_to(deck.folder.resolve()):
            return "is outside the specs' folder"
        if not path.is_file():
            return "does not exist"
        if path.stat().st_size > limits.SLIDE_IMAGE_BYTES:
            return f"is past the limit of {limits.SLIDE_IMAGE_BYTES:,} bytes"
        data = path.read_bytes()
    except (OSError, ValueError, RuntimeError) as error:
        return f"cannot be read: {error}"
    return data if data.startswith(tuple(IMAGE_TYPES)) else "is not a PNG or a JPEG"
