"""A figure's files: drawings, downloads, data for the browser, and bare pages to embed."""

import json
import re
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from markupsafe import Markup

from ...draw.export import FORMATS, PAGED, export, widest_png
from ...draw.mathematics import plain
from ...draw.scene import Picture, Scene
from ...draw.slide import Slide
from ...draw.svg import svg
from ...draw.theme import Style
from ...errors import warn
from ...figures.drawings.analyses.cases import cases_data
from ...figures.drawings.player import player_data
from ...figures.model.figure import PANEL_MARGIN, Circle, Erratum, Figure, Panel, Part
from ...figures.selection import frames, select
from ...figures.variations import figure_in
from ...spec.files.source import slug
from ..record import ErratumRecord, Look, PanelRecord, PartRecord
from ..text.links import moved_to
from ..text.markup import markdown
from ..text.templates import Templates

FRAMED_PIECES = 60  # longer plays get no frames to download; `render --frames` makes them
WIDE = 520  # a panel wider than this scrolls on a phone instead of shrinking


def _panel_records(panels: list[dict[str, Any]]) -> dict[str, PanelRecord]:
    return {
        p["panel"].name: PanelRecord(
            path=p["path"], svg=str(p["svg"]), width=p["width"], height=p["height"], wide=p["wide"], cell=p["cell"]
        )
        for p in panels
    }


@dataclass
class View:
    """A part as the templates see it."""

    part: Part
    panels: list[dict[str, Any]]
    downloads: list[tuple[str, str]] = field(default_factory=list)
    widget: str = ""  # one of `assets.WIDGETS`
    key: str = ""

    @property
    def can_be_embedded(self) -> bool:
        """Whether its widget gets a bare page. A picked case needs a whole window, so it gets none."""
        return self.widget not in ("", "cases")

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
        # Pages need light SVG, which their stylesheet turns dark. The theme is for the slide formats.
        self.style = Style(names=look.names)
        self.figure = figure_in(self.style, figure)
        self.statements = statements
        self.look = look
        self.templates = templates
        self.formats = list(FORMATS) if look.slides else ["svg"]
        self.paged_formats = [format for format in self.formats if format in PAGED]
        self.folder = f"figures/{figure.name}"
        self.files: dict[str, bytes] = {}
        self._inline: dict[str, Markup] = {}  # each panel's SVG as a page has it, by the path of its file
        self.widgets: dict[str, str] = {}  # the data of each, as JSON

    def _panels(self, part: Part) -> list[dict[str, Any]]:
        return [self._panel(panel, scene) for panel, scene in zip(part.panels, part.scenes(), strict=True)]

    def _picture(self, way_to_folder: str, picture: Picture) -> str:
        """Stores a slide's picture, once however many slides show it, and returns its address."""
        path = f"images/{picture.file_name}"
        self.files[f"{self.folder}/{path}"] = picture.data
        return way_to_folder + path

    def _panel(self, panel: Panel, scene: Scene) -> dict[str, Any]:
        path = f"{self.folder}/panels/{panel.name}.svg"
        if path not in self.files:
            title = f"{plain(self.figure.title)}: {panel.title or panel.name.replace('-', ' ')}"
            draw = partial(svg, scene, title, panel.description, self.style)
            text = draw(partial(self._picture, "../"))
            self.files[path] = text.encode()
            has_pictures = any(slide.image for slide in self.figure.slides)
            self._inline[path] = Markup(draw(partial(self._picture, f"{self.folder}/")) if has_pictures else text)
        size = {"width": scene.width, "height": scene.height, "wide": scene.width > WIDE}
        cell = min((lattice.cell for lattice in scene.all_lattices()), default=0)
        return {"path": path, "cell": cell, "svg": self._inline[path], "panel": panel, **size}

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
        spots = []
        for circle in circles:
            shown = [svg(scene, "A configuration", "Its disturbed buckets.", self.style) for scene in circle.drawings]
            links = []
            if circle.part:
                links.append(("Play its game", f"{self.folder}.html#{circle.part}"))
            if circle.certificate:
                links.append(("Its certificate", self._certificate(circle.certificate)))
            spots.append((circle.x + PANEL_MARGIN, circle.y + PANEL_MARGIN, circle.text, shown, links))
        picked = next((n for n, circle in enumerate(circles) if circle.picked), None)
        return {"spots": spots, "picked": picked, "hint": part.hint, "box": part.box}

    def _moment(self, part: Part, moment: dict[str, Any]) -> dict[str, Any]:
        if "drawing" not in moment:
            return moment
        return moment | {"drawing": svg(moment["drawing"], part.title, moment["text"], self.style)}

    def _widget(self, part: Part) -> tuple[str, Any]:
        """The kind of a part's interactive widget, and the data for it. The data is None if the part has no widget."""
        if part.explorer:
            return "explorer", part.explorer
        if part.puzzle:
            return "puzzle", part.puzzle
        if part.dealer:
            return "dealer", part.dealer
        if part.play:
            return "player", player_data(part.play)
        if part.machine:
            return "machine", part.machine | {"moments": [self._moment(part, each) for each in part.machine["moments"]]}
        if part.walks:
            return "cases", cases_data(part)
        return "circles", self._circles(part.circles(), part) if part.circles else None

    def still(self, part: Part) -> View:
        """A part's panels, with no widget and no downloads."""
        return View(part, self._panels(part))

    def _deck_view(self, part: Part) -> View:
        downloads = self._downloads(self.folder, self.figure.slides, ["svg", *self.paged_formats])
        # The SVG is only the first slide, so it is offered only if nothing better is.
        return View(part, self._panels(part), downloads[1:] or downloads)

    def _drawn(self, part: Part, stem: str) -> View:
        slides = [select(self.figure, [part.name])]
        view = View(part, self._panels(part))
        if part is self.figure.parts[0]:  # Its files are named after the whole figure.
            view.downloads = self._downloads(self.folder, slides, self.formats)
            self.files[f"{stem}.svg"] = self.files[f"{self.folder}.svg"]
        else:
            view.downloads = self._downloads(stem, slides, self.formats)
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
        # A gap's anchor says `argument`, so that published links keep working.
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
        """Adds the bare pages for iframes: one with the first part as a picture, and one for each widget."""
        pages = {self.figure.name: View(views[0].part, views[0].panels)}
        pages |= {view.key: view for view in views if view.can_be_embedded}
        for name, view in pages.items():
            path = f"embed/{name}.html"
            page = self.templates.render("embed.html", figure=self.figure, view=view)
            self.files[path] = moved_to(path, page).encode()
