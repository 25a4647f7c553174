"""Specs that are built together, and what each takes from the others: macros, names, and what slides show."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..cache import Cache, digest, tree_digest
from ..errors import SpecError
from ..resources import MANIFEST, resource
from .images import read_image
from .source import SITE_PAGES, SUFFIXES, Source, read_file, slug

if TYPE_CHECKING:
    from .load import Loaded

DEPTH = 3  # how many folders down a deck's figures are looked for, since it may lie in a home folder
_OUTLINED = ("kind", "name", "macros", "slides", "random", "draft", "homework")
_NOT_FIGURES = ("site", "chapter", "deck")


class Outline(NamedTuple):
    """What is known of a spec before it is validated."""

    name: str
    kind: str  # empty if the file cannot be read
    keys: dict[str, Any]  # those of _OUTLINED, as typed

    def says(self, key: str) -> bool:
        return str(self.keys.get(key)).lower() in ("true", "yes", "on", "t", "y", "1")  # as pydantic reads truth

    def on_slides(self, key: str) -> list[str]:
        """What each of its slides has under this key."""
        slides = self.keys.get("slides")
        entries = [slide for slide in slides if isinstance(slide, dict)] if isinstance(slides, list) else []
        return [str(slide[key]) for slide in entries if slide.get(key)]


def _read_outlines(source: Source) -> list[tuple[str, str, dict[str, Any]]]:
    """The outlines of a file's specs, as plain tuples for the cache."""
    from .document import documents

    try:
        text, _ = source.spec_and_body()
        found = [document.data() for document in documents(source.label, text)] or [{}]
    except SpecError:
        return [(source.name_of("", 1, 1), "", {})]
    outlines = []
    for number, data in enumerate(found, 1):
        if isinstance(data, dict) and ("kind" in data or source.is_markdown):
            name = source.name_of(str(data.get("name") or ""), number, len(found))
            kind = "chapter" if source.is_markdown else slug(str(data["kind"]))
            outlines.append((name, kind, {key: data[key] for key in _OUTLINED if key in data}))
    return outlines


def _yaml_files(folder: Path) -> Iterator[Path]:
    """Yields the YAML files under a folder, shallowest first, skipping hidden or unreadable folders and built sites."""
    folders = [folder]
    for _ in range(DEPTH + 1):
        listings = [listing for each in folders if (listing := next(os.walk(each), None))]
        folders = []
        for parent, subfolders, names in listings:
            if MANIFEST not in names:
                yield from (Path(parent, name) for name in sorted(names) if name.lower().endswith(SUFFIXES))
                folders += [Path(parent, name) for name in sorted(subfolders) if not name.startswith(".")]


class Project:
    """The files of one command. Nothing is validated before `load`, so a build that is up to date stays quick."""

    def __init__(self, sources: Sequence[Source], cache: Cache, seed: int = 0) -> None:
        self.sources = sources
        self.seed = seed
        self.cache = cache
        self._outlines: dict[Source, list[Outline]] = {}
        self._macros: dict[Source | None, str] = {None: ""}

    def outlines(self, source: Source) -> list[Outline]:
        if source not in self._outlines:
            key = ("outlines", source.label, source.data)
            self._outlines[source] = list(
                map(Outline._make, self.cache.remembered(key, lambda: _read_outlines(source)))
            )
        return self._outlines[source]

    def all_say(self, source: Source, key: str) -> bool:
        """Whether the file has specs, and this key is true in each."""
        return {outline.says(key) for outline in self.outlines(source)} == {True}

    def _has(self, source: Source, kind: str) -> bool:
        return any(outline.kind == kind for outline in self.outlines(source))

    def _files_near(self, source: Source) -> Iterator[Source]:
        yield from self.sources
        if source.folder:
            yield from (found for found in map(read_file, _yaml_files(source.folder)) if isinstance(found, Source))

    @cached_property  # Every file asks.
    def _own_site_file(self) -> Source | None:
        return next((source for source in self.sources if self._has(source, "site")), None)

    def _site_file(self, source: Source) -> Source | None:
        """The file whose macros this one may use. A deck is often drawn alone, so it also looks in its folder."""
        if self._own_site_file or not self._has(source, "deck"):
            return self._own_site_file
        return next((other for other in self._files_near(source) if self._has(other, "site")), None)

    def _macros_for(self, source: Source) -> str:
        from .load import load

        site_file = self._site_file(source)
        if site_file and site_file not in self._macros:
            self._macros[site_file] = ""
            with suppress(SpecError):  # A build reports it when that file is loaded in its turn.
                self._macros[site_file] = "".join(each.macros for each in load(site_file) if each.spec.kind == "site")
        return self._macros[site_file]

    def _figures_for(self, source: Source) -> dict[str, Source]:
        """For each figure that the file's slides name, the project's file that has it, if one does."""
        wanted = {slug(name) for outline in self.outlines(source) for name in outline.on_slides("figure")}
        found: dict[str, Source] = {}
        for other in self._files_near(source) if wanted else ():
            for outline in self.outlines(other):
                if outline.name in wanted and outline.kind not in _NOT_FIGURES:
                    found.setdefault(outline.name, other)
            if len(found) == len(wanted):
                break
        return found

    def _images_for(self, source: Source) -> dict[str, bytes | str]:
        """For each image that the file's slides name, its bytes, or why it cannot be shown."""
        return {
            path: read_image(source, path) for outline in self.outlines(source) for path in outline.on_slides("image")
        }

    @cached_property  # Every chapter asks.
    def _chapter_names(self) -> dict[Source, str]:
        """Of chapters whose files are named alike, the first keeps the short name, so that a new one moves no page."""
        chapters = [
            (source, each) for source in self.sources for each in self.outlines(source) if each.kind == "chapter"
        ]
        taken = {outline.name for _, outline in chapters if outline.keys.get("name")}
        names = {}
        for source, outline in chapters:
            if outline.keys.get("name"):
                continue
            folder = Path(source.label).absolute().parent.name
            choices = [outline.name, slug(source.stem), slug(f"{folder} {source.stem}")]
            is_another_tools = "kind" not in outline.keys  # and so may well be an index.md
            free = [name for name in choices if name not in taken and not (is_another_tools and name in SITE_PAGES)]
            names[source] = free[0] if free else outline.name
            taken.add(names[source])
        return names

    def fingerprint(self, source: Source) -> str:
        """A hash of everything that goes into a file's specs: its text, the site's macros, and its slides' figures."""
        outlines = self.outlines(source)
        site_file = self._site_file(source)
        macros = [outline.keys.get("macros") for outline in self.outlines(site_file)] if site_file else []
        seed = self.seed if any({"random", "slides"} & set(outline.keys) for outline in outlines) else None
        for_slides: object = None
        if self._has(source, "deck"):
            figures = {name: other.data for name, other in self._figures_for(source).items()}
            for_slides = (figures, self._images_for(source), tree_digest(resource("specs")))
        return digest(source.stem, source.data, self._chapter_names.get(source), macros, seed, for_slides)

    def load(self, source: Source, changes: Mapping[str, Any] | None = None) -> list["Loaded"]:
        """Validates one of the project's files, and returns its specs. Raises SpecError with all its problems."""
        from .load import load
        from .site import DeckSpec, Surroundings

        macros = self._macros_for(source)
        specs = load(source, changes, macros, self.seed)
        for loaded in specs:
            if isinstance(loaded.spec, DeckSpec):
                loaded.spec.surround(
                    Surroundings(self._figures_for(source), self._images_for(source), macros, self.seed)
                )
        return [loaded._replace(name=self._chapter_names.get(source, loaded.name)) for loaded in specs]
