"""The pages of chapters and figures, and the order in which all of a site's files are made."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup

from ..chapters.book import Statement
from ..record import ChapterRecord
from . import find_index
from .assets import assets
from .class_set import class_set_pages
from .front_page import front_page
from .reference import glossary_page, reference_pages
from .site import Chapter, Site
from .versions import add_versions


class Link(NamedTuple):
    path: str
    label: str
    title: str


def _link_to(chapter: Chapter) -> Link:
    return Link(chapter.path, f"Chapter {chapter.number}", chapter.record.title)


def _neighbours(links: list[Link], n: int) -> dict[str, Link | None]:
    return {"previous": links[n - 1] if n else None, "next": links[n + 1] if n + 1 < len(links) else None}


def _chapter_pages(site: Site) -> None:
    links = [_link_to(chapter) for chapter in site.chapters]
    for n, chapter in enumerate(site.chapters):
        template = "written.html" if isinstance(chapter.record, ChapterRecord) else "chapter.html"
        lang = chapter.record.lang or site.spec.lang
        site.page(chapter.path, template, chapter=chapter, scripts=chapter.scripts, lang=lang, **_neighbours(links, n))
        if chapter.record.name in site.versions:
            class_set_pages(site, chapter, site.versions[chapter.record.name])


def _figure_pages(site: Site) -> None:
    # A figure's home is a chapter that lists it, or else the first that places it.
    home = {figure.name: _link_to(chapter) for chapter in reversed(site.chapters) for figure in chapter.figures}
    home |= {name: _link_to(chapter) for chapter in site.chapters for name in chapter.record.figures}
    links = [Link(f"figures/{figure.name}.html", figure.label, figure.title) for figure in site.figures]
    for n, figure in enumerate(site.figures):
        values = {"record": figure, "chapter": home.get(figure.name), "scripts": figure.scripts}
        site.page(links[n].path, "figure.html", **values, **_neighbours(links, n))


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


def _print_page(site: Site) -> None:
    sections = []
    for chapter in site.chapters:
        if isinstance(chapter.record, ChapterRecord):
            html = site.typesetter(chapter.record, on_paper=site.book.chapters).html()
            sections.append((chapter, _as_a_section(chapter.record.name, html, site.book.statements.values())))
    site.page("print.html", "print.html", chapters=sections)


def set_pages(site: Site) -> None:
    """Adds every page to the site's files, with all that the pages load."""
    front_page(site)
    _chapter_pages(site)
    _figure_pages(site)
    reference_pages(site)
    if site.book.chapters:
        _print_page(site)
    terms = glossary_page(site)
    site.files |= assets()
    site.files[find_index.PATH] = find_index.find_index(site, terms)
    site.files |= site.links.attachments.files
    add_versions(site.files)
