"""Images and other files that chapters link to, read from the specs' folder and from nowhere else."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

from ...cache import Stamps, stamps
from ...spec import limits
from ...spec.files.source import slug

FOLDER = "files"
IMAGES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".avif", ".svg")
# A browser would run what is in these as part of the site.
_ACTIVE = re.compile(r"\.(?:[sx]?html?|xht|mht(?:ml)?|xml|xslt?|svgz|mathml|mml|m?js)")
_ACTIVE_IN_SVG = ("script", "iframe", "embed", "object", "handler", "meta", "form")
_SCRIPT_ADDRESS = re.compile(r"(?:java|vb)script:|data:(?!image/(?:png|jpe?g|gif|webp)|font/|application/[\w-]*font)")


class Refused(Exception):
    """A linked file cannot be copied into the site. The message says why, and is worded to follow the file's name."""


class Missing(Refused):
    pass


def _runs_a_script(svg: bytes) -> bool:
    try:
        root = ElementTree.fromstring(svg)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise Refused(f"is not well-formed SVG ({error})") from None
    for element in root.iter():
        names = [name.rpartition("}")[2].lower() for name in (element.tag, *element.attrib)]
        values = re.sub(r"\s", "", ";".join(element.attrib.values())).lower()
        if names[0] in _ACTIVE_IN_SVG or any(name.startswith("on") for name in names) or _SCRIPT_ADDRESS.search(values):
            return True
    return b"<?xml-stylesheet" in svg.replace(b"\0", b"")


def _contents(path: Path) -> bytes:
    suffix = path.suffix.lower()
    if _ACTIVE.fullmatch(suffix):
        raise Refused("could run as part of the site, so it is not copied")
    try:
        with path.open("rb") as file:
            data = file.read(limits.LINKED_BYTES + 1)
    except OSError as error:
        raise Refused(f"cannot be read: {error.strerror}") from None
    if len(data) > limits.LINKED_BYTES:
        raise Refused(f"is past the limit of {limits.LINKED_BYTES:,} bytes")
    if suffix == ".svg" and _runs_a_script(data):
        raise Refused("holds a script, so it is not copied")
    return data


class Attachments:
    """The files that are copied into a site. `is_private` tells from a file's path and contents that it must not be."""

    def __init__(self, is_private: Callable[[Path, bytes], bool]) -> None:
        self._is_private = is_private
        self.files: dict[str, bytes] = {}  # by path in the site
        self.consulted: Stamps = {}
        self._places: dict[Path, str] = {}

    def copy(self, path: Path, folder: Path) -> str:
        """Adds a file to the site, and returns its path there.

        Raises Refused if the file is missing, outside `folder`, hidden, private, too large, or able to run a script.
        """
        if str(path) not in self.consulted:
            self.consulted |= stamps([str(path)])
        try:
            real = path.resolve()
            root = folder.resolve()
            is_a_file = real.is_file()
        except (OSError, ValueError, RuntimeError):
            raise Missing("does not exist") from None
        if not real.is_relative_to(root):
            raise Refused("is outside the specs' folder, so it is not copied")
        if not is_a_file:
            raise Missing("is a folder" if real.is_dir() else "does not exist")
        steps = real.relative_to(root).parts
        if any(step.startswith(".") for step in steps):
            raise Refused("is hidden, so it is not copied")
        if real not in self._places:
            data = _contents(real)
            if self._is_private(real, data):
                raise Refused("holds a draft or homework, so it is not copied")
            self._places[real] = self._add(steps, data)
        return self._places[real]

    def _add(self, steps: tuple[str, ...], data: bytes) -> str:
        """Stores a file under a path that is safe on every system, and returns that path. A clash adds a hash."""
        *folders, name = steps
        stem = "/".join([FOLDER, *map(slug, folders), slug(Path(name).stem)])
        suffix = Path(name).suffix.lower()
        if not re.fullmatch(r"\.[a-z0-9]+", suffix):
            suffix = ".txt"
        if self.files.get(stem + suffix, data) != data:
            stem += f"-{hashlib.sha256(data).hexdigest()[:8]}"
        self.files[stem + suffix] = data
        return stem + suffix
