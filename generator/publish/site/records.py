"""The record that the site keeps of a figure, solved or as a question, and of a site spec."""

import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, TypeVar

from markupsafe import Markup

from ...draw.mathematics import plain
from ...draw.mathematics.delimiters import outside_formulas
from ...draw.tex import escape as tex
from ...figures.compute import report
from ...figures.model.figure import Figure
from ...figures.selection import select
from ...figures.variations import bare_figure
from ...proof.certificates.certificate import as_json
from ...spec.files.source import slug
from ...spec.kinds.site import SiteSpec
from ...spec.load import Loaded
from ..record import (
    Covered,
    ErratumRecord,
    FigureRecord,
    ListedChapter,
    Look,
    PartRecord,
    Question,
    Route,
    SiteRecord,
    Solved,
)
from ..text.captions import remarks
from ..text.markup import markdown
from ..text.templates import Templates
from .exhibit import Exhibit, View

F = TypeVar("F", Question, Solved)
# The frame fetches the script itself, since Markdown slides never run a script tag.
_FOR_SLIDES = (
    ' data-tetrisproof onload="document.head.append('
    "Object.assign(document.createElement('script'), {src: 'SITE/assets/slides.js'}))\""
)


def _snippets(figure: Figure, views: list[View], size: tuple[int, int], slides: bool) -> list[tuple[str, str]]:
    """Labelled HTML, Markdown and LaTeX that embed the figure elsewhere. The page's script fills in SITE/."""

    def iframe(path: str, width: int, height: int, more: str = "") -> str:
        # Quarto's `embed-resources` leaves an external frame as it is.
        tag = '<iframe src="SITE/embed/{}.html" title="{}" width="{}" height="{}" style="border:0" data-external="1"{}>'
        return f"{Markup(tag).format(path, plain(figure.title), width, height, Markup(more))}</iframe>"

    def widget(view: View) -> str:
        return iframe(view.key, 820, 560, _FOR_SLIDES if view.widget == "player" else "")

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


def _size(figure: Figure, *parts: str) -> tuple[int, int]:
    """The width and height, in pixels, of the SVG of a part or else of the figure's main one."""
    scene = figure.parts[0].panels[0].drawing if figure.slides else select(figure, parts).picture()
    return math.ceil(scene.width), math.ceil(scene.height)


def _as_in_json(results: dict[str, Any]) -> dict[str, Any]:
    return dict(json.loads(json.dumps(results)))


def _placeable(maker: Exhibit, views: list[View], results: dict[str, Any]) -> FigureRecord:
    """A record with what a chapter needs to place and quote a figure, but with no page or files of its own."""
    figure = maker.figure
    return FigureRecord(
        name=figure.name,
        kind=figure.kind,
        label=figure.label,
        title=figure.title,
        note=figure.note,
        results=_as_in_json(results),
        pieces=sorted({str(piece) for piece in figure.pieces}),
        description=figure.parts[0].description,
        plain_caption=markdown(plain(figure.caption)).striptags(),
        caption=str(markdown(figure.caption)),
        parts=[view.record() for view in views],
    )


def _with_a_page(
    record: F,
    maker: Exhibit,
    views: list[View],
    spec: str,
    errata: Sequence[ErratumRecord] = (),
    certificates: Mapping[str, Sequence[str]] | None = None,
) -> F:
    """The record with what the figure's own page shows, and all its files. `spec` is the YAML to publish."""
    figure = maker.figure
    maker.embeds(views)
    maker.files[f"{maker.folder}/spec.yaml"] = f"{spec}\n".encode()
    size = _size(figure)
    # Parts that differ only in the rotation model share a block, with a switch between them.
    puzzle = next((view for view in views if view.widget == "puzzle"), None)  # It comes first, and its answer waits.
    others = [view for view in views if view is not puzzle]
    blocks = [list(run) for _, run in groupby(others, lambda view: "" if view.part.model else view.part.name)]
    values = {"figure": figure, "views": views, "errata": errata, "certificates": certificates, "puzzle": puzzle}
    snippets = _snippets(figure, views, size, maker.look.slides)
    return replace(
        record,
        thumbnail=f"figures/{puzzle.key if puzzle else figure.name}.svg",
        size=_size(figure, puzzle.part.name) if puzzle else size,
        description=puzzle.part.description if puzzle else record.description,
        summary=maker.templates.render("summary.html", **values),
        body=maker.templates.render("body.html", blocks=blocks, snippets=snippets, spec=spec, **values),
        scripts=sorted({f"assets/{view.widget}.js" for view in views if view.widget}),
        files=maker.files,
    )


def _question(question: Figure, maker: Exhibit, views: list[View], possible_parts: Sequence[str]) -> Question:
    results = {key: getattr(question, key) for key in ("name", "kind", "title", "note")} | question.results
    return Question(**vars(_placeable(maker, views, results)), possible_parts=possible_parts)


def question_record(
    question: Figure, spec: str, possible_parts: Sequence[str], look: Look, templates: Templates
) -> Question:
    """The record of a figure that `question_of` has made, with the YAML that `question_spec` has."""
    maker = Exhibit(question, (), look, templates)
    views = [maker.view(part) for part in maker.figure.parts]
    return _with_a_page(_question(question, maker, views, possible_parts), maker, views, spec)


def question_to_print(question: Figure, possible_parts: Sequence[str], look: Look, templates: Templates) -> Question:
    """As `question_record`, for one version of a sheet. It has no page."""
    maker = Exhibit(question, (), look, templates)
    return _question(question, maker, [maker.still(part) for part in maker.figure.parts], possible_parts)


def solved_record(figure: Figure, loaded: Loaded, look: Look, templates: Templates) -> Solved:
    maker = Exhibit(figure, loaded.spec.statements, look, templates)
    certificates: dict[str, list[str]] = {}
    for suffix, found in figure.certificates.items():
        name = f"{figure.name}{suffix}.json"
        maker.files[f"proof/{name}"] = as_json(found).encode()
        certificates.setdefault("verify_valve" if "gate" in found else "verify", []).append(name)
    views = [maker.view(part) for part in maker.figure.parts]
    solved = Solved(
        **vars(_placeable(maker, views, report(figure))),
        verdicts=figure.verdicts,
        fails_on_purpose=figure.status == "fails" and bool(loaded.spec.expect),
        statements=loaded.spec.statements,
        cases=figure.cases,
        certificates=certificates,
        errata=[maker.erratum(erratum) for erratum in figure.errata],
        spec=loaded.document.text,
    )
    return _with_a_page(solved, maker, views, solved.spec, solved.errata, solved.certificates)


def solved_to_print(figure: Figure, names: Sequence[str], look: Look, templates: Templates) -> Solved:
    """A record for one version of a key, with no page. It has the first part, and those that these names pick."""
    maker = Exhibit(figure, (), look, templates)
    first, *others = maker.figure.parts
    wanted = [part for part in others if not {part.name, *(panel.name for panel in part.panels)}.isdisjoint(names)]
    views = [maker.still(part) for part in (first, *wanted)]
    return Solved(**vars(_placeable(maker, views, report(figure))), verdicts=figure.verdicts)


def bare_parts(figure: Figure, look: Look, templates: Templates) -> list[PartRecord]:
    """A figure's parts drawn bare, to put in a page. They have no files."""
    maker = Exhibit(bare_figure(figure), (), look, templates)
    return [maker.still(part).record() for part in maker.figure.parts]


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
