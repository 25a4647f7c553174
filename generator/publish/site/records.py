"""The record that the site keeps of a figure, solved or as a question, and of a site spec."""

import json
import math
import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from markupsafe import Markup

from ...draw.mathematics import plain
from ...draw.mathematics.delimiters import outside_formulas
from ...draw.tex import escape as tex
from ...figures.compute import report
from ...figures.model.figure import Figure
from ...figures.selection import select
from ...proof.certificates.certificate import as_json
from ...spec.load import Loaded
from ...spec.site import SiteSpec
from ...spec.source import slug
from ..record import Covered, ErratumRecord, FigureRecord, ListedChapter, Look, Question, Route, SiteRecord, Solved
from ..text.captions import remarks
from ..text.markup import markdown
from ..text.templates import Templates
from .exhibit import Exhibit, View


def _snippets(figure: Figure, views: list[View], size: tuple[int, int], slides: bool) -> list[tuple[str, str]]:
    """Labelled HTML, Markdown and LaTeX that embed the figure elsewhere. The page's script fills in SITE/."""

    def iframe(path: str, width: int, height: int, more: str = "") -> str:
        tag = Markup('<iframe src="SITE/embed/{}.html" title="{}" width="{}" height="{}" style="border:0"{}></iframe>')
        return str(tag.format(path, plain(figure.title), width, height, more))

    def widget(view: View) -> str:
        if view.widget != "player":
            return iframe(view.key, 820, 560)
        return iframe(view.key, 820, 560, " data-tetrisproof") + '\n<script src="SITE/assets/slides.js"></script>'

    name = figure.name
    width, height = size
    alt = re.sub(r"([\\\[\]<>*_`])", r"\\\1", " ".join(plain(figure.title).split()))
    make = "" if slides and not figure.slides else f"% tetrisproof render spec.yaml -o {name}.pdf\n"
    latex = (
        f"{make}\\begin{{figure}}\n  \\centering\n"
        f"  \\includegraphics[width=\\linewidth, height=0.7\\textheight, keepaspectratio]{{{name}.pdf}}\n"
        f"  \\caption{{{outside_formulas(figure.title, tex)}}}\n\\end{{figure}}"
    )
    widgets = [(f"HTML: {v.part.title}", widget(v)) for v in views if v.can_be_embedded]
    markdown = f"![{alt}](SITE/figures/{name}.svg)"
    return [
        ("HTML", iframe(name, min(width + 40, 1000), height + 70)),
        *widgets,
        ("Markdown", markdown),
        ("LaTeX", latex),
    ]


def _size(figure: Figure) -> tuple[int, int]:
    """The width and height of the figure's main SVG, in pixels."""
    scene = figure.parts[0].panels[0].drawing if figure.slides else select(figure).picture()
    return math.ceil(scene.width), math.ceil(scene.height)


def _as_in_json(results: dict[str, Any]) -> dict[str, Any]:
    return dict(json.loads(json.dumps(results)))


def _drawn(
    maker: Exhibit,
    views: list[View],
    spec: str,
    results: dict[str, Any],
    errata: Sequence[ErratumRecord] = (),
    certificates: Sequence[str] = (),
) -> FigureRecord:
    """Sets what the pages show of an exhibit, once its parts are drawn. `spec` is the YAML to publish."""
    figure = maker.figure
    maker.embeds(views)
    maker.files[f"{maker.folder}/spec.yaml"] = f"{spec}\n".encode()
    size = _size(figure)
    # Parts that differ only in the rotation model share a block, with a switch between them.
    blocks = [list(run) for _, run in groupby(views, lambda view: "" if view.part.model else view.part.name)]
    values = {"figure": figure, "views": views, "errata": errata, "certificates": certificates}
    snippets = _snippets(figure, views, size, maker.look.slides)
    return FigureRecord(
        name=figure.name,
        kind=figure.kind,
        label=figure.label,
        title=figure.title,
        note=figure.note,
        results=_as_in_json(results),
        pieces=sorted({str(piece) for piece in figure.pieces}),
        size=size,
        description=figure.parts[0].description,
        plain_caption=markdown(plain(figure.caption)).striptags(),
        caption=str(markdown(figure.caption)),
        summary=maker.templates.render("summary.html", **values),
        body=maker.templates.render("body.html", blocks=blocks, snippets=snippets, spec=spec, **values),
        parts=[view.record() for view in views],
        scripts=sorted({f"assets/{view.widget}.js" for view in views if view.widget}),
        files=maker.files,
    )


def question_record(
    question: Figure, spec: str, possible_parts: Sequence[str], look: Look, templates: Templates
) -> Question:
    """The record of a figure that `question_of` has made, with the YAML that `question_spec` has."""
    results = {key: getattr(question, key) for key in ("name", "kind", "title", "note")} | question.results
    maker = Exhibit(question, (), look, templates)
    drawn = _drawn(maker, [maker.view(part) for part in question.parts], spec, results)
    return Question(**vars(drawn), possible_parts=possible_parts)


def solved_record(figure: Figure, loaded: Loaded, look: Look, templates: Templates) -> Solved:
    maker = Exhibit(figure, loaded.spec.statements, look, templates)
    certificates = {f"{figure.name}{suffix}.json": as_json(found) for suffix, found in figure.certificates.items()}
    maker.files |= {f"proof/{name}": text.encode() for name, text in certificates.items()}
    views = [maker.view(part) for part in figure.parts]
    errata = [maker.erratum(erratum) for erratum in figure.errata]
    drawn = _drawn(maker, views, loaded.document.text, report(figure), errata, list(certificates))
    return Solved(
        **vars(drawn),
        verdicts=figure.verdicts,
        fails_on_purpose=figure.status == "fails" and bool(loaded.spec.expect),
        statements=loaded.spec.statements,
        cases=figure.cases,
        certificates=list(certificates),
        errata=errata,
        spec=loaded.document.text,
    )


def site_record(loaded: Loaded) -> SiteRecord:
    spec = loaded.spec
    assert isinstance(spec, SiteSpec)
    chapters = [
        ListedChapter(
            name=slug(chapter.name),
            title=chapter.title,
            label=chapter.label,
            summary=chapter.summary,
            figures=chapter.figures,
            html=str(markdown(chapter.text)),
        )
        for chapter in spec.chapters
    ]
    return SiteRecord(
        **spec.model_dump(include={"title", "label", "lang", "hero", "player", "explorer", "goal", "finding_at"}),
        lead=str(markdown(spec.lead)),
        finding=str(markdown(spec.finding)),
        goal_line=loaded.document.problem(("goal",)).line,
        routes=[Route(slug(route.chapter), route.title, route.about) for route in spec.routes],
        routes_line=loaded.document.problem(("routes",)).line,
        chapters=chapters,
        coverage=[Covered(entry.id, entry.about, entry.note) for entry in spec.coverage],
        links=remarks(loaded).links,
    )
