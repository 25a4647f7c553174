"""The image files that slides show."""

import warnings
from io import BytesIO
from pathlib import Path

from ...draw.scene import Picture
from .. import limits
from .source import Source

_LONGEST_SIDE = 3840  # of an image that is stored afresh
_ORIENTATION = 0x0112  # the tag by which a camera says how it was held
_PLAIN_MODES = ("1", "L", "LA", "P", "RGB", "RGBA")  # those that every format of ours can show


def image_path(deck: Source, typed: str) -> Path:
    return Path(deck.label).parent / typed.replace("\\", "/")


def read_image(deck: Source, typed: str) -> bytes | str:
    """The bytes of an image that a deck names, from the deck's own folder. If it cannot be read, the reason."""
    if not deck.folder:
        return "needs a deck that is a file"
    path = image_path(deck, typed)
    try:
        if not path.resolve().is_relative_to(deck.folder.resolve()):
            return "is outside the specs' folder"
        if not path.is_file():
            return "does not exist"
        if path.stat().st_size > limits.SLIDE_IMAGE_BYTES:
            return f"is past the limit of {limits.SLIDE_IMAGE_BYTES:,} bytes"
        return path.read_bytes()
    except (OSError, ValueError, RuntimeError) as error:
        return f"cannot be read: {error}"


def picture_of(data: bytes) -> Picture | str:
    """A PNG or JPEG, checked and set upright. If it cannot be shown, the reason.

    It keeps its bytes unless some format would show those wrongly.
    """
    from PIL import Image, ImageOps, UnidentifiedImageError

    too_large = f"is past the limit of {limits.SLIDE_IMAGE_PIXELS:,} pixels"
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(data), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > limits.SLIDE_IMAGE_PIXELS:
                return too_large
            image.load()
            extension = "png" if image.format == "PNG" else "jpg"
            is_upright = image.getexif().get(_ORIENTATION, 1) == 1
            if is_upright and image.mode in _PLAIN_MODES and getattr(image, "n_frames", 1) == 1:
                return Picture(data, extension, *image.size)
            plain = ImageOps.exif_transpose(image)
    except Image.DecompressionBombError:
        return too_large
    except UnidentifiedImageError:
        return "is not a PNG or a JPEG"
    except (OSError, ValueError, SyntaxError) as error:
        return f"is damaged: {error}"
    if plain.mode.startswith("I"):  # Converting 16-bit grey would clip it.
        plain = plain.point(lambda value: value / 256)
    plain = plain.convert("RGBA" if extension == "png" else "RGB")
    plain.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    stored = BytesIO()
    plain.save(stored, "PNG" if extension == "png" else "JPEG", quality=90)
    if stored.tell() > limits.SLIDE_IMAGE_BYTES:
        return f"is past the limit of {limits.SLIDE_IMAGE_BYTES:,} bytes once it is converted"
    return Picture(stored.getvalue(), extension, *plain.size)
