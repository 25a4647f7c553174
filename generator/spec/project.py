"""Specs that are built together, and what each takes from the others: the site's macros, and figures for slides."""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..cache import Cache, digest, tree_digest
from ..errors import SpecError
from ..resources import MANIFEST, resource
from .source import SUFFIXES, Source, read_file, slug

if TYPE_CHECKING:
    from .load import Loaded

DEPTH = 3  # how many folders down a deck's figures are looked for, since it may lie in a home folder
_NOT_FIGURES = ("site", "chapter", "deck")


class Outline(NamedTuple):
    """What is known of a spec before it is validated."""

    name: str
    kind: str  # empty if the file cannot be read
    figures: list[str]  # that its slides name
    macros: str  # as typed


def _outline(source: Source, data: dict[str, Any], number: int, documents: int) -> Outline:
    slides = data["slides"] if isinstance(data.get("slides"), list) else []
    figures = [slug(str(slide["figure"])) for slide in slides if isinstance(slide, dict) and slide.get("figure")]
    name = source.name_of(str(data.get("name") or ""), number, documents)
    return Outline(name, slug(str(data["kind"])), figures, str(data.get("macros", "")))


def _read_outlines(source: Source) -> list[Outline]:
    from .document import documents

    try:
        text, _ = source.spec_and_body()
        found = [document.data() for document in documents(source.label, text)]
    except SpecError:
        return [Outline(source.name_of("", 1, 1), "", [], "")]
    specs = [(number, data) for number, data in enumerate(found, 1) if isinstance(data, dict) and "kind" in data]
    return [_outline(source, data, number, len(found)) for number, data in specs]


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

    def __init__(self, sources: Sequence[Source], cache: Cache) -> None:
        self.sources = sources
        self._cache = cache
        self._outlines: dict[Source, list[Outline]] = {}

    def outlines(self, source: Source) -> list[Outline]:
        if source not in self._outlines:
            key = ("outlines", source.label, source.data)
            stored = self._cache.remembered(key, lambda: [tuple(outline) for outline in _read_outlines(source)])
            self._outlines[source] = [Outline._make(values) for values in stored]
        return self._outlines[source]

    @cached_property
    def _site_file(self) -> Source | None:
        sites = (source for source in self.sources for outline in self.outlines(source) if outline.kind == "site")
        return next(sites, None)

    @cached_property
    def macros(self) -> str:
        """The site spec's LaTeX definitions, which every other spec may use."""
        from .load import load

        try:
            specs = load(self._site_file) if self._site_file else []
        except SpecError:  # It is reported when that file is loaded in its turn.
            return ""
        return next((loaded.macros for loaded in specs if loaded.spec.kind == "site"), "")

    def _files_near(self, source: Source) -> Iterator[Source]:
        yield from self.sources
        if source.folder:
            yield from (found for found in map(read_file, _yaml_files(source.folder)) if isinstance(found, Source))

    def _figures_for(self, source: Source) -> dict[str, Source]:
        """For each figure that the file's slides name, the project's file that has it, if one does."""
        wanted = {name for outline in self.outlines(source) for name in outline.figures}
        found: dict[str, Source] = {}
        for other in self._files_near(source) if wanted else ():
            for outline in self.outlines(other):
                if outline.name in wanted and outline.kind not in _NOT_FIGURES:
                    found.setdefault(outline.name, other)
            if len(found) == len(wanted):
                break
        return found

    def fingerprint(self, source: Source) -> str:
        """A hash of everything that goes into a file's specs: its text, the site's macros, and its slides' figures."""
        borrowed = {name: other.data for name, other in self._figures_for(source).items()}
        is_a_deck = any(outline.figures for outline in self.outlines(source))
        bundled = tree_digest(resource("specs")) if is_a_deck else ""
        macros = [outline.macros for outline in self.outlines(self._site_file)] if self._site_file else []
        return digest(source.stem, source.data, macros, borrowed, bundled)

    def load(self, source: Source, changes: Mapping[str, Any] | None = None) -> list["Loaded"]:
        """Validates one of the project's files, and returns its specs. Raises SpecError with all its problems."""
        from .load import load
        from .site import DeckSpec

        specs = load(source, changes, self.macros)
        for loaded in specs:
            if isinstance(loaded.spec, DeckSpec):
                loaded.spec.borrow_from(self._figures_for(source), self.macros)
        return specs
