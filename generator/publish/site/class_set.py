"""A sheet's versions on one page, ready to print, and the table for marking them."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from io import StringIO
from typing import TypeVar

from markupsafe import Markup

from ...errors import SpecError
from ..chapters.typesetting import Typesetter
from ..record import ChapterRecord, FigureRecord, SheetVersion
from .site import Chapter, Site

F = TypeVar("F", bound=FigureRecord)
# A name that a spreadsheet would read as a number, a date or a truth value.
_NOT_TEXT = re.compile(r"\d.*|true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*-?\d.*")


def _braced(numbers: Iterable[int]) -> str:
    return "{" + ", ".join(map(str, numbers)) + "}"  # Braces keep it from being read as a number or a date.


def _table(versions: Sequence[SheetVersion]) -> bytes:
    file = StringIO()
    table = csv.writer(file)
    table.writerow(["version", "figure", "numbers", "answer", "partition"])
    for number, version in enumerate(versions, 1):
        for name, figure in version.solved.items():
            results = figure.results
            partition = " ".join(map(_braced, results["partition"] or ()))
            as_text = f"'{name}" if _NOT_TEXT.fullmatch(name) else name
            table.writerow([number, as_text, _braced(results["numbers"]), results["answer"], partition])
    return file.getvalue().encode()


def _text(site: Site, sheet: ChapterRecord, version: SheetVersion, number: int) -> Markup:
    def captioned(figure: F) -> F:  # The links in the first version's caption have been resolved.
        return replace(figure, caption=site.book.figures[figure.name].caption)

    questions = {name: captioned(figure) for name, figure in version.questions.items()}
    solved = {name: captioned(figure) for name, figure in version.solved.items()}
    book = site.book.with_figures({**questions, **solved}, questions)
    html = Typesetter(sheet, book, site.links, site.templates, on_paper=[sheet.name]).html()
    return Markup(re.sub(r'( id="| href="#)', rf"\g<1>v{number}-", html))  # Every version has the same anchors.


def class_set_pages(site: Site, chapter: Chapter, versions: Sequence[SheetVersion]) -> None:
    """Raises SpecError if the page's name is taken, or if some version lacks a part or a result that the sheet uses."""
    sheet = chapter.record
    assert isinstance(sheet, ChapterRecord)
    path = f"{sheet.name}-versions.html"
    if any(other.path == path for other in site.chapters):
        raise SpecError([sheet.origin.problem(f"its versions need the page {path}, which is a chapter's; rename that")])
    texts = []
    for number, version in enumerate(versions, 1):
        texts.append(_text(site, sheet, version, number))
        if site.book.problems:
            raise SpecError(each._replace(cause=f"in version {number}: {each.cause}") for each in site.book.problems)
    table = f"{sheet.name}-answers.csv" if sheet.is_a_key else ""
    if table:
        site.files[table] = _table(versions)
    site.page(path, "versions.html", chapter=chapter, texts=texts, table=table, lang=sheet.lang or site.spec.lang)
