"""From one spec to its record: drawings, downloads, data for the browser, and HTML fragments."""

import json
import math
import re
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from markupsafe import Markup

from ...draw.export import FORMATS, PAGED, export, widest_png
from ...draw.mathematics import plain
from ...draw.mathematics.delimiters import outside_formulas
from ...draw.scene import Scene
from ...draw.slide import Slide
from ...draw.svg import retitled, svg
from ...draw.tex import escape as tex
from ...draw.theme import Style
from ...errors import caught_warnings, warn
from ...figures.compute import compute, report
from ...figures.drawings.player import player_data
from ...figures.model.figure import PANEL_MARGIN, Circle, Erratum, Figure, Panel, Part
from ...figures.proofs import Shared
from ...figures.selection import frames, select
from ...proof.certificates.certificate import as_json
from ...spec.load import Loaded
from ...spec.site import SiteSpec
from ...spec.source import slug
from ..chapters import listing
from ..chapters.reader import read_chapter
from ..record import ChapterRecord, ErratumRecord, Look, PanelRecord, PartRecord, Record, SiteRecord
from ..text.captions import remarks
from ..text.links import moved_to
from ..text.markup import markdown
from ..text.templates import Templates, templates_for

FRAMED_PIECES = 60  # longer plays get no frames to download; `render --frames` makes them
WIDE = 520  # a panel wider than this scrolls on a phone instead of shrinking


def _panel_records(panels: list[dict[str, Any]]) -> dict[str, PanelRecord]:
    return {
        p["panel"].name: PanelRecord(path=p["path"], width=p["width"], height=p["height"], wide=p["wide"])
        for p in panels
    }


@dataclass
class View:
    """A part as the templates see it."""

    part: Part
    panels: list[dict[str, Any]]
    downloads: list[tuple[str, str]] = field(default_factory=list)
    widget: str = ""  # "player", "explorer" or "circles"
    key: str = ""

    def record(self) -> PartRecord:
        return PartRecord(
            name=str(self.part.name),
            title=self.part.title,
            text=str(markdown(self.part.text)),
            shows=self.part.shows,
            panels=_panel_records(self.panels),
            widget=self.widget,
            key=self.key,
        )


class Exhibit:
    """Gathers one figure's files."""

    def __init__(self, figure: Figure, statements: tuple[str, ...], look: Look, templates: Templates) -> None:
        self.figure = figure
        self.statements = statements
        self.look = look
        self.templates = templates
        # Pages need light SVG, which their stylesheet turns dark. The theme is for the slide formats.
        self.style = Style(names=look.names)
        self.formats = list(FORMATS) if look.slides else ["svg"]
        self.paged_formats = [format for format in self.formats if format in PAGED]
        self.folder = f"figures/{figure.name}"
        self.files: dict[str, bytes] = {}
        self.widgets: dict[str, str] = {}  # the data of each, as JSON
        self._first: View | None = None

    def _panels(self, part: Part) -> list[dict[str, Any]]:
        return [self._panel(panel, scene) for panel, scene in zip(part.panels, part.scenes(), strict=True)]

    def _panel(self, panel: Panel, scene: Scene) -> dict[str, Any]:
        path = f"{self.folder}/panels/{panel.name}.svg"
        if path not in self.files:
            title = f"{plain(self.figure.title)}: {panel.title or panel.name.replace('-', ' ')}"
            self.files[path] = svg(scene, title, panel.description, self.style).encode()
        size = {"width": scene.width, "height": scene.height, "wide": scene.width > WIDE}
        return {"path": path, "svg": Markup(self.files[path].decode()), "panel": panel, **size}

    def _png_width(self, stem: str, slide: Slide) -> int | None:
        if not self.look.width:
            return None
        widest = widest_png(slide.picture())
        if self.look.width > widest:
            warn(f"{stem}.png is {widest:,} pixels wide, the most that the limit on its size allows")
        return min(self.look.width, widest)

    def _downloads(self, stem: str, slides: list[Slide], formats: list[str], label: str = "") -> list[tuple[str, str]]:
        width = self._png_width(stem, slides[0]) if "png" in formats else None
        for format in formats:
            style = self.style if format == "svg" else Style(self.look.theme, self.look.names)
            self.files[f"{stem}.{format}"] = export(slides, format, style, width, deck=bool(self.figure.slides))
        return [(f"{label}{FORMATS[format]}", f"{stem}.{format}") for format in formats]

    def _certificate(self, suffix: str) -> str:
        return f"proof/{self.figure.name}{suffix}.json"

    def _circles(self, circles: list[Circle], part: Part) -> dict[str, Any]:
        drawings: list[str] = []
        index: dict[int, int] = {}  # Many circles share a drawing.
        spots = []
        for circle in circles:
            for scene in circle.drawings:
                if id(scene) not in index:
                    index[id(scene)] = len(drawings)
                    drawings.append(svg(scene, "A configuration", "Its disturbed buckets.", self.style))
            shown = [index[id(scene)] for scene in circle.drawings]
            links = []
            if circle.part:
                links.append(("Play its game", f"{self.folder}.html#{circle.part}"))
            if circle.certificate:
                links.append(("Its certificate", self._certificate(circle.certificate)))
            spots.append((circle.x + PANEL_MARGIN, circle.y + PANEL_MARGIN, circle.text, shown, links))
        return {"spots": spots, "drawings": drawings, "hint": part.hint, "box": part.box}

    def _widget(self, part: Part) -> tuple[str, Any]:
        """Its kind and its data. The data is None if the part has no widget."""
        if part.explorer:
            return "explorer", part.explorer
        if part.play:
            return "player", player_data(part.play)
        return "circles", self._circles(part.circles(), part) if part.circles else None

    def _deck_view(self, part: Part) -> View:
        downloads = self._downloads(self.folder, self.figure.slides, ["svg", *self.paged_formats])
        # The SVG is only the first slide, so it is offered only if nothing better is.
        return View(part, self._panels(part), downloads[1:] or downloads)

    def _drawn(self, part: Part, stem: str) -> View:
        if part is self.figure.parts[0]:
            view = View(part, self._panels(part))
            view.downloads = self._downloads(self.folder, [select(self.figure, [part.name])], self.formats)
            self.files[f"{stem}.svg"] = self.files[f"{self.folder}.svg"]
            self._first = view
            return view
        if self._first and part.panels is self._first.part.panels and self.formats == ["svg"]:
            # Under another rotation model the cases are often the very same.
            first = self.files[f"{self.folder}.svg"].decode()
            self.files[f"{stem}.svg"] = retitled(first, plain(part.title), part.description, self.style).encode()
            return View(part, self._first.panels, [(FORMATS["svg"], f"{stem}.svg")])
        view = View(part, self._panels(part))
        view.downloads = self._downloads(stem, [select(self.figure, [part.name])], self.formats)
        return view

    def view(self, part: Part) -> View:
        if self.figure.slides:
            return self._deck_view(part)
        stem = f"{self.folder}/{part.name}"
        view = self._drawn(part, stem)
        if part.play and self.paged_formats and len(part.play.replay.landings) <= FRAMED_PIECES:
            slides = frames(self.figure, part.name)
            view.downloads += self._downloads(f"{stem}-frames", slides, self.paged_formats, "Frames as ")
        if part.certificate:
            view.downloads.append(("Certificate", self._certificate(part.certificate)))
        widget, data = self._widget(part)
        if data:
            view.widget = widget
            view.key = f"{self.figure.name}/{part.name}"
            text = self.style.words(json.dumps(data, separators=(",", ":")))
            self.widgets[view.key] = text
            self.files[f"{stem}.js"] = f"(window.tetrisproof ??= {{}})[{json.dumps(view.key)}] = {text};\n".encode()
        return view

    def _heading(self, erratum: Erratum) -> str:
        if erratum.at in self.statements:
            return erratum.at
        is_a_panel = re.fullmatch(r"\w|\w\.\d+-\d+", erratum.at)
        where = f"panel {erratum.at}" if is_a_panel else erratum.at.replace("-", " ")
        return f"{plain(self.figure.label or self.figure.title)}, {where}"

    def erratum(self, erratum: Erratum) -> ErratumRecord:
        panels = self._panels(Part("", "", erratum.witness))
        # Gaps keep the addresses that they were released with.
        anchor = slug(f"{self.figure.name} {erratum.at} {erratum.kind.replace('gap', 'argument')}")
        values = {"erratum": erratum, "figure": self.figure, "panels": panels, "anchor": anchor}
        statement = erratum.at if erratum.at in self.statements else ""
        return ErratumRecord(
            at=erratum.at,
            kind=erratum.kind,
            about=erratum.about or statement,
            closed=erratum.closed,
            anchor=anchor,
            html=self.templates.render("erratum.html", heading=self._heading(erratum), **values),
            panels=_panel_records(panels),
        )

    def embeds(self, views: list[View]) -> None:
        """A bare page for the first part as a picture, and one for each player."""
        pages = {self.figure.name: View(views[0].part, views[0].panels)}
        pages |= {view.key: view for view in views if view.widget}
        for name, view in pages.items():
            path = f"embed/{name}.html"
            page = self.templates.render("embed.html", figure=self.figure, view=view)
            self.files[path] = moved_to(path, page).encode()


def _snippets(figure: Figure, views: list[View], size: tuple[int, int], slides: bool) -> list[tuple[str, str]]:
    """Text to paste elsewhere. The page's script puts the site's address in place of SITE/."""

    def iframe(path: str, width: int, height: int) -> str:
        tag = Markup('<iframe src="SITE/embed/{}.html" title="{}" width="{}" height="{}" style="border:0"></iframe>')
        return str(tag.format(path, plain(figure.title), width, height))

    name = figure.name
    width, height = size
    alt = re.sub(r"([\\\[\]<>*_`])", r"\\\1", " ".join(plain(figure.title).split()))
    make = "" if slides and not figure.slides else f"% tetrisproof render spec.yaml -o {name}.pdf\n"
    latex = (
        f"{make}\\begin{{figure}}\n  \\centering\n"
        f"  \\includegraphics[width=\\linewidth, height=0.7\\textheight, keepaspectratio]{{{name}.pdf}}\n"
        f"  \\caption{{{outside_formulas(figure.title, tex)}}}\n\\end{{figure}}"
    )
    widgets = [(f"HTML: {v.part.title}", iframe(v.key, 820, 680)) for v in views if v.widget]
    markdown = f"![{alt}](SITE/figures/{name}.svg)"
    return [
        ("HTML", iframe(name, min(width + 40, 1000), height + 70)),
        *widgets,
        ("Markdown", markdown),
        ("LaTeX", latex),
    ]


def _size(figure: Figure) -> tuple[int, int]:
    """That of the figure's own SVG."""
    scene = figure.parts[0].panels[0].drawing if figure.slides else select(figure).picture()
    return math.ceil(scene.width), math.ceil(scene.height)


def exhibit(loaded: Loaded, shared: Shared, look: Look) -> Record:
    figure = compute(loaded, shared).finished()
    templates = templates_for(shared.cache)
    maker = Exhibit(figure, loaded.spec.statements, look, templates)
    with caught_warnings() as of_exports:
        views = [maker.view(part) for part in figure.parts]
    errata = [maker.erratum(erratum) for erratum in figure.errata]
    maker.embeds(views)
    maker.files[f"{maker.folder}/spec.yaml"] = f"{loaded.document.text}\n".encode()
    certificates = {f"{figure.name}{suffix}.json": as_json(found) for suffix, found in figure.certificates.items()}
    maker.files |= {f"proof/{name}": text.encode() for name, text in certificates.items()}
    if certificates:
        listing.sections(shared.cache)  # The site will need it, and would make it on one core.
    size = _size(figure)
    # Parts that differ only in the rotation model share a block, with a switch between them.
    blocks = [list(run) for _, run in groupby(views, lambda view: "" if view.part.model else view.part.name)]
    values = {"figure": figure, "views": views, "errata": errata, "certificates": list(certificates)}
    snippets = _snippets(figure, views, size, look.slides)
    caption = markdown(figure.caption)
    warnings, links = remarks(loaded)
    return Record(
        name=figure.name,
        line=loaded.document.root.line,
        label=figure.label,
        report=json.loads(json.dumps(report(figure))),
        statements=list(loaded.spec.statements),
        pieces=sorted({str(piece) for piece in figure.pieces}),
        cases=figure.cases,
        size=size,
        description=figure.parts[0].description,
        plain_caption=markdown(plain(figure.caption)).striptags(),
        caption=str(caption),
        summary=templates.render("summary.html", **values),
        body=templates.render("body.html", blocks=blocks, snippets=snippets, spec=loaded.document.text, **values),
        parts=[view.record() for view in views],
        certificates=list(certificates),
        spec=loaded.document.text,
        errata=errata,
        scripts=sorted({f"assets/{v.widget}.js" for v in views if v.widget}),
        files=maker.files,
        depends_on_fonts=bool(of_exports),
        warnings=warnings + [(loaded.document.root.line, cause) for cause in of_exports],
        links=links,
    )


def outline(loaded: Loaded) -> SiteRecord:
    spec = loaded.spec
    assert isinstance(spec, SiteSpec)
    keys = {"title", "hero", "player", "explorer", "goal", "finding_at", "chapters", "coverage"}
    site = json.loads(spec.model_dump_json(include=keys))
    site |= {key: str(markdown(getattr(spec, key))) for key in ("lead", "finding")}
    site["goal_line"] = loaded.document.problem(("goal",)).line
    for chapter in site["chapters"]:
        chapter |= {"name": slug(chapter["name"]), "text": str(markdown(chapter["text"]))}
    warnings, links = remarks(loaded)
    line = loaded.document.root.line
    return SiteRecord(site=site, line=line, references=loaded.references(), warnings=warnings, links=links)


def publishable(loaded: Loaded, shared: Shared, look: Look) -> Record | SiteRecord | ChapterRecord:
    if loaded.spec.draws:
        return exhibit(loaded, shared, look)
    if isinstance(loaded.spec, SiteSpec):
        return outline(loaded)
    return read_chapter(loaded)
