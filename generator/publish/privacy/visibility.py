"""The one place that decides how much of each spec a build shows."""

import re
from collections.abc import Mapping
from enum import Enum
from functools import cached_property, reduce
from pathlib import Path

from ...spec.files.outline import Outline
from ...spec.files.source import MARKDOWN_SUFFIXES, SUFFIXES
from ...spec.load import KINDS
from ...spec.project import Entry, Project
from ..options import Audience
from ..record import FigureUse
from .texts import Text, Version

_SAYS_PRIVATE = re.compile(rb"""\b(?:homework|draft)["']?\s*[:=]\s*["']?(?:true|yes|on|[ty1])\b""", re.IGNORECASE)


class Visibility(Enum):
    PUBLIC = "all of it"
    QUESTION = "a sheet without its answers, or what a figure asks"
    WITHHELD = "none of it"


def is_a_hidden_draft(outline: Outline, audience: Audience) -> bool:
    return outline.says("draft") and not audience.drafts


class Plan:
    """The visibility of each of a project's specs, for one audience.

    `texts` has the chapters and the site spec. Drafts may be missing from it, unless they are sheets.
    """

    def __init__(self, project: Project, texts: Mapping[Entry, Text], audience: Audience) -> None:
        self.project = project
        self.texts = texts
        self.audience = audience
        self.figures = [entry for entry in project.entries if not entry.outline.is_a_text]
        self.asked: dict[str, list[tuple[Entry, FigureUse]]] = {}  # by sheets, outside their answers
        self.set_at: dict[str, str] = {}  # the file and line that set each problem whose answer is kept back
        self._in_hidden_text: set[str] = set()
        self._in_the_open: set[str] = set()
        self._in_a_key: set[str] = set()
        self._slides = {deck.name: deck.outline.figures for deck in self.figures if deck.outline.kind == "deck"}
        for entry, text in texts.items():
            self._note_uses(entry, text)

    def is_a_hidden_draft(self, entry: Entry) -> bool:
        return is_a_hidden_draft(entry.outline, self.audience)

    def _note_uses(self, entry: Entry, text: Text) -> None:
        shown = self.version_of(entry)
        self._in_the_open.update(shown.uses if shown else ())
        if not text.question:
            return
        for name, use in text.question.uses.items():
            self.asked.setdefault(name, []).append((entry, use))
        if shown is text.whole:
            self._in_a_key.update(text.whole.uses)
            return
        for name, use in text.whole.uses.items():
            with_its_slides = [name, *self._slides.get(name, ())]
            self._in_hidden_text.update(with_its_slides)
            # An answer may link to a lecture's figure. One that it places is part of the answer.
            if use.is_placed or name in text.question.uses:
                place = f"{entry.source.label}:{text.question.uses.get(name, use).line}"
                self.set_at |= dict.fromkeys(with_its_slides, place)

    def question_use(self, name: str) -> FigureUse | None:
        """All that sheets do with a figure outside their answers, or None if they do nothing."""
        uses = [use._replace(line=0) for _, use in self.asked.get(name, ())]  # Moving a line must not redraw it.
        return reduce(FigureUse.together_with, uses) if uses else None

    def _of_text(self, entry: Entry) -> Visibility:
        is_a_sheet = entry in self.texts and self.texts[entry].question
        return Visibility.QUESTION if is_a_sheet and not self.audience.answers else Visibility.PUBLIC

    @cached_property
    def _on_public_slides(self) -> set[str]:
        decks = [deck for deck in self.figures if deck.outline.kind == "deck" and self.of(deck) is Visibility.PUBLIC]
        return {name for deck in decks for name in deck.outline.figures}

    def _of_figure(self, entry: Entry) -> Visibility:
        name = entry.name
        if name not in self._in_hidden_text or name in self._in_a_key:
            return Visibility.PUBLIC
        is_wanted = name in self._in_the_open
        is_on_a_slide = entry.outline.kind != "deck" and name in self._on_public_slides
        if not KINDS[entry.outline.kind].has_an_answer:
            return Visibility.PUBLIC if is_wanted or is_on_a_slide else Visibility.WITHHELD
        if name in self.asked:
            return Visibility.QUESTION if is_wanted or is_on_a_slide else Visibility.WITHHELD
        return Visibility.PUBLIC if is_wanted and name not in self.set_at else Visibility.WITHHELD

    def of(self, entry: Entry) -> Visibility:
        if self.is_a_hidden_draft(entry):
            return Visibility.WITHHELD
        return self._of_text(entry) if entry.outline.is_a_text else self._of_figure(entry)

    def version_of(self, entry: Entry) -> Version | None:
        """A chapter or the site spec as this audience gets it, or None if it is withheld."""
        visibility = self.of(entry)
        if visibility is Visibility.WITHHELD:
            return None
        return self.texts[entry].question if visibility is Visibility.QUESTION else self.texts[entry].whole

    @cached_property
    def _private_files(self) -> dict[bytes, str]:
        """The contents and the name of each file with a spec that is not public."""
        private = [entry.source for entry in self.project.entries if self.of(entry) is not Visibility.PUBLIC]
        return {source.data: Path(source.label).name.lower() for source in private}

    def is_private(self, path: Path, data: bytes) -> bool:
        """Whether a linked file is, or may be, a copy or a backup of a spec that is not public."""
        name = path.name.lower()
        if data in self._private_files or any(
            name.startswith(own) and name != own for own in self._private_files.values()
        ):
            return True
        is_like_a_spec = any(suffix in name for suffix in (*SUFFIXES, *MARKDOWN_SUFFIXES))
        is_public = any(source.data == data for source in self.project.sources)
        # Without its NULs, the ASCII of UTF-16 reads as such too.
        return is_like_a_spec and not is_public and bool(_SAYS_PRIVATE.search(data.replace(b"\0", b"")))
