"""Where a local link leads: to a chapter or one of its headings, to a file beside the specs, or to another page."""

import os
import posixpath
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ...spec.files.source import CHAPTER_SUFFIX, MARKDOWN_SUFFIXES
from ..disk.attachments import IMAGES, Attachments, Missing, Refused
from ..record import Origin, Publication
from .headings import key_of

WORKBENCH = "workbench.html"
_ID = re.compile(rb' id="([^"]*)"')
_PARTS = re.compile(r"(?P<path>[^?#]*)(?P<query>\?[^#]*)?(?:#(?P<fragment>.*))?", re.DOTALL)


class _ToCheck(NamedTuple):
    """A link that can be checked only once all the site's pages exist."""

    label: str
    line: int
    typed: str
    page: str
    fragment: str
    otherwise: str  # why it is not a file beside the specs either


def _beside(origin: Origin, path: str) -> Path:
    """The file that a link's path names: relative to the spec or, with a leading slash, to the specs' folder."""
    if path.startswith("/") and origin.folder:
        return origin.folder / path.lstrip("/")
    return Path(origin.label).parent / path


def _path(typed: str) -> str:
    """The path in a link, with forward slashes even if it was written on Windows."""
    return unquote(typed).replace("\\", "/")


def _identity(path: Path | str) -> str:
    return os.path.normcase(os.path.abspath(path))


class Links:
    """Resolves the local links and images of chapters and captions, and collects warnings of dead ones.

    `own_paths` are the site's pages and files, as far as they are known. They take priority over files beside the
    specs.
    """

    def __init__(self, publication: Publication, own_paths: set[str]) -> None:
        self.attachments = Attachments(publication.is_private)
        self.warnings: dict[tuple[str, int, str], None] = {}
        self._own_paths = own_paths
        self._pages = {_identity(chapter.origin.label): f"{chapter.name}.html" for chapter in publication.chapters}
        self._anchors = {f"{chapter.name}.html": chapter.anchors for chapter in publication.chapters}
        self._to_check: dict[_ToCheck, None] = {}

    def _chapter(self, origin: Origin, path: str) -> str | None:
        """The page of the chapter that a link's path names, or None. An empty path means the spec's own chapter.

        A path may name the Markdown file, with or without `.md`, the `.html` page that other tools make of it, or the
        folder whose `index.md` it is.
        """
        if not path:
            return self._pages.get(_identity(origin.label))
        if path.lstrip("/") in self._own_paths:
            return path.lstrip("/") if path.lstrip("/") in self._anchors else None
        spellings = (path, path.removesuffix(".html") + CHAPTER_SUFFIX, f"{path}/index{CHAPTER_SUFFIX}")
        pages = (self._pages.get(_identity(_beside(origin, spelling))) for spelling in spellings)
        return next(filter(None, pages), None)

    def _attached(self, origin: Origin, path: str) -> str:
        """Copies a linked file into the site, and returns its path there. Raises Refused if it cannot be copied."""
        if not origin.folder:
            raise Missing("does not exist")
        if path.lower().endswith(MARKDOWN_SUFFIXES):
            raise Refused("is not a chapter of this site")
        return self.attachments.copy(_beside(origin, path), origin.folder)

    def address(self, origin: Origin, line: int, typed: str) -> str:
        """The address, from the site's root, of a link as the author typed it.

        A link that leads nowhere stays as it is, since its file may be added by hand.
        """
        parts = _PARTS.fullmatch(typed)
        assert parts
        path = _path(parts["path"])
        fragment = unquote(parts["fragment"] or "")
        chapter = self._chapter(origin, path)
        if chapter:
            anchors = self._anchors[chapter]
            anchor = (anchors.get(fragment) or anchors.get(key_of(fragment))) if fragment else ""
            if anchor is None:
                self._to_check[_ToCheck(origin.label, line, typed, chapter, fragment, "")] = None
                anchor = parts["fragment"]
            if not path:
                return f"#{anchor}"
            return f"{chapter}#{anchor}" if anchor else chapter
        page = posixpath.normpath(path.lstrip("/") or "index.html")
        otherwise = ""
        if path and page not in self._own_paths:
            try:
                return self._attached(origin, path) + typed[parts.end("path") :]
            except Refused as reason:
                otherwise = str(reason)
        if path:
            self._to_check[_ToCheck(origin.label, line, typed, page, fragment, otherwise)] = None
        return typed.lstrip("/") or page

    def image(self, origin: Origin, line: int, typed: str) -> str | None:
        """The path of an image in the site, copying it there if need be. Warns and returns None if that fails."""
        path = _path(re.split("[?#]", typed)[0])
        try:
            if not path.lower().endswith(IMAGES):
                raise Refused(f"is not one that a browser shows: {', '.join(IMAGES)}")
            return path.lstrip("/") if path.lstrip("/") in self._own_paths else self._attached(origin, path)
        except Refused as reason:
            self.warnings[origin.label, line, f"the image `{path[:80]}` {reason}"] = None
            return None

    def _dead(self, files: Mapping[str, bytes], has_workbench: bool) -> Iterator[tuple[_ToCheck, str]]:
        ids: dict[str, set[bytes]] = {}
        for link in self._to_check:
            if link.page == WORKBENCH and link.page not in self._anchors:  # Its fragment is a spec.
                if not has_workbench:
                    yield link, "the site has a workbench only if it is built with --workbench"
            elif link.page not in files:
                yield link, f"the site has no such page, and the file {link.otherwise or 'does not exist'}"
            elif link.fragment and link.page.endswith(".html"):
                if link.page not in ids:
                    ids[link.page] = set(_ID.findall(files[link.page]))
                if link.fragment.encode() not in ids[link.page]:
                    yield link, f"{link.page} has no heading or other place of that name"

    def check(self, files: Mapping[str, bytes], has_workbench: bool) -> None:
        for link, why in self._dead(files, has_workbench):
            self.warnings[link.label, link.line, f"the link to `{unquote(link.typed)[:80]}` leads nowhere: {why}"] = (
                None
            )
