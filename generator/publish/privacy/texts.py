"""Reading chapters and the site spec. A sheet is read twice: whole, and with its answers cut out."""

from collections.abc import Mapping
from typing import NamedTuple

from ...errors import SpecError
from ...spec.kinds.site import ChapterSpec
from ...spec.load import Loaded
from ...spec.markdown.comments import UNCLOSED
from ..chapters import footnotes
from ..chapters.figures_used import figures_used
from ..chapters.reader import Reader, read
from ..chapters.recording import chapter_record
from ..record import ChapterRecord, FigureUse, LineWarning, SiteRecord
from ..text.captions import remarks
from ..text.leftovers import LAID_OPEN
from .unhidden import unhidden_answers


class Version(NamedTuple):
    """A text as some readers get it."""

    record: ChapterRecord | SiteRecord
    uses: Mapping[str, FigureUse]


class Text(NamedTuple):
    whole: Version
    question: Version | None  # a sheet, without its answers
    warnings: list[LineWarning]


def _refuse_doubtful_blocks(whole: Reader) -> None:
    """Raises SpecError if it is not certain where the sheet's hidden parts end."""
    complaints = whole.complaints
    risks = [(line, "this block is never closed") for line in whole.unclosed]
    risks += [(line, cause) for line, cause in complaints.warnings if LAID_OPEN in cause or cause == UNCLOSED]
    for complaints.line, cause in risks:
        complaints.fault(f"{cause}. In homework that could give an answer away")
    if complaints.faults:
        raise SpecError(sorted(complaints.faults))


def _refuse_unhidden_answers(sheet: Reader) -> None:
    """Raises SpecError if a sheet, with its answer blocks gone, still has something that is headed as an answer."""
    complaints = sheet.complaints
    shown = list(zip(sheet.lines, sheet.text.split("\n"), strict=False))
    for line in sorted(set(unhidden_answers(shown, complaints.lines))):
        complaints.line = line
        advice = "put it in a block that opens with `::: solution`, unindented and on a line of its own"
        complaints.fault(f"this looks like an answer, and would be published; {advice}")
    if complaints.faults:
        raise SpecError(complaints.faults)


def _without_answers(loaded: Loaded, whole: Reader) -> Reader:
    """Reads a sheet again with its answers' lines blank, so that their footnotes and statements go too."""
    _refuse_doubtful_blocks(whole)
    lines = ["" if number in whole.answer_lines else line for number, line in enumerate(whole.complaints.lines, 1)]
    sheet = read(loaded._replace(body="\n".join(lines)))
    _refuse_unhidden_answers(sheet)
    return sheet


def _version(loaded: Loaded, reader: Reader) -> Version:
    record = chapter_record(loaded, reader)
    return Version(record, record.figures_used)


def read_text(loaded: Loaded, _: object) -> Text:
    """Reads a chapter or a site spec, as a worker's job. Raises SpecError."""
    if not isinstance(loaded.spec, ChapterSpec):
        from ..site.records import site_record

        return Text(Version(site_record(loaded), figures_used([], loaded)), None, remarks(loaded).warnings)
    whole = read(loaded, is_a_key=loaded.spec.homework)
    warnings = [*loaded.warnings, *whole.complaints.warnings]
    if not loaded.spec.homework:
        return Text(_version(loaded, whole), None, warnings)
    sheet = _without_answers(loaded, whole)
    # A footnote that only an answer refers to is left out on purpose.
    warnings += [(line, cause) for line, cause in sheet.complaints.warnings if footnotes.UNUSED not in cause]
    return Text(_version(loaded, whole), _version(loaded, sheet), warnings)
