"""The front page."""

from collections.abc import Iterable

from markupsafe import Markup

from ..chapters.typesetting import Stage
from ..record import ErratumRecord, PartRecord
from .site import Site

INLINE_FIGURES = 8  # a site without chapters shows up to this many figures on its front page


def _drawings(holders: Iterable[PartRecord | ErratumRecord]) -> list[Markup]:
    return [Markup(panel["svg"]) for holder in holders for panel in holder["panels"].values()]


def _counts(site: Site) -> list[tuple[int, str]]:
    panels = {panel for figure in site.solved for panel in figure.results["paper_panels"]}
    counts = [
        (len(site.figures), "figures"),
        (sum(len(figure.verdicts) for figure in site.solved), "computed verdicts"),
        (len(panels), "of the paper's panels matched"),
        (sum(erratum["kind"] != "unfillable" for erratum in site.errata), "errors, gaps and misprints"),
    ]
    return [(count, words) for count, words in counts if count]


def front_page(site: Site) -> None:
    hero = site.book.figures.get(site.spec.hero)
    finding = next((erratum for erratum in site.errata if erratum["at"] == site.spec.finding_at), None)
    player = site.book.figures.get(site.spec.player)
    play = next((part for part in player.parts if part["widget"] in ("player", "dealer")), None) if player else None
    site.page(
        "index.html",
        "index.html",
        player=player,
        view=Stage(play, list(play["panels"].values()), play["widget"], play["key"]) if play else None,
        scripts=[f"assets/{play['widget']}.js"] if play else [],
        whole=bool(site.book.chapters),
        hero=hero,
        hero_drawings=_drawings(hero.parts[:2]) if hero else [],
        finding=finding,
        finding_drawings=_drawings([finding]) if finding else [],
        counts=_counts(site) if site.chapters else [],
        chapters=site.chapters,
        goal=site.goal,
        routes=site.routes,
        loose=site.loose,
        inline=not site.chapters and len(site.loose) <= INLINE_FIGURES,
    )
