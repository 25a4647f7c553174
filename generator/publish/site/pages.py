"""From records to the files of a whole site."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from ...cache import Cache
from ...errors import Problem, SpecError, UsageError
from ...resources import PACKAGE
from ...spec.source import SITE_PAGES, Source, slug
from ...version import __version__
from ..chapters import course, listing
from ..chapters.book import Book, Statement
from ..chapters.headings import sections_of
from ..chapters.linking import Links
from ..chapters.proof_map import Map, proof_map
from ..chapters.standing import LEVELS
from ..chapters.typesetting import Typesetter
from ..record import ChapterRecord, Record
from ..text.glossary import GLOSSARY
from ..text.links import moved_to, with_cases_linked
from ..text.templates import templates_for
from . import find_index
from .assets import WIDGETS, assets
from .versions import add_versions

INLINE_FIGURES = 8  # a site without chapters shows up to this many figures on its front page
ERRATA_KINDS = {
    "argument": ("False as stated", "A witness contradicts the statement, read with the paper's own definitions."),
    "gap": (
        "Gaps in proofs",
        "The proof falls short, but the statement is not shown false. The paper calls a move valid only if it can "
        "appear in a play that wins, so a branch that a proof overlooks does no harm if it dies later.",
    ),
    "misprint": ("Misprints", "The conclusion is right, but the words or the drawing are not."),
    "unfillable": (
        "Not errors: buckets that are lost sooner",
        "The paper does not rule these buckets out, and never says that they can be filled. The engine rules them out.",
    ),
}
_NO_SITE: dict[str, Any] = {
    "title": "",
    "label": "",
    "lang": "en",
    "lead": "",
    "hero": "",
    "player": "",
    "explorer": "",
    "goal": "",
    "routes": [],
    "finding": "",
    "finding_at": "",
    "chapters": [],
    "coverage": [],
}


class Link(NamedTuple):
    path: str
    label: str
    title: str


def _link_to(chapter: dict[str, Any]) -> Link:
    return Link(f"{chapter['name']}.html", f"Chapter {chapter['number']}", chapter["title"])


def _neighbours(links: list[Link], n: int) -> dict[str, Link | None]:
    return {"previous": links[n - 1] if n else None, "next": links[n + 1] if n + 1 < len(links) else None}


def _as_a_section(name: str, html: str, statements: Iterable[Statement]) -> Markup:
    """A chapter's text, for the page that has them all."""
    # Two chapters may have a heading in common.
    html = re.sub(r'( id="| href="#)on-', rf"\g<1>{name}-on-", html)
    for statement in statements:
        if statement.chapter == name and statement.id != statement.anchor:
            html = re.sub(rf'( id="| href="#){statement.anchor}"', rf'\g<1>{statement.id}"', html)
    # The page has one h1, so each heading goes down a level.
    html = re.sub(r"<(/?)h([2-5])\b", lambda match: f"<{match[1]}h{int(match[2]) + 1}", html)
    return Markup(html.replace("<details class=", "<details open class="))


def _relinked(value: Any, addresses: dict[str, str]) -> Any:
    """A copy of a record with the links in its HTML redirected. `addresses` maps each old address to its new one."""
    if isinstance(value, dict):
        return {key: _relinked(entry, addresses) for key, entry in value.items()}
    if isinstance(value, list):
        return [_relinked(entry, addresses) for entry in value]
    if isinstance(value, str):
        for typed, address in addresses.items():
            value = value.replace(f'<a href="{escape(typed)}"', f'<a href="{escape(address)}"')
    return value


def _usual_title(chapters: Sequence[ChapterRecord]) -> str:
    """The title of a site whose specs give it none."""
    if len(chapters) == 1:
        return str(chapters[0]["chapter"]["title"])
    return "Lecture notes" if chapters else "Tetris, checked by machine"


def _own_paths(records: Sequence[tuple[Source, Any]]) -> set[str]:
    pages = list(SITE_PAGES)
    paths = set()
    for _, record in records:
        if "files" in record:
            pages.append(f"figures/{record['name']}")
            paths.update(record["files"])
        elif "site" in record:
            pages += [chapter["name"] for chapter in record["site"]["chapters"]]
        else:
            pages.append(record["chapter"]["name"])
    return paths | {f"{page}.html" for page in pages}


class Site:
    def __init__(self, sourced: Sequence[tuple[Source, Any]], cache: Cache, private: Sequence[Source] = ()) -> None:
        """Takes the records of figures, chapters and the site spec, each with its source.

        Raises SpecError if one has a broken reference.
        """
        written = [(source, record) for source, record in sourced if "chapter" in record]
        self.links = Links(written, _own_paths(sourced), private)
        linked = [self._with_links_resolved(source, record) for source, record in sourced if "chapter" not in record]
        outline = next((record["site"] for record in linked if "site" in record), _NO_SITE)
        records: list[Record] = [record for record in linked if "files" in record]

        self.site: dict[str, Any] = outline | {"workbench": False}
        self.site["title"] = self.site["title"] or _usual_title([record for _, record in written])
        self.templates = templates_for(cache)
        self.by_name = {record["name"]: record for record in records}
        self.files = {path: data for record in records for path, data in record["files"].items()}

        self.book = Book(written, self.by_name, cache)
        self._anchors_of_listed = {s.name: s.id for s in self.book.statements.values() if s.id in self.book.listed}
        chapters = [*self.site["chapters"], *(self._typeset(source, record) for source, record in written)]
        self.chapters: list[dict[str, Any]] = [
            c | {"records": [self.by_name[name] for name in c["figures"]]} for c in chapters
        ]
        self.goal = self._goal(sourced)
        self.path = course.shortest_path(self.book, self.goal.id) if self.goal else set()
        chapters_on_path = {self.book.statements[key].chapter for key in self.path}
        for n, chapter in enumerate(self.chapters, 1):
            chapter |= {"number": n, "on_path": chapter["name"] in chapters_on_path}
        self.routes = self._routes(sourced)
        if self.book.problems:
            raise SpecError(sorted(self.book.problems))
        self.map = proof_map(self.book)

        placed = dict.fromkeys(name for chapter in self.chapters for name in chapter["figures"])
        unplaced = [name for name in self.by_name if name not in placed]
        self.records = [self.by_name[name] for name in (*placed, *unplaced)]
        self.loose = [self.by_name[name] for name in unplaced if name != self.site["player"]]
        self.errata = [erratum for record in self.records for erratum in record["errata"]]
        self.errata.sort(key=lambda erratum: erratum["at"] != self.site["finding_at"])  # The front page's comes first.
        self.cases = {record["cases"]: record["name"] for record in reversed(self.records)}
        self.navigation = self._navigation()

    def _with_links_resolved(self, source: Source, record: Any) -> Any:
        addresses = {typed.lstrip("/"): self.links.address(source, line, typed) for line, typed in record["links"]}
        changed = {typed: address for typed, address in addresses.items() if address != typed}
        return _relinked(record, changed) if changed else record

    def _goal(self, sourced: Sequence[tuple[Source, Any]]) -> Statement | None:
        name = self.site["goal"]
        if not name or slug(name) in self.book.standings:
            return self.book.statements.get(slug(name)) if name else None
        source = next(source for source, record in sourced if "site" in record)
        self.book.problems.append(Problem(source.label, self.site["goal_line"], 1, f"goal: no chapter states `{name}`"))
        return None

    def _routes(self, sourced: Sequence[tuple[Source, Any]]) -> list[dict[str, Any]]:
        """The front page's routes, each with its length. One that starts at a starred chapter takes in them all."""
        by_name = {chapter["name"]: chapter for chapter in self.chapters}
        routes = []
        for route in self.site["routes"]:
            start = by_name.get(route["chapter"])
            if not start:
                source = next(source for source, record in sourced if "site" in record)
                cause = f"routes: no chapter is called `{route['chapter']}`"
                self.book.problems.append(Problem(source.label, self.site["routes_line"], 1, cause))
                continue
            taken = [chapter for chapter in self.chapters if chapter["on_path"]] if start["on_path"] else [start]
            minutes = sum(chapter.get("minutes", 1) for chapter in taken)
            words = f"The {len(taken)} starred chapters" if len(taken) > 1 else f"Chapter {start['number']}"
            routes.append(route | {"chapters": words, "minutes": 5 * round(minutes / 5) or minutes})
        return routes

    def _typesetter(self, whole: bool = False) -> Typesetter:
        return Typesetter(self.book, self.links, self.files, self.templates, whole)

    def _navigation(self) -> list[tuple[str, str]]:
        pages = [
            ("Map", "map.html", self.map),
            ("Gallery", "gallery.html", True),
            ("Try to cheat", f"figures/{self.site['explorer']}.html", self.site["explorer"]),
            ("Errata", "errata.html", self.errata),
            ("Coverage", "coverage.html", self.site["coverage"]),
            ("Glossary", "glossary.html", True),
        ]
        return [(title, path) for title, path, present in pages if present]

    def _typeset(self, source: Source, record: ChapterRecord) -> dict[str, Any]:
        chapter = record["chapter"]
        typesetter = self._typesetter()
        if chapter["name"] in (*SITE_PAGES, *(other["name"] for other in self.site["chapters"])):
            cause = f"the site already has a page `{chapter['name']}`; rename the file, or set `name`"
            self.book.problems.append(Problem(source.label, record["line"], 1, cause))
        text = typesetter.chapter(source, record)
        listed = [self.by_name[name] for name in dict.fromkeys(chapter["figures"]) if name not in typesetter.placed]
        return chapter | {
            "html": Markup(text),
            "minutes": course.minutes(text),
            "headings": sections_of(text),
            "scripts": sorted(typesetter.scripts),
            "listed": listed,
            "anchors": self._anchors_of_listed,
            "own": chapter["figures"],
            "figures": list(dict.fromkeys([*typesetter.placed, *chapter["figures"]])),
        }

    def add_workbench(self, files: dict[str, bytes], values: dict[str, Any]) -> None:
        if any(chapter["name"] == "workbench" for chapter in self.chapters):
            raise UsageError("a chapter is called `workbench`, which --workbench needs for its page; rename it")
        self.site["workbench"] = True
        self.navigation.insert(0, ("Workbench", "workbench.html"))
        self.files |= files
        scripts = [*(f"assets/{name}.js" for name in WIDGETS), "workbench/workbench.js"]
        self.page("workbench.html", "workbench.html", scripts=scripts, **values)

    def page(self, path: str, template: str, **values: Any) -> None:
        defaults: dict[str, Any] = {"previous": None, "next": None, "scripts": [], "lang": "en"}
        text = self.templates.render(
            template, site=self.site, navigation=self.navigation, path=path, **(defaults | values)
        )
        self.files[path] = moved_to(path, with_cases_linked(text, self.cases)).encode()

    def _drawings(self, holders: list[Any]) -> list[Markup]:
        """The SVG of every panel of these parts or errata."""
        return [Markup(self.files[panel["path"]].decode()) for h in holders for panel in h["panels"].values()]

    def _counts(self) -> list[tuple[int, str]]:
        verdicts = [verdict for record in self.records for verdict in record["report"].get("verdicts", ())]
        panels = {panel for record in self.records for panel in record["report"].get("paper_panels", ())}
        errors = [erratum for erratum in self.errata if erratum["kind"] != "unfillable"]
        counts = [
            (len(self.records), "figures"),
            (len(verdicts), "computed verdicts"),
            (len(panels), "of the paper's panels matched"),
            (len(errors), "errors, gaps and misprints"),
        ]
        return [(count, words) for count, words in counts if count]

    def _front_page(self) -> None:
        hero = self.by_name.get(self.site["hero"])
        finding = next((erratum for erratum in self.errata if erratum["at"] == self.site["finding_at"]), None)
        player = self.by_name.get(self.site["player"])
        plays = [part for part in player["parts"] if part["widget"] == "player"] if player else []
        setter = self._typesetter()
        view = setter.view(plays[0], list(plays[0]["panels"].values()), live=True) if plays else None
        self.page(
            "index.html",
            "index.html",
            player=player,
            view=view,
            scripts=sorted(setter.scripts),
            whole=bool(self.book.written),
            hero=hero,
            hero_drawings=self._drawings(hero["parts"][:2]) if hero else [],
            finding=finding,
            finding_drawings=self._drawings([finding]) if finding else [],
            counts=self._counts() if self.chapters else [],
            chapters=self.chapters,
            goal=self.goal,
            routes=self.routes,
            loose=self.loose,
            inline=not self.chapters and len(self.loose) <= INLINE_FIGURES,
        )

    def _chapter_pages(self) -> None:
        links = [_link_to(chapter) for chapter in self.chapters]
        for n, chapter in enumerate(self.chapters):
            template = "written.html" if "html" in chapter else "chapter.html"
            scripts = chapter.get("scripts", [])
            lang = chapter.get("lang") or self.site["lang"]
            self.page(links[n].path, template, chapter=chapter, scripts=scripts, lang=lang, **_neighbours(links, n))

    def _figure_pages(self) -> None:
        # A figure's home is a chapter that lists it, or else the first that places it.
        home: dict[str, Link] = {}
        for chapter in reversed(self.chapters):
            home |= dict.fromkeys(chapter["figures"], _link_to(chapter))
        for chapter in self.chapters:
            home |= dict.fromkeys(chapter.get("own", chapter["figures"]), _link_to(chapter))
        links = [Link(f"figures/{r['name']}.html", r["label"], r["report"]["title"]) for r in self.records]
        for n, record in enumerate(self.records):
            values = {"record": record, "chapter": home.get(record["name"]), "scripts": record["scripts"]}
            self.page(links[n].path, "figure.html", **values, **_neighbours(links, n))

    def _gallery(self) -> None:
        pieces = sorted({piece for record in self.records for piece in record["pieces"]})
        self.page("gallery.html", "gallery.html", records=self.records, pieces=pieces)

    def _errata_page(self) -> None:
        kinds = []
        for kind, (title, text) in ERRATA_KINDS.items():
            errata = [erratum for erratum in self.errata if erratum["kind"] == kind]
            if errata:
                kinds.append((kind, title, text, errata))
        self.page("errata.html", "errata.html", kinds=kinds)

    def _coverage_page(self) -> None:
        rows = [
            (entry, self.book.standing_of(entry["id"]), self.book.statements.get(slug(entry["id"])))
            for entry in self.site["coverage"]
        ]
        counts = Counter(standing.level for _, standing, _ in rows)
        totals = [(counts[level], words) for level, words in LEVELS.items() if counts[level]]
        self.page("coverage.html", "coverage.html", rows=rows, totals=totals, levels=LEVELS)

    def _map_page(self, drawing: Map) -> None:
        standings = self.book.standings
        key = {standing.tone: standing.words for standing in standings.values()}
        drawn = {node.statement.id for node in drawing.nodes}
        apart = [s for s in self.book.statements.values() if s.id in standings and s.id not in drawn]
        self.page(
            "map.html",
            "map.html",
            map=drawing,
            key=key,
            apart=apart,
            standings=standings,
            statements=self.book.statements,
            goal=self.goal,
            on_path=self.path,
        )

    def _print_page(self) -> None:
        setter = self._typesetter(whole=True)
        written = self.chapters[-len(self.book.written) :]
        texts = [
            _as_a_section(chapter["chapter"]["name"], setter.chapter(source, chapter), self.book.statements.values())
            for source, chapter in self.book.written
        ]
        self.page("print.html", "print.html", chapters=list(zip(written, texts, strict=True)))

    def _checker(self) -> None:
        self.files["proof/verify.py"] = (PACKAGE / "verify.py").read_bytes()
        sections = [(section, self.book.statements.get(slug(section["lemma"]))) for section in self.book.listing]
        self.page(listing.PATH, "listing.html", sections=sections)

    def _verdicts_json(self) -> bytes:
        lines = []
        for record in self.records:
            if record["question"]:
                continue
            stem = f"figures/{record['name']}"
            lines.append(json.dumps(record["report"] | {"page": f"{stem}.html", "svg": f"{stem}.svg"}))
        figures = ",\n".join(lines)
        return f'{{"version": "{__version__}", "figures": [\n{figures}\n]}}\n'.encode()

    def warnings(self, has_workbench: bool) -> list[tuple[str, int, str]]:
        """The site's warnings, each as a file, a line and a cause. Call it after `build`, since it checks the links."""
        self.links.check(self.files, has_workbench)
        return [*self.book.warnings, *self.links.warnings]

    def build(self) -> dict[str, bytes]:
        self._front_page()
        self._chapter_pages()
        self._figure_pages()
        self._gallery()
        self.page("glossary.html", "glossary.html", terms=GLOSSARY)
        if self.errata:
            self._errata_page()
        if self.site["coverage"]:
            self._coverage_page()
        if self.map:
            self._map_page(self.map)
        if self.book.written:
            self._print_page()
        if any(record["certificates"] for record in self.records):
            self._checker()
        self.files |= assets()
        self.files[find_index.PATH] = find_index.find_index(self.book, self.chapters, self.records)
        self.files["verdicts.json"] = self._verdicts_json()
        self.files |= self.links.attachments.files
        add_versions(self.files)
        return self.files
