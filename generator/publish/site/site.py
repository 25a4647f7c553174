"""A site's shape: its chapters in order, its figures, its navigation, and the files that it has so far."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from markupsafe import Markup

from ...cache import Cache
from ...errors import SpecError, UsageError
from ...spec.files.source import SITE_PAGES, slug
from ..chapters import course
from ..chapters.book import Book, Statement
from ..chapters.headings import sections_of
from ..chapters.linking import Links
from ..chapters.proof_map import proof_map
from ..chapters.typesetting import Typesetter
from ..record import ChapterRecord, FigureRecord, Heading, ListedChapter, Publication, Solved
from ..text.links import moved_to, with_cases_linked
from ..text.templates import templates_for
from .assets import WIDGETS
from .relinking import with_links_resolved


@dataclass
class Chapter:
    """A chapter of either sort, set and in its place."""

    record: Heading
    html: Markup
    figures: list[FigureRecord]  # those that it places, and then those that it only lists
    listed: list[FigureRecord]  # those that it only lists
    minutes: int | None = None  # only a written chapter has a reading time
    headings: Sequence[tuple[str, str]] = ()
    scripts: Sequence[str] = ()
    anchors: Mapping[str, str] = field(default_factory=dict)  # of the statements that only a figure makes, by name
    number: int = 0
    on_path: bool = False  # to the site's goal

    @property
    def path(self) -> str:
        return f"{self.record.name}.html"


class Route(NamedTuple):
    """A way through the site, as the front page offers it."""

    chapter: str
    title: str
    about: str
    chapters: str  # in words
    minutes: int


def _usual_title(chapters: Sequence[ChapterRecord]) -> str:
    """The title of a site whose specs give it none."""
    if len(chapters) == 1:
        return chapters[0].title
    return "Lecture notes" if chapters else "Tetris, checked by machine"


def _files_of_figures(publication: Publication) -> dict[str, bytes]:
    # In a key, a sheet's links to its questions' files still work. Where two share a path, the solved one wins.
    figures = [*publication.questions.values(), *publication.figures]
    return {path: data for figure in figures for path, data in figure.files.items()}


def _pages(publication: Publication) -> set[str]:
    chapters = [chapter.name for chapter in (*publication.site.chapters, *publication.chapters)]
    figures = [f"figures/{figure.name}" for figure in publication.figures]
    return {f"{page}.html" for page in (*SITE_PAGES, *chapters, *figures)}


class Site:
    def __init__(self, publication: Publication, cache: Cache) -> None:
        """Sets the chapters and puts everything in order. Raises SpecError if there is a broken reference."""
        self.files = _files_of_figures(publication)
        self.links = Links(publication, {*self.files, *_pages(publication)})
        publication = with_links_resolved(publication, self.links)
        self.spec = replace(publication.site, title=publication.site.title or _usual_title(publication.chapters))
        self.versions = publication.versions
        self.has_workbench = False
        self.templates = templates_for(cache)
        self.book = Book(publication, cache)
        self._anchors_of_listed = {s.name: s.id for s in self.book.statements.values() if s.id in self.book.listed}

        self.chapters = [*map(self._listed, self.spec.chapters), *map(self._written, publication.chapters)]
        self.goal = self._goal()
        self.path = course.needed_for(self.book, self.goal.id) if self.goal else set()
        to_read = course.needed_for(self.book, self.goal.id, by_a_reader=True) if self.goal else set()
        chapters_on_path = {self.book.statements[key].chapter for key in to_read}
        for number, chapter in enumerate(self.chapters, 1):
            chapter.number = number
            chapter.on_path = chapter.record.name in chapters_on_path
        self.routes = self._routes()
        if self.book.problems:
            raise SpecError(sorted(self.book.problems))
        self.map = proof_map(self.book)

        placed = {figure.name: figure for chapter in self.chapters for figure in chapter.figures}
        self.figures = list((placed | self.book.figures).values())
        self.loose = [
            figure for figure in self.figures if figure.name not in placed and figure.name != self.spec.player
        ]
        self.solved = [figure for figure in self.figures if isinstance(figure, Solved)]
        self.errata = [erratum for figure in self.solved for erratum in figure.errata]
        self.errata.sort(key=lambda erratum: erratum["at"] != self.spec.finding_at)  # The front page's comes first.
        self._cases = {figure.cases: figure.name for figure in reversed(self.solved)}
        self._navigation, self._reference = self._links()

    def typesetter(self, record: ChapterRecord, on_paper: Collection[str] = ()) -> Typesetter:
        return Typesetter(record, self.book, self.links, self.templates, on_paper)

    def _listed(self, record: ListedChapter) -> Chapter:
        figures = [self.book.figures[name] for name in record.figures]
        return Chapter(record, Markup(record.html), figures, figures)

    def _written(self, record: ChapterRecord) -> Chapter:
        if record.name in (*SITE_PAGES, *(other.name for other in self.spec.chapters)):
            cause = f"the site already has a page `{record.name}`; rename the file, or set `name`"
            self.book.problems.append(record.origin.problem(cause))
        typesetter = self.typesetter(record)
        html = typesetter.html()
        placed = [self.book.figures[name] for name in typesetter.placed]
        listed = [self.book.figures[name] for name in dict.fromkeys(record.figures) if name not in typesetter.placed]
        return Chapter(
            record,
            Markup(html),
            [*placed, *listed],
            listed,
            course.minutes(html),
            sections_of(html),
            sorted(typesetter.scripts),
            self._anchors_of_listed,
        )

    def _goal(self) -> Statement | None:
        name = self.spec.goal
        if name and slug(name) not in self.book.standings:
            cause = f"goal: no chapter states `{name}`"
            self.book.problems.append(self.spec.origin.problem(cause, self.spec.goal_line))
            return None
        return self.book.statements[slug(name)] if name else None

    def _routes(self) -> list[Route]:
        """The front page's routes, each with its length. One that starts at a starred chapter takes in them all."""
        by_name = {chapter.record.name: chapter for chapter in self.chapters}
        routes = []
        for route in self.spec.routes:
            start = by_name.get(route.chapter)
            if not start:
                cause = f"routes: no chapter is called `{route.chapter}`"
                self.book.problems.append(self.spec.origin.problem(cause, self.spec.routes_line))
                continue
            taken = [chapter for chapter in self.chapters if chapter.on_path] if start.on_path else [start]
            minutes = sum(chapter.minutes or 1 for chapter in taken)
            words = f"The {len(taken)} starred chapters" if len(taken) > 1 else f"Chapter {start.number}"
            routes.append(Route(*route, words, minutes if minutes < 15 else 5 * round(minutes / 5)))
        return routes

    def _links(self) -> list[list[tuple[str, str]]]:
        """The titles and paths of the header's links, and of the footer's."""
        header = [
            ("Try to cheat", f"figures/{self.spec.explorer}.html", self.spec.explorer),
            ("Gallery", "gallery.html", True),
            ("Glossary", "glossary.html", True),
        ]
        footer = [
            ("Map", "map.html", self.map),
            ("Errata", "errata.html", self.errata),
            ("Coverage", "coverage.html", self.spec.coverage),
        ]
        return [[(title, path) for title, path, present in pages if present] for pages in (header, footer)]

    def pages_by_name(self) -> list[tuple[str, str]]:
        """The title and the path of each page that the header or the footer links to."""
        return [("Contents", "index.html#contents"), *self._navigation, *self._reference]

    def add_workbench(self, files: dict[str, bytes], values: dict[str, Any]) -> None:
        if any(chapter.record.name == "workbench" for chapter in self.chapters):
            raise UsageError("a chapter is called `workbench`, which --workbench needs for its page; rename it")
        self.has_workbench = True
        self._navigation.insert(0, ("Workbench", "workbench.html"))
        self.files |= files
        scripts = [*(f"assets/{name}.js" for name in WIDGETS), "workbench/workbench.js"]
        self.page("workbench.html", "workbench.html", scripts=scripts, **values)

    def page(self, path: str, template: str, **values: Any) -> None:
        """Adds a page, set from a template with these values and those that every page has."""
        common = {"site": self.spec, "has_workbench": self.has_workbench, "path": path}
        common |= {"navigation": self._navigation, "reference": self._reference}
        defaults: dict[str, Any] = {"previous": None, "next": None, "scripts": [], "lang": "en"}
        text = self.templates.render(template, **common, **(defaults | values))
        self.files[path] = moved_to(path, with_cases_linked(text, self._cases)).encode()

    def warnings(self, has_workbench: bool) -> list[tuple[str, int, str]]:
        """The site's warnings, each as a file, a line and a cause. It checks the links, so the pages must be set."""
        self.links.check(self.files, has_workbench)
        return [*self.book.warnings, *self.links.warnings]
