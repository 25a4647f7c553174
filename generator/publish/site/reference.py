"""The pages for looking things up: the gallery, glossary, errata, coverage, map and checker, and verdicts.json."""

import json
import re
from collections import Counter

from ...figures.model.verdict import is_a_no
from ...resources import PACKAGE
from ...spec.files.source import slug
from ...version import __version__
from ..chapters import listing
from ..chapters.proof_map import Map
from ..chapters.standing import LEVELS, is_ours
from ..record import Covered
from ..text.glossary import GLOSSARY, Term
from .site import Site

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


def _errata_page(site: Site) -> None:
    kinds = []
    for kind, (title, text) in ERRATA_KINDS.items():
        errata = [erratum for erratum in site.errata if erratum["kind"] == kind]
        if errata:
            kinds.append((kind, title, text, errata))
    site.page("errata.html", "errata.html", kinds=kinds)


def _coverage_page(site: Site) -> None:
    """What the site spec lists, and then the chapters' other numbered statements."""
    book = site.book
    ours = is_ours(site.spec.origin)
    rows = [(each, book.standing_of(each.id, ours), book.statements.get(slug(each.id))) for each in site.spec.coverage]
    covered = {slug(each.id) for each in site.spec.coverage}
    further = [
        (Covered(statement.name, statement.title), book.standings[key], statement)
        for key, statement in book.statements.items()
        if key in book.standings and key not in covered and " " in statement.name
    ]
    by_level = sorted((standing for _, standing, _ in rows), key=lambda standing: list(LEVELS).index(standing.level))
    totals = Counter(standing.level_words for standing in by_level)
    site.page("coverage.html", "coverage.html", rows=rows, further=further, totals=totals)


def _map_page(site: Site, drawing: Map) -> None:
    standings = site.book.standings
    drawn = {node.statement.id for node in drawing.nodes}
    site.page(
        "map.html",
        "map.html",
        map=drawing,
        key={standing.tone: standing.words for standing in standings.values()},
        apart=[s for s in site.book.statements.values() if s.id in standings and s.id not in drawn],
        standings=standings,
        statements=site.book.statements,
        goal=site.goal,
        on_path=site.path,
    )


def _checker(site: Site, checker: str) -> None:
    site.files[f"proof/{checker}.py"] = (PACKAGE / f"{checker}.py").read_bytes()
    found = listing.sections(site.book.cache, checker)
    sections = [(section, site.book.statements.get(slug(section["lemma"]))) for section in found]
    site.page(f"proof/{checker}.html", "listing.html", sections=sections, checker=checker)


def _verdicts_json(site: Site) -> bytes:
    lines = [
        json.dumps({**figure.results, "page": f"figures/{figure.name}.html", "svg": f"figures/{figure.name}.svg"})
        for figure in site.solved
    ]
    figures = ",\n".join(lines)
    return f'{{"version": "{__version__}", "figures": [\n{figures}\n]}}\n'.encode()


def glossary_page(site: Site) -> list[Term]:
    """Adds the glossary, and returns its terms. A course gets only those that its pages so far link to."""
    terms = list(GLOSSARY)
    if not is_ours(site.spec.origin) and not site.has_workbench:  # The workbench may link to any.
        pages = (data for path, data in site.files.items() if path.endswith(".html"))
        linked = {anchor.decode() for page in pages for anchor in re.findall(rb'glossary\.html#([^"]+)"', page)}
        terms = [term for term in terms if term.anchor in linked]
    site.page("glossary.html", "glossary.html", terms=terms)
    return terms


def reference_pages(site: Site) -> None:
    pieces = sorted({piece for figure in site.figures for piece in figure.pieces})
    failures = [each for figure in site.solved for each in figure.verdicts if each.status == "fails"]
    has_failures = not all(map(is_a_no, failures))
    site.page("gallery.html", "gallery.html", records=site.figures, pieces=pieces, has_failures=has_failures)
    if site.errata:
        _errata_page(site)
    if site.spec.coverage:
        _coverage_page(site)
    if site.map:
        _map_page(site, site.map)
    for checker in sorted({checker for figure in site.solved for checker in figure.certificates}):
        _checker(site, checker)
    site.files["verdicts.json"] = _verdicts_json(site)
