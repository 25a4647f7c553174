"""Specs that arrange figures: a site's chapters, and a lecture deck."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, WithJsonSchema, model_validator

from .base import Spec
from .fields import Invalid, Model, Name, Prose, Title, Words, distinct, one_of
from .games import OfAGame
from .source import Source

OWN_PAGES = ("index", "gallery", "errata", "coverage", "glossary")


def _without_repeats(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))


def _definitions(value: Any) -> str:
    from ..draw.mathematics.latex import BadMathematics
    from ..draw.mathematics.macros import Macros, definitions_of

    entries = list(value.values()) if isinstance(value, dict) else _lines(value)
    if not all(isinstance(entry, str) for entry in entries):
        raise Invalid(r"expected lines of `\newcommand`, or a mapping from names to LaTeX")
    text = (definitions_of(value) if isinstance(value, dict) else "\n".join(entries)) + "\n"
    try:
        Macros(text)
    except BadMathematics as error:
        raise Invalid(str(error)) from None
    return text


def _lines(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _names(value: Any) -> Any:
    """Joins a list of authors into one string. As in pandoc and MyST, an entry may be a mapping with a `name`."""
    entries = value if isinstance(value, list) else [value]
    names = [entry.get("name") if isinstance(entry, dict) else entry for entry in entries]
    return ", ".join(map(str, names)) if all(isinstance(name, str) for name in names) else value


Definitions = Annotated[str, BeforeValidator(_definitions), WithJsonSchema({"type": ["string", "array", "object"]})]


class Chapter(Model):
    name: Name
    label: Title = ""
    title: Title
    summary: Title = ""
    text: Prose = ""
    figures: Annotated[Words, AfterValidator(_without_repeats)]


class ChapterSpec(Spec):
    """The front matter of a chapter in Markdown."""

    draws = False

    title: Title
    summary: Title = ""
    """One line for the contents."""
    part: Title = ""
    """A heading in the contents, for this chapter and those after it."""
    author: Annotated[Title, BeforeValidator(_names), WithJsonSchema({"type": ["string", "array", "object"]})] = ""
    date: Title = ""
    macros: Definitions = ""
    """LaTeX macros for this chapter."""
    figures: Words = ()
    """Figures that belong to the chapter. Those that its text does not place are listed at its end."""


class Statement(Model):
    """A figure or numbered statement of the paper, for the coverage page."""

    id: Title
    about: Title
    note: Prose = ""


class SiteSpec(Spec):
    """A site's front page and chapters. It draws no figure itself."""

    draws = False

    lead: Prose = ""
    macros: Definitions = ""
    """LaTeX macros for every chapter, title, caption and slide of the site."""
    player: Name = ""
    """A figure whose first play opens the front page."""
    hero: Name = ""
    """The figure on the front page."""
    finding: Prose = ""
    """A result for the front page; it is shown only while `finding_at` is among the errata."""
    finding_at: Title = ""
    goal: Title = ""
    """The main theorem. The contents and the map mark the shortest path to it."""
    explorer: Name = ""
    """The figure that "Try to cheat" links to."""
    chapters: Annotated[tuple[Chapter, ...], distinct(*OWN_PAGES)] = ()
    coverage: tuple[Statement, ...] = ()


class SlideSpec(Model):
    title: Title
    text: Annotated[tuple[Title, ...], BeforeValidator(_lines), WithJsonSchema({"type": ["array", "string"]})] = ()
    """A few short lines. {{T}} is filled in, as are numbers, s, answer, first, key, rows, columns and pieces."""
    figure: Name = ""
    """`instance` for the deck's own numbers, or the name of a figure of the project or, failing that, of the paper."""
    part: Words = ()
    """Parts or panels of that figure. By default, its first part."""
    notes: Prose = ""
    """What to say. They go in the speaker notes of a PPTX."""
    only: Annotated[str, one_of("an answer", ("yes", "no")), WithJsonSchema({"enum": ["yes", "no", True, False]})] = ""
    """Keep the slide only if the deck's instance has this answer."""
    gadgets: Annotated[str, one_of("a choice of gadgets", ("paper", "other"))] = ""
    """Keep the slide only if the deck's gadget is the paper's, or only if it is another."""


class DeckSpec(OfAGame):
    """A lecture deck."""

    effort = 6

    slides: Annotated[tuple[SlideSpec, ...], Field(min_length=1, max_length=100)]

    _project_files: dict[str, Source] = PrivateAttr({})
    _macros: str = PrivateAttr("")

    def borrow_from(self, files: dict[str, Source], macros: str) -> None:
        """Tells the deck which file of its project has each figure that it names, and the site's macros for those."""
        self._project_files = files
        self._macros = macros

    def file_of(self, figure: str) -> tuple[Source, str] | None:
        """The project's file that has this figure, with the site's macros. None if it must be a bundled one."""
        source = self._project_files.get(figure)
        return (source, self._macros) if source else None

    @model_validator(mode="after")
    def _playable(self) -> Self:
        _ = self.own
        return self
