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
from pptx.oxml.ns import nsdecls, qn
from pptx.oxml.xmlchemy import OxmlElement

from . import drawingml, master
from .layout import Box
from .lettering import INDENT, PADDING, Paragraph, Table, tabled
from .master import emu
from .mathematics.delimiters import pieces
from .mathematics.one_line import runs_of
from .scene import Image, Run
from .slide import NOTE_SIZE, Arrangement, Slide
from .theme import Style

_NUMBER_FIELD = "{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}"  # Any fixed id will do.
_PLAIN_TABLE = "{3B4B98B0-60AC-42C2-AFA5-B58CD77FA1E5}"  # PowerPoint's Light Style 1: rules, and no fill
_ALIGNMENT = {"left": PP_ALIGN.LEFT, "center": PP_ALIGN.CENTER, "right": PP_ALIGN.RIGHT}
Date = tuple[int, int, int, int, int, int]  # from the year to the second


def _add_runs(paragraph: Any, runs: list[Run], style: Style) -> list[Any]:
    added = []
    for look, alike in groupby(runs, lambda run: run._replace(text="")):
        run = paragraph.add_run()
        run.text = style.words("".join(each.text for each in alike))
        run.font.bold = look.bold or None  # None leaves it to the master.
        run.font.italic = look.italic or None
        if look.level:
            run.font._rPr.set("baseline", drawingml.BASELINES[look.level])
        if look.link:
            run.hyperlink.address = look.link
        added.append(run)
    return added


def _write_notes(frame: Any, spoken: str, style: Style) -> None:
    # A displayed formula may span several lines, which must not become separate paragraphs.
    pieces_on_one_line = (
        p if isinstance(p, str) else spoken[p.start : p.stop].replace("\n", " ") for p in pieces(spoken)
    )
    for n, line in enumerate("".join(pieces_on_one_line).split("\n")):
        _add_runs(frame.add_paragraph() if n else frame.paragraphs[0], runs_of(line), style)


def _list_notes_master(deck: Any) -> None:
    """Adds the notes master to the presentation's list of masters.

    python-pptx leaves it out, and Keynote is reported to refuse such a file.
    """
    link = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    xml = f'<p:notesMasterIdLst {nsdecls("p", "r")}><p:notesMasterId r:id="{link}"/></p:notesMasterIdLst>'
    deck.element.find("{*}sldMasterIdLst").addnext(parse_xml(xml))


def _marker(line: Paragraph) -> Any:
    """The element that gives a paragraph PowerPoint's own bullet or number, or none."""
    if not line.marker:
        return OxmlElement("a:buNone")
    if line.marker[0].isdigit():
        return parse_xml(f'<a:buAutoNum {nsdecls("a")} type="arabicPeriod" startAt="{line.first_number}"/>')
    return parse_xml(f'<a:buChar {nsdecls("a")} char="{line.marker}"/>')


def _write(shape: Any, box: Box, lines: Sequence[Paragraph], size: float, style: Style, gap: float = 0) -> None:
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
        indent = emu(INDENT * size)
        settings.attrib.update({"marL": str(indent * line.depth), "indent": str(-indent if line.marker else 0)})
        paragraph.level = min(max(0, line.depth - 1), 8)
        settings.append(_marker(line))
        for run in _add_runs(paragraph, line.runs, style):
            run.font.size = emu(size)
            run.font.color.theme_color = MSO_THEME_COLOR.TEXT_1


def _layout(slide: Slide) -> int:
    if not any(isinstance(block, Paragraph) for block in slide.text):
        return master.TITLE_ONLY
    return master.TITLE_SLIDE if slide.is_a_title_slide else master.TITLE_AND_CONTENT


def _add_table(page: Any, table: Table, box: Box, size: float, style: Style) -> None:
    scene, widths, heights = tabled(table, box.width, size)
    shape = page.shapes.add_table(len(heights), len(widths), *map(emu, box._replace(width=scene.width)))
    shape.table.horz_banding = False
    shape.element.find(".//{*}tableStyleId").text = _PLAIN_TABLE
    for column, width in zip(shape.table.columns, widths, strict=True):
        column.width = emu(width)
    for row, height, lines in zip(shape.table.rows, heights, table.rows, strict=True):
        row.height = emu(height)
        for cell, line, aligned in zip(row.cells, lines, table.aligned, strict=True):
            cell.margin_left = cell.margin_right = emu(PADDING * size)
            cell.margin_top = cell.margin_bottom = emu(PADDING * size / 2)
            (paragraph,) = cell.text_frame.paragraphs
            paragraph.alignment = _ALIGNMENT[aligned]
            for run in _add_runs(paragraph, line.runs or [Run(" ")], style):
                run.font.size = emu(size)
                run.font.bold = run.font.bold or lines is table.rows[0]


def _add_text(page: Any, parts: Arrangement, style: Style) -> None:
    """The first paragraphs go in the layout's own box, and any after a table in a box of their own."""
    boxes = [shape for shape in page.placeholders if shape.placeholder_format.idx == 1]
    for stretch in parts.text.stretches:
        if isinstance(stretch.content, Table):
            _add_table(page, stretch.content, parts.box_of(stretch), parts.text.size, style)
        else:
            shape = boxes.pop() if boxes else page.shapes.add_textbox(0, 0, 0, 0)
            _write(shape, parts.box_of(stretch), stretch.content, parts.text.size, style, parts.text.gap)


def _add_image(page: Any, image: Image, description: str) -> None:
    shape = page.shapes.add_picture(BytesIO(image.picture.data), 0, 0)
    master.place(shape, Box(image.x, image.y, image.width, image.height))
    shape._element.nvPicPr.cNvPr.set("descr", description)


def _add_number(page: Any, number: int, box: Box, style: Style) -> None:
    """It is a field, so that it follows when slides are moved."""
    shape = page.shapes.add_textbox(0, 0, 0, 0)
    shape.name = "Slide number"
    _write(shape, box, [Paragraph([Run(str(number))])], NOTE_SIZE, style)
    (paragraph,) = shape.text_frame.paragraphs
    paragraph.alignment = PP_ALIGN.RIGHT
    (run,) = paragraph.runs
    run.font.color.theme_color = MSO_THEME_COLOR.TEXT_2
    run._r.tag = qn("a:fld")
    run._r.attrib.update({"id": _NUMBER_FIELD, "type": "slidenum"})


def _add(deck: Any, slide: Slide, style: Style) -> None:
    page = deck.slides.add_slide(deck.slide_layouts[_layout(slide)])
    parts = Arrangement(slide)
    _write(page.shapes.title, parts.title_box, [Paragraph(runs_of(slide.title))], parts.title_size, style)
    _add_text(page, parts, style)
    if slide.note:
        note = page.shapes.add_textbox(0, 0, 0, 0)
        _write(note, parts.note_box, [Paragraph(runs_of(slide.note))], NOTE_SIZE, style)
        note.name = "Footnote"
        font = note.text_frame.paragraphs[0].runs[0].font
        font.color.theme_color = MSO_THEME_COLOR.TEXT_2
    if slide.spoken:
        _write_notes(page.notes_slide.notes_text_frame, slide.spoken, style)
    if slide.number:
        _add_number(page, slide.number, parts.number_box, style)
    for image in (item for item in parts.figure.items if isinstance(item, Image)):
        _add_image(page, image, slide.description)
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
