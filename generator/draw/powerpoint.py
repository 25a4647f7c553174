"""Slides as PPTX, with native shapes and text that can be edited."""

import zipfile
from collections.abc import Sequence
from datetime import datetime
from io import BytesIO
from itertools import groupby
from typing import Any

from pptx.enum.dml import MSO_THEME_COLOR
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.oxml.xmlchemy import OxmlElement

from . import drawingml, master
from .master import emu
from .mathematics.delimiters import pieces
from .mathematics.one_line import runs_of
from .scene import LOWERED, RAISED
from .slide import NOTE_SIZE, Arrangement, Box, Slide
from .theme import Style

_BASELINES = {RAISED: "30000", LOWERED: "-25000"}  # as PowerPoint's own buttons set them
Date = tuple[int, int, int, int, int, int]  # from the year to the second


def _add_runs(paragraph: Any, line: str, style: Style) -> list[Any]:
    added = []
    for level, alike in groupby(runs_of(line), lambda run: run.level):
        run = paragraph.add_run()
        run.text = style.words("".join(text for text, _ in alike))
        if level:
            run.font._rPr.set("baseline", _BASELINES[level])
        added.append(run)
    return added


def _write_notes(frame: Any, spoken: str, style: Style) -> None:
    # A displayed formula may span several lines, which must not become separate paragraphs.
    pieces_on_one_line = (
        p if isinstance(p, str) else spoken[p.start : p.stop].replace("\n", " ") for p in pieces(spoken)
    )
    for n, line in enumerate("".join(pieces_on_one_line).split("\n")):
        _add_runs(frame.add_paragraph() if n else frame.paragraphs[0], line, style)


def _list_notes_master(deck: Any) -> None:
    """Adds the notes master to the presentation's list of masters.

    python-pptx leaves it out, and Keynote is reported to refuse such a file.
    """
    link = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    xml = f'<p:notesMasterIdLst {nsdecls("p", "r")}><p:notesMasterId r:id="{link}"/></p:notesMasterIdLst>'
    deck.element.find("{*}sldMasterIdLst").addnext(parse_xml(xml))


def _write(shape: Any, box: Box, lines: Sequence[str], size: float, style: Style, gap: float = 0) -> None:
    """Places a shape and fills it with lines of text. Colour and typeface come from the master, so follow its theme."""
    master.place(shape, box)
    frame = shape.text_frame
    frame.word_wrap = True
    frame.auto_size = MSO_AUTO_SIZE.NONE
    frame.vertical_anchor = MSO_ANCHOR.TOP
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    for n, line in enumerate(lines):
        paragraph = frame.paragraphs[0] if n == 0 else frame.add_paragraph()
        paragraph.alignment = PP_ALIGN.LEFT
        paragraph.space_before = emu(0)
        paragraph.space_after = emu(gap)
        settings = paragraph._p.get_or_add_pPr()
        settings.attrib.update({"marL": "0", "indent": "0"})
        settings.append(OxmlElement("a:buNone"))
        for run in _add_runs(paragraph, line, style):
            run.font.size = emu(size)
            run.font.color.theme_color = MSO_THEME_COLOR.TEXT_1


def _layout(slide: Slide, is_first: bool) -> int:
    if not slide.text:
        return master.TITLE_ONLY
    if is_first and not slide.scene:
        return master.TITLE_SLIDE
    return master.TITLE_AND_CONTENT


def _add(deck: Any, slide: Slide, style: Style) -> None:
    layout = _layout(slide, is_first=len(deck.slides) == 0)
    page = deck.slides.add_slide(deck.slide_layouts[layout])
    parts = Arrangement(slide)
    _write(page.shapes.title, parts.title_box, [slide.title], parts.title_size, style)
    if slide.text:
        _write(page.placeholders[1], parts.text_box, slide.text, parts.text_size, style, parts.gap)
    if slide.note:
        note = page.shapes.add_textbox(0, 0, 0, 0)
        _write(note, parts.note_box, [slide.note], NOTE_SIZE, style)
        note.name = "Footnote"
        font = note.text_frame.paragraphs[0].runs[0].font
        font.color.theme_color = MSO_THEME_COLOR.TEXT_2
    if slide.spoken:
        _write_notes(page.notes_slide.notes_text_frame, slide.spoken, style)
    if slide.scene:
        first_id = max(shape.shape_id for shape in page.shapes) + 1
        group = drawingml.group(parts.figure, slide.description, first_id, style)
        page.shapes.element.append(parse_xml(group))


def pptx(slides: Sequence[Slide], title: str, style: Style, date: Date) -> bytes:
    deck = master.presentation(style)
    properties = deck.core_properties
    properties.title = title[:255]
    properties.author = ""
    properties.last_modified_by = ""
    properties.comments = ""
    properties.created = properties.modified = datetime(*date)
    for slide in slides:
        _add(deck, slide, style)
    if any(slide.spoken for slide in slides):
        _list_notes_master(deck)
    saved = BytesIO()
    deck.save(saved)
    return _with_fixed_dates(saved, date)


def _with_fixed_dates(saved: BytesIO, date: Date) -> bytes:
    """Copies a zip archive with this date on every file, so that its bytes are the same from run to run."""
    stable = BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(stable, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name, date), source.read(name), zipfile.ZIP_DEFLATED)
    return stable.getvalue()
