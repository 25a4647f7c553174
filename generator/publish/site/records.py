"""From one spec to the record that the site keeps of it: a figure, a site spec or a chapter."""

import json
import math
import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from markupsafe import Markup

from ...draw.mathematics import plain
from ...draw.mathematics.delimiters import outside_formulas
from ...draw.tex import escape as tex
from ...errors import SpecError, caught_warnings
from ...figures.compute import compute, report, warnings_of
from ...figures.model.figure import Figure
from ...figures.proofs import Shared
from ...figures.question import question_of, question_spec
from ...figures.selection import select
from ...proof.certificates.certificate import as_json
from ...spec.load import Loaded
from ...spec.site import SiteSpec
from ...spec.source import slug
from ..chapters.recording import read_chapter
from ..record import ChapterRecord, Look, Record, SiteRecord
from ..text.captions import remarks
from ..text.markup import markdown
from ..text.templates import templates_for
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


def _figure_record(loaded: Loaded, shared: Shared, look: Look, asked: Sequence[str] | None) -> Record:
    solved = compute(loaded, shared).finished()
    figure = solved
    spec = loaded.document.text
    statements = loaded.spec.statements
    public_report = report(solved)
    if asked is not None and loaded.spec.has_an_answer:
        if not solved.question:
            cause = f"homework shows this figure, and one of kind `{solved.kind}` is all answer; move it into an answer"
            raise SpecError([loaded.document.problem(("kind",), cause)])
        figure = question_of(solved, asked)
        spec = question_spec(loaded)
        statements = ()
        public_report = {key: public_report[key] for key in ("name", "kind", "title", "note")} | figure.results
    templates = templates_for(shared.cache)
    maker = Exhibit(figure, statements, look, templates)
    with caught_warnings() as of_exports:
        views = [maker.view(part) for part in figure.parts]
    errata = [maker.erratum(erratum) for erratum in figure.errata]
    maker.embeds(views)
    maker.files[f"{maker.folder}/spec.yaml"] = f"{spec}\n".encode()
    certificates = {f"{figure.name}{suffix}.json": as_json(found) for suffix, found in figure.certificates.items()}
    maker.files |= {f"proof/{name}": text.encode() for name, text in certificates.items()}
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
        report=json.loads(json.dumps(public_report)),
        private_report=json.loads(json.dumps(report(solved))),
        question=[] if figure is solved else list(solved.question),
        problem=solved.problem,
        solves={problem: loaded.document.problem(where).line for problem, where in figure.solves.items()},
        failures=solved.failures,
        fails_on_purpose=figure.status == "fails" and bool(loaded.spec.expect),
        statements=list(statements),
        pieces=sorted({str(piece) for piece in figure.pieces}),
        cases=figure.cases,
        size=size,
        description=figure.parts[0].description,
        plain_caption=markdown(plain(figure.caption)).striptags(),
        caption=str(caption),
        summary=templates.render("summary.html", **values),
        body=templates.render("body.html", blocks=blocks, snippets=snippets, spec=spec, **values),
        parts=[view.record() for view in views],
        certificates=list(certificates),
        spec=spec,
        errata=errata,
        scripts=sorted({f"assets/{v.widget}.js" for v in views if v.widget}),
        files=maker.files,
        depends_on_fonts=bool(of_exports),
        warnings=warnings + warnings_of(solved, loaded) + [(loaded.document.root.line, cause) for cause in of_exports],
        links=links,
    )


def _site_record(loaded: Loaded) -> SiteRecord:
    spec = loaded.spec
    assert isinstance(spec, SiteSpec)
    keys = {"title", "label", "lang", "hero", "player", "explorer", "goal", "finding_at", "chapters", "coverage"}
    site = json.loads(spec.model_dump_json(include={*keys, "routes"}))
    site |= {key: str(markdown(getattr(spec, key))) for key in ("lead", "finding")}
    site |= {f"{key}_line": loaded.document.problem((key,)).line for key in ("goal", "routes")}
    for route in site["routes"]:
        route["chapter"] = slug(route["chapter"])
    for chapter in site["chapters"]:
        chapter |= {"name": slug(chapter["name"]), "text": str(markdown(chapter["text"]))}
    warnings, links = remarks(loaded)
    line = loaded.document.root.line
    return SiteRecord(site=site, line=line, references=loaded.references(), warnings=warnings, links=links)


def publishable(
    loaded: Loaded, shared: Shared, look: Look, questions: Mapping[str, Sequence[str]]
) -> Record | SiteRecord | ChapterRecord:
    """The record of any spec. `questions` has the figures that homework shows, each with the parts that it shows."""
    if loaded.spec.draws:
        return _figure_record(loaded, shared, look, questions.get(loaded.name))
    if isinstance(loaded.spec, SiteSpec):
        return _site_record(loaded)
    return read_chapter(loaded, look.answers)
