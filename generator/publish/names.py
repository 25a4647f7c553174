"""Faults in the names of a site's specs: two that clash, one that is missing, or one that no file can have."""

from collections.abc import Iterator, Mapping, Sequence

from ..errors import Problem
from ..spec.files.outline import NO_KIND, UNREADABLE
from ..spec.project import Entry
from .disk.filesystem import reserved_name
from .record import FigureUse, Publication, Record


def clashes(entries: Sequence[Entry]) -> Iterator[Problem]:
    first: dict[str, Entry] = {}
    for entry in entries:
        kind = entry.outline.kind
        if kind in (UNREADABLE, NO_KIND):
            continue
        name = {"site": "", "chapter": f"{entry.name}.html"}.get(kind, entry.name)
        other = first.setdefault(name, entry)
        where = f"{other.source.label}:{other.outline.line}"
        if other is not entry and name:
            yield entry.problem(f"the output name `{name}` is also used by {where}; rename a file, or set `name`")
        elif other is not entry:
            yield entry.problem(f"there is already a site spec, at {where}")


def missing(entry: Entry, uses: Mapping[str, FigureUse], figures: set[str]) -> Iterator[Problem]:
    """The figures that a chapter or a site spec lists, and that do not exist."""
    for name, use in uses.items():
        if use.is_listed and name not in figures:
            text = entry.source.text().split("\n")[use.line - 1]
            yield entry.problem(f"no figure is called `{name}`", use.line)._replace(text=text)


def reserved(publication: Publication) -> Iterator[Problem]:
    site = publication.site
    paths: list[tuple[Record, list[str]]] = [(site, [chapter.name for chapter in site.chapters])]
    paths += [(chapter, [chapter.name]) for chapter in publication.chapters]
    paths += [(figure, list(figure.files)) for figure in publication.figures]
    for record, own in paths:
        name = next(filter(None, map(reserved_name, own)), None)
        if name:
            cause = f"Windows keeps the name `{name}` for a device, so no file can have it; set another `name`"
            yield record.origin.problem(cause)
