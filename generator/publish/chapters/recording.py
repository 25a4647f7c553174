"""The record that the site keeps of a chapter. That of homework lacks its answers."""

import re

from ...errors import SpecError
from ...spec.load import Loaded
from ...spec.markdown.comments import UNCLOSED
from ...spec.site import ChapterSpec
from ..record import ChapterRecord
from ..text.leftovers import LAID_OPEN
from . import footnotes
from .figures_used import figures_placed, figures_used
from .reader import Reader, read

_FRONT_MATTER = {"label", "summary", "part", "author", "date", "figures", "lang", "homework"}
_LIKE_AN_ANSWER = re.compile(
    r"""(?: ::+ [ ]* (?: (?:folded|note|tip|remark) [ ]+ )? | \\begin\{ | title=" ) (?:solution|answer)s? \b
      | ^ [ >]* (?: \#+[ ] | \*\*? | __? ) (?:solution|answer)s? [ .:*_]* (?: $ | [*_] )""",
    re.IGNORECASE | re.VERBOSE,
)


def _refuse_unhidden_answers(sheet: Reader) -> None:
    """Raises SpecError if a sheet, with its answer blocks gone, still has something that is headed as an answer."""
    complaints = sheet.complaints
    for complaints.line, text in zip(sheet.lines, sheet.text.split("\n"), strict=False):
        if _LIKE_AN_ANSWER.search(text):
            advice = "put it in a block that opens with `::: solution`, unindented and on a line of its own"
            complaints.fault(f"this looks like an answer, and would be published; {advice}")
    if complaints.faults:
        raise SpecError(complaints.faults)


def _without_answers(loaded: Loaded, whole: Reader) -> Reader:
    """Reads the chapter again with its answers' lines blank, so that their footnotes and statements go too."""
    complaints = whole.complaints
    risks = [(line, "this block is never closed") for line in whole.unclosed]
    risks += [(line, cause) for line, cause in complaints.warnings if LAID_OPEN in cause or cause == UNCLOSED]
    for complaints.line, cause in risks:
        complaints.fault(f"{cause}. In homework that could give an answer away")
    if complaints.faults:
        raise SpecError(sorted(complaints.faults))
    hidden = {line for answer in whole.answers for line in answer}
    lines = ["" if number in hidden else line for number, line in enumerate(complaints.lines, 1)]
    sheet = read(loaded._replace(body="\n".join(lines)))
    _refuse_unhidden_answers(sheet)
    return sheet


def read_chapter(loaded: Loaded, answers: bool = False) -> ChapterRecord:
    """A chapter's record. That of homework lacks the answers, unless they are asked for. Raises SpecError."""
    spec = loaded.spec
    assert isinstance(spec, ChapterSpec)
    whole = read(loaded, is_a_key=spec.homework)
    shown = _without_answers(loaded, whole) if spec.homework and not answers else whole
    text = shown.writer.finished()
    text_with_answers = whole.writer.finished()
    front_matter = spec.model_dump(include=_FRONT_MATTER)
    title = spec.title or shown.formulas.in_title(shown.title) or loaded.name.replace("-", " ").capitalize()
    # A footnote that only an answer refers to is left out on purpose.
    of_the_rest = [each for each in shown.complaints.warnings if footnotes.UNUSED not in each[1]]
    return ChapterRecord(
        chapter=front_matter | {"name": loaded.name, "title": title, "is_a_key": spec.homework and answers},
        line=loaded.document.root.line,
        references=loaded.references(),
        text=text,
        figures_used=figures_used(text, loaded),
        figures_used_with_answers=list(figures_used(text_with_answers, loaded)),
        figures_placed_with_answers=figures_placed(text_with_answers),
        statements=shown.writer.statements,
        bases=shown.writer.bases,
        anchors=shown.anchors | shown.formulas.anchors,
        warnings=[*loaded.warnings, *whole.complaints.warnings, *of_the_rest],
    )
