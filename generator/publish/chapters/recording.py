"""The record that the site keeps of a chapter."""

from ...spec.kinds.site import ChapterSpec
from ...spec.load import Loaded
from ..record import ChapterRecord
from .figures_used import figures_used
from .reader import Reader


def chapter_record(loaded: Loaded, reader: Reader) -> ChapterRecord:
    """The record of just the text that the reader has been through."""
    spec = loaded.spec
    assert isinstance(spec, ChapterSpec)
    text = reader.writer.finished()
    return ChapterRecord(
        **spec.model_dump(include={"label", "summary", "part", "author", "date", "figures", "lang"}),
        name=loaded.name,
        title=spec.title or reader.formulas.in_title(reader.title) or loaded.name.replace("-", " ").capitalize(),
        is_a_sheet=spec.homework,
        is_a_key=reader.is_a_key,
        answer_lines=reader.answer_lines,
        text=text,
        figures_used=figures_used(text, loaded),
        statements=reader.writer.statements,
        bases=reader.writer.bases,
        anchors=reader.anchors | reader.formulas.anchors,
    )
