"""Specs that are built together, and what each takes from the others: macros, names, a seed, and what slides show."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..cache import Cache, Stamps, digest, stamps, tree_digest
from ..errors import Problem, SpecError
from ..resources import MANIFEST, resource
from .files.images import image_path, read_image
from .files.outline import NO_KIND, Outline, outlines_of
from .files.source import CHAPTER_SUFFIX, SITE_PAGES, SUFFIXES, Source, bundled, bundled_files, read_file, slug
from .lottery import Lottery, redraws

if TYPE_CHECKING:
    from .load import Loaded

DEPTH = 3  # how many folders away a project's other files are looked for, since a spec may lie in a home folder
_NOT_LENT = ("site", "chapter", "deck", NO_KIND)


@dataclass(frozen=True, eq=False)
class Entry:
    """One spec of a project, before it is validated."""

    source: Source
    index: int  # among its file's documents
    name: str
    outline: Outline
    is_borrowed: bool = False  # from the bundled figures

    def problem(self, cause: str, line: int = 0) -> Problem:
        """A problem at this line of the spec's file, by default the spec's first."""
        return Problem(self.source.label, line or self.outline.line, 1, cause)


def _files_under(folder: Path, suffixes: tuple[str, ...], depth: int) -> Iterator[Path]:
    """Yields the files of these types, shallowest first, skipping hidden or unreadable folders and built sites."""
    folders = [folder]
    for _ in range(depth + 1):
        listings = [listing for each in folders if (listing := next(os.walk(each), None))]
        folders = []
        for parent, subfolders, names in listings:
            if MANIFEST not in names:
                yield from (Path(parent, name) for name in sorted(names) if name.lower().endswith(suffixes))
                folders += [Path(parent, name) for name in sorted(subfolders) if not name.startswith(".")]


class Project:
    """The files of one command. Nothing is validated before `load`, so a build that is up to date stays quick.

    `seed` is the one given on the command line, if any.
    """

    def __init__(self, sources: Sequence[Source], cache: Cache, seed: int | None = None) -> None:
        self.sources = sources
        self.cache = cache
        self.consulted: Stamps = {}  # the other files that have been read, or looked for
        self._seed = seed
        self._outlines: dict[Source, list[Outline]] = {}
        self._macros: dict[Source | None, str] = {None: ""}
        self._draws: dict[Path | None, tuple[int, dict[str, int | Problem]]] = {}

    def outlines(self, source: Source) -> list[Outline]:
        if source not in self._outlines:
            key = ("outlines", source.label, source.data)
            self._outlines[source] = self.cache.remembered(key, lambda: outlines_of(source))
        return self._outlines[source]

    @cached_property
    def entries(self) -> list[Entry]:
        return [
            Entry(source, index, self._chapter_names.get(source, outline.name), outline)
            for source in self.sources
            for index, outline in enumerate(self.outlines(source))
        ]

    def _has(self, source: Source, kind: str) -> bool:
        return any(outline.kind == kind for outline in self.outlines(source))

    def _files_near(
        self, folder: Path | None, suffixes: tuple[str, ...] = SUFFIXES, depth: int = DEPTH
    ) -> Iterator[Source]:
        """Yields the project's own files, and then the others under a folder."""
        yield from self.sources
        own = {os.path.abspath(source.label) for source in self.sources}
        for path in _files_under(folder, suffixes, depth) if folder else ():
            if os.path.abspath(path) not in own:
                self.consulted |= stamps([str(path)])
                found = read_file(path)
                if isinstance(found, Source):
                    yield found._replace(folder=path.parent)

    def _first_site_file(self, folder: Path | None, depth: int = DEPTH) -> Source | None:
        return next((other for other in self._files_near(folder, depth=depth) if self._has(other, "site")), None)

    @cached_property  # Every file asks.
    def _own_site_file(self) -> Source | None:
        return self._first_site_file(None)

    def _site_file(self, source: Source) -> Source | None:
        """The file whose macros this one may use. A deck is often drawn alone, so it also looks in its folder."""
        if self._own_site_file or not self._has(source, "deck"):
            return self._own_site_file
        return self._first_site_file(source.folder)

    def _macros_for(self, source: Source) -> str:
        from .load import load

        site_file = self._site_file(source)
        if site_file and site_file not in self._macros:
            self._macros[site_file] = ""
            with suppress(SpecError):  # A build reports it when that file is loaded in its turn.
                self._macros[site_file] = "".join(each.macros for each in load(site_file) if each.spec.kind == "site")
        return self._macros[site_file]

    def _site_file_above(self, folder: Path | None) -> Source | None:
        """The project's own site spec, or else the nearest in this folder or above it."""
        if self._own_site_file or not folder:
            return self._own_site_file
        folders = [folder, *folder.resolve().parents][: DEPTH + 1]
        return next(filter(None, (self._first_site_file(each, depth=0) for each in folders)), None)

    def _seed_in(self, site_file: Source | None) -> int:
        """The seed of the command line, or else of the site spec. Raises SpecError if that has a seed and a fault."""
        if self._seed is not None:
            return self._seed
        if not site_file or not any("seed" in outline.keys for outline in self.outlines(site_file)):
            return 0

        def read() -> int:
            from .kinds.site import SiteSpec
            from .load import load

            return next((each.spec.seed for each in load(site_file) if isinstance(each.spec, SiteSpec)), 0)

        return self.cache.remembered(("seed", site_file.data), read)

    def _redraws_in(self, folder: Path | None, seed: int) -> dict[str, int | Problem]:
        """For each random instance on a sheet, how many draws it passes over, or why none will do."""
        files = self._files_near(folder, (*SUFFIXES, CHAPTER_SUFFIX))
        near = [(source, outline) for source in files for outline in self.outlines(source)]
        instances = {outline.name: outline.keys for _, outline in reversed(near) if outline.kind == "instance"}
        sheets = []
        places: dict[str, Problem] = {}
        for source, outline in near:
            names = sorted(instances.keys() & outline.figures.keys()) if outline.says("homework") else []
            if len(names) > 1 and any("random" in instances[name] for name in names):
                sheets.append(names)
                places |= {name: Problem(source.label, outline.figures[name], 1, "") for name in names}
        if not sheets:
            return {}
        rivals = {name: instances[name] for name in sorted(places)}
        counts = self.cache.remembered(("redraws", rivals, sheets, seed), lambda: redraws(rivals, sheets, seed))
        cause = "every draw of `{}` repeats the numbers of another problem on this sheet; raise its T"
        return {
            name: places[name]._replace(cause=cause.format(name)) if count is None else count
            for name, count in counts.items()
        }

    def lottery_for(self, source: Source) -> Lottery:
        """How a file's random instances are drawn. It is the same for every command, whichever files that names.

        Raises SpecError if one of them cannot differ from the other problems of its sheet.
        """
        names = [outline.name for outline in self.outlines(source) if outline.is_random]
        if not names:
            return Lottery()
        if source.folder not in self._draws:
            site_file = self._site_file_above(source.folder)
            seed = self._seed_in(site_file)
            self._draws[source.folder] = seed, self._redraws_in((site_file or source).folder, seed)
        seed, outcomes = self._draws[source.folder]
        passed_over = []
        for name in names:
            outcome = outcomes.get(name, 0)
            if isinstance(outcome, Problem):
                raise SpecError([outcome])
            passed_over.append((name, outcome))
        return Lottery(seed, tuple(passed_over))

    def figures_lent_to(self, source: Source) -> dict[str, tuple[Source, Outline]]:
        """For each figure that the file's slides name, its file and outline, if the project or the folder has it."""
        wanted = {name for outline in self.outlines(source) if outline.kind == "deck" for name in outline.figures}
        found: dict[str, tuple[Source, Outline]] = {}
        for other in self._files_near(source.folder) if wanted else ():
            for outline in self.outlines(other):
                if outline.name in wanted and outline.kind not in _NOT_LENT:
                    found.setdefault(outline.name, (other, outline))
            if len(found) == len(wanted):
                break
        return found

    def borrow(self, names: Iterable[str], user: Source) -> None:
        """Adds to the entries the bundled figures of these names, unless the project or the user's folder has one."""
        wanted = set(names) - {entry.name for entry in self.entries if not entry.outline.is_a_text}
        wanted &= bundled_files().keys() if wanted else set()
        for other in self._files_near(user.folder) if wanted else ():
            wanted -= {outline.name for outline in self.outlines(other) if outline.kind not in _NOT_LENT}
        sources = [bundled(name) for name in sorted(wanted)]
        found = [Entry(each, 0, each.stem, self.outlines(each)[0], is_borrowed=True) for each in sources]
        self.entries += [entry for entry in found if entry.outline.kind not in _NOT_LENT]

    def _figures_for(self, source: Source) -> dict[str, tuple[Source, Lottery]]:
        return {name: (other, self.lottery_for(other)) for name, (other, _) in self.figures_lent_to(source).items()}

    def _images_for(self, source: Source) -> dict[str, bytes | str]:
        """For each image that the file's slides name, its bytes, or why it cannot be read."""
        paths = [path for outline in self.outlines(source) for path in outline.images]
        self.consulted |= stamps(str(image_path(source, path)) for path in paths)
        return {path: read_image(source, path) for path in paths}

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
            folder = Path(os.path.abspath(source.label)).parent.name
            is_another_tools = "kind" not in outline.keys  # and so may well be an index.md
            own_name = slug(folder) if outline.name == "index" and not is_another_tools else outline.name
            choices = [own_name, slug(source.stem), slug(f"{folder} {source.stem}")]
            reserved = SITE_PAGES if is_another_tools or outline.name == "index" else ()
            free = [name for name in choices if name not in taken and name not in reserved]
            names[source] = free[0] if free else outline.name
            taken.add(names[source])
        return names

    def fingerprint(self, source: Source) -> str:
        """A hash of everything that goes into a file's specs: its text, the site's macros, and its slides' figures.

        Raises SpecError if its random instances cannot be drawn.
        """
        site_file = self._site_file(source)
        macros = [outline.keys.get("macros") for outline in self.outlines(site_file)] if site_file else []
        for_slides: object = None
        if self._has(source, "deck"):
            figures = {name: (other.data, lottery) for name, (other, lottery) in self._figures_for(source).items()}
            images = {
                path: hashlib.sha256(data).digest() if isinstance(data, bytes) else data
                for path, data in self._images_for(source).items()
            }
            for_slides = (figures, images, tree_digest(resource("specs")))
        name = self._chapter_names.get(source)
        return digest(source.stem, source.data, name, macros, self.lottery_for(source), for_slides)

    def files_read(self) -> Stamps:
        """Finds all the other files that the specs depend on, such as a deck's images, whether or not they exist."""
        for source in self.sources:
            if any(outline.kind == "deck" or outline.is_random for outline in self.outlines(source)):
                with suppress(SpecError):
                    self.fingerprint(source)
        return self.consulted

    def load(self, source: Source, changes: Mapping[str, Any] | None = None) -> list["Loaded"]:
        """Validates one of the project's files, and returns its specs. Raises SpecError with all its problems."""
        from .kinds.site import DeckSpec, Surroundings
        from .load import load

        macros = self._macros_for(source)
        specs = load(source, changes, macros, self.lottery_for(source))
        for loaded in specs:
            for deck in (spec for spec in (loaded.spec, loaded.as_typed) if isinstance(spec, DeckSpec)):
                deck.surround(Surroundings(self._figures_for(source), self._images_for(source), macros))
        return [loaded._replace(name=self._chapter_names.get(source, loaded.name)) for loaded in specs]
