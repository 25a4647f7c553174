"""From records to the files of a whole site."""

import json
import re
from typing import Any, NamedTuple

from markupsafe import Markup

from ..resources import PACKAGE
from ..version import __version__
from . import html
from .assets import assets
from .coverage import LEVELS, covered
from .glossary import GLOSSARY
from .record import Record

INLINE_FIGURES = 8  # a site without chapters shows up to this many figures on its front page
ERRATA_KINDS = {
    "argument": ("False as stated", "A witness contradicts the statement, read with the paper's own definitions."),
    "gap": (
        "Gaps in proofs",
        "The proof falls short, but the statement is not shown false. The paper calls a move valid only if it can "
        "appear in a play that clears the board, so a branch that a proof overlooks does no harm if it dies later.",
    ),
    "misprint": ("Misprints", "The conclusion is right, but the words or the drawing are not."),
    "unfillable": (
        "Not errors: buckets that are lost sooner",
        "The paper does not rule these buckets out, and never says that they can be filled. The engine rules them out.",
    ),
}
_NO_SITE: dict[str, Any] = {
    "title": "",
    "lead": "",
    "hero": "",
    "explorer": "",
    "finding": "",
    "finding_at": "",
    "chapters": [],
    "coverage": [],
}


class Link(NamedTuple):
    path: str
    label: str
    title: str


class Site:
    def __init__(self, outline: dict[str, Any] | None, records: list[Record]) -> None:
        self.site = dict(outline or _NO_SITE)
        self.site["title"] = self.site["title"] or "Tetris, checked by machine"
        self.by_name = {record["name"]: record for record in records}
        self.chapters = [
            chapter | {"records": [self.by_name[name] for name in chapter["figures"]]}
            for chapter in self.site["chapters"]
        ]
        placed = [name for chapter in self.chapters for name in chapter["figures"]]
        self.records = [self.by_name[name] for name in dict.fromkeys([*placed, *self.by_name])]
        self.loose = self.records[len(set(placed)) :]
        self.errata = [erratum for record in self.records for erratum in record["errata"]]
        self.errata.sort(key=lambda erratum: erratum["at"] != self.site["finding_at"])
        self.cases = {str(Markup.escape(record["cases"])): record["name"] for record in reversed(self.records)}
        self.files: dict[str, bytes] = {}
        pages = [
            ("Gallery", "gallery.html", True),
            ("Try to cheat", f"figures/{self.site['explorer']}.html", self.site["explorer"]),
            ("Errata", "errata.html", self.errata),
            ("Coverage", "coverage.html", self.site["coverage"]),
            ("Glossary", "glossary.html", True),
        ]
        self.navigation = [(title, path) for title, path, present in pages if present]

    def page(self, path: str, template: str, **values: Any) -> None:
        def case(match: re.Match[str]) -> str:
            name = self.cases.get(match[1])
            return f'<a href="{html.ROOT}figures/{name}.html">{match[2]}</a>' if name else match[2]

        defaults: dict[str, Any] = {"previous": None, "next": None, "scripts": []}
        text = html.render(template, site=self.site, navigation=self.navigation, path=path, **(defaults | values))
        self.files[path] = html.rooted(html.CASE_LINK.sub(case, text), path).encode()

    def _drawings(self, paths: list[str]) -> list[Markup]:
        return [Markup(self.files[path].decode()) for path in paths]

    def _sequence(self, links: list[Link], n: int) -> dict[str, Link | None]:
        return {"previous": links[n - 1] if n else None, "next": links[n + 1] if n + 1 < len(links) else None}

    def _front_page(self) -> None:
        hero = self.by_name.get(self.site["hero"])
        finding = next((e for e in self.errata if e["at"] == self.site["finding_at"]), None)
        verdicts = [verdict for record in self.records for verdict in record["report"]["verdicts"]]
        panels = {panel for record in self.records for panel in record["report"]["paper_panels"]}
        counts = [(len(self.records), "figures"), (len(verdicts), "computed verdicts")]
        errata = sum(erratum["kind"] != "unfillable" for erratum in self.errata)
        counts += [(len(panels), "of the paper's panels matched"), (errata, "errors, gaps and misprints")]
        self.page(
            "index.html",
            "index.html",
            hero=hero,
            hero_drawings=self._drawings(hero["lead_panels"]) if hero else [],
            finding=finding,
            finding_drawings=self._drawings(finding["panels"]) if finding else [],
            counts=[count for count in counts if count[0]] if self.chapters else [],
            chapters=self.chapters,
            loose=self.loose,
            inline=not self.chapters and len(self.loose) <= INLINE_FIGURES,
        )

    def _chapters_and_figures(self) -> None:
        links = [Link(f"{c['name']}.html", c["label"], c["title"]) for c in self.chapters]
        for n, chapter in enumerate(self.chapters):
            self.page(links[n].path, "chapter.html", chapter=chapter, **self._sequence(links, n))
        home = {name: link for link, c in zip(links, self.chapters, strict=True) for name in c["figures"]}
        links = [Link(f"figures/{r['name']}.html", r["label"], r["report"]["title"]) for r in self.records]
        for n, record in enumerate(self.records):
            chapter_link = home.get(record["name"])
            self.page(
                links[n].path,
                "figure.html",
                record=record,
                chapter=chapter_link,
                scripts=record["scripts"],
                **self._sequence(links, n),
            )

    def _reference_pages(self) -> None:
        self.page(
            "gallery.html",
            "gallery.html",
            records=self.records,
            pieces=sorted({p for r in self.records for p in r["pieces"]}),
        )
        self.page("glossary.html", "glossary.html", terms=GLOSSARY)
        if self.errata:
            kinds = [
                (kind, *words, [e for e in self.errata if e["kind"] == kind]) for kind, words in ERRATA_KINDS.items()
            ]
            self.page("errata.html", "errata.html", kinds=[kind for kind in kinds if kind[-1]])
        if self.site["coverage"]:
            rows = [covered(statement, self.records) for statement in self.site["coverage"]]
            totals = [(sum(row.level == level for row in rows), level) for level in LEVELS]
            self.page("coverage.html", "coverage.html", rows=rows, totals=totals)

    def build(self) -> dict[str, bytes]:
        for record in self.records:
            self.files |= record["files"]
        self._front_page()
        self._chapters_and_figures()
        self._reference_pages()
        self.files |= assets()
        if any(path.startswith("proof/") for path in self.files):
            self.files["proof/verify.py"] = (PACKAGE / "verify.py").read_bytes()
        figures = [
            r["report"] | {"page": f"figures/{r['name']}.html", "svg": f"figures/{r['name']}.svg"} for r in self.records
        ]
        lines = ",\n".join(json.dumps(figure) for figure in figures)
        self.files["verdicts.json"] = f'{{"version": "{__version__}", "figures": [\n{lines}\n]}}\n'.encode()
        return self.files
