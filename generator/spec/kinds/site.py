"""Specs that arrange figures: a site's chapters, and a lecture deck."""

import re
from typing import Annotated, Any, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, WithJsonSchema, model_validator

from .. import limits
from ..base import Spec
from ..files.source import OWN_PAGES, Source
from ..lottery import Lottery
from ..values.fields import Invalid, Model, Name, Prose, Title, Words, distinct, suggestion, word
from ..values.numbers import Numbers
from ..values.random_numbers import Answer
from .games import OfAGame


def _without_repeats(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))


def _definitions(value: Any) -> str:
    from ...draw.mathematics.latex import BadMathematics
    from ...draw.mathematics.macros import Macros, definitions_of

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


def _language(tag: str) -> str:
    if not re.fullmatch(r"[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8})*", tag):
        raise Invalid("expected a language's code, such as `es` or `pt-BR`")
    return tag.replace("_", "-")


Language = Annotated[str, AfterValidator(_language)]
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

    homework: bool = False
    """Whether to leave out its answers, and all that is computed about its figures, unless built with --answers."""
    lang: Language = ""
    """The language of its text, such as `es`. By default, the site's."""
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


class Route(Model):
    """One way through the site, offered on the front page."""

    chapter: Name
    """Where it starts."""
    title: Title
    about: Title = ""


class SiteSpec(Spec):
    """A site's front page and chapters. It draws no figure itself."""

    draws = False

    lang: Language = "en"
    """The language of the chapters."""
    lead: Prose = ""
    macros: Definitions = ""
    """LaTeX macros for every chapter, title, caption and slide of the site."""
    seed: int = 0
    """Picks the numbers of `random` instances, unless --seed is given."""
    player: Name = ""
    """A figure whose first play opens the front page."""
    hero: Name = ""
    """The figure on the front page."""
    finding: Prose = ""
    """A result for the front page; it is shown only while `finding_at` is among the errata."""
    finding_at: Title = ""
    goal: Title = ""
    """The main theorem. The contents and the map put a star on what leads to it."""
    explorer: Name = ""
    """The figure that "Try to cheat" links to."""
    routes: tuple[Route, ...] = ()
    """A choice of ways to read the site, in place of "Read from the start"."""
    chapters: Annotated[tuple[Chapter, ...], distinct(*OWN_PAGES)] = ()
    coverage: tuple[Statement, ...] = ()


def _slide_text(value: Any) -> Any:
    """YAML reads a line that starts with `- ` as a list within the list. It was meant as a bullet."""
    if not isinstance(value, list):
        return [value]
    lines = []
    for entry in value:
        is_bullets = isinstance(entry, list) and all(isinstance(bullet, str) for bullet in entry)
        lines.append("\n".join(f"- {bullet}" for bullet in entry) if is_bullets else entry)
    return lines


def _sorts_of_game(words: tuple[str, ...]) -> tuple[str, ...]:
    sorts = ("paper", "other", "valve")
    for said in map(word, words):
        if said not in sorts:
            raise Invalid(f"`{said}` is not a choice of gadgets; {suggestion(said, sorts)}")
    return tuple(map(word, words))


class SlideSpec(Model):
    title: Title
    text: Annotated[tuple[Prose, ...], BeforeValidator(_slide_text), WithJsonSchema({"type": ["array", "string"]})] = ()
    """A few lines, with bold, italics, bullets and formulas. {{T}} and the like are filled in."""
    figure: Name = ""
    """`instance` for the deck's own numbers, or the name of a figure of the project or, failing that, of the paper."""
    part: Words = ()
    """Parts or panels of that figure. By default, its first part."""
    frames: bool = False
    """Whether to show that figure's play, a slide for each piece."""
    bare: bool = False
    """Whether to leave off that figure's callouts, reasons, sizes and verdicts."""
    image: Title = ""
    """A PNG or JPEG file beside the deck, in place of a figure."""
    alt: Title = ""
    """What the image shows, for those who cannot see it."""
    notes: Prose = ""
    """What to say. They go in the speaker notes of a PPTX."""
    only: Answer = ""
    """Keep the slide only if the deck's instance has this answer."""
    gadgets: Annotated[Words, AfterValidator(_sorts_of_game)] = ()
    """Keep the slide only if the deck's game has one of these: the `paper`'s gadget, an `other` one, or a `valve`."""

    @model_validator(mode="after")
    def _one_picture(self) -> Self:
        if self.figure and self.image:
            raise Invalid("a slide shows a `figure` or an `image`, and not both", "image")
        if self.alt and not self.image:
            raise Invalid("`alt` describes an `image`, and this slide has none", "alt")
        if self.frames and (not self.figure or len(self.part) > 1):
            raise Invalid("`frames` needs a `figure`, and at most one `part`", "frames")
        return self


class Surroundings(NamedTuple):
    """What a deck takes from its project."""

    # For each figure that its slides name, its file and how that draws lots. Any other figure is a bundled one.
    figures: dict[str, tuple[Source, Lottery]]
    images: dict[str, bytes | str]  # as `read_image` gives them
    macros: str


class DeckSpec(OfAGame):
    """A lecture deck."""

    effort = 6

    numbers: Numbers = ()
    """The numbers of `figure: instance`, and of {{T}} and the like. A deck that uses neither needs none."""
    slides: Annotated[tuple[SlideSpec, ...], Field(min_length=1, max_length=limits.SLIDES)]

    _surroundings: Surroundings = PrivateAttr(Surroundings({}, {}, ""))

    @property
    def surroundings(self) -> Surroundings:
        return self._surroundings

    def surround(self, surroundings: Surroundings) -> None:
        self._surroundings = surroundings

    @model_validator(mode="after")
    def _playable(self) -> Self:
        if self.numbers:
            _ = self.own
        return self
