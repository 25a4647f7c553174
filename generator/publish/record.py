"""What the site's pages are set from. These types have no place for anything that is kept back.

A figure is a `Question`, which has no field for a verdict, or is `Solved`, and then all of it is public. A chapter's
record is made from its text once any hidden answers have been cut out.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from ..errors import Problem

if TYPE_CHECKING:
    from ..figures.model.verdict import Verdict

LineWarning = tuple[int, str]  # a line and a cause


class Look(NamedTuple):
    """The build options that affect a figure's files, and so are part of its key in the cache."""

    slides: bool = False
    names: str = "paper"
    theme: str = "light"
    width: int | None = None


class Origin(NamedTuple):
    """Where a spec is, for messages and for its links. It does not hold the spec's text."""

    label: str = ""
    folder: Path | None = None  # as in `Source`
    line: int = 1
    is_borrowed: bool = False  # from the bundled figures

    def problem(self, cause: str, line: int = 0) -> Problem:
        return Problem(self.label, line or self.line, 1, cause)


@dataclass(frozen=True, kw_only=True)
class Record:
    origin: Origin = Origin()  # noqa: RUF009  It is filled in after the cache, since a file may move.
    links: Sequence[tuple[int, str]] = ()  # the local ones in its captions and other prose, each with its line


class PanelRecord(TypedDict):
    path: str
    svg: str  # to put in a page
    width: float
    height: float
    wide: bool
    cell: float  # the size of its smallest cells; 0 if it has no grid


class ErratumRecord(TypedDict):
    at: str
    kind: str
    about: str  # the statement that it belongs to; empty for all of the figure's
    closed: bool
    anchor: str
    html: str
    panels: dict[str, PanelRecord]


class PartRecord(TypedDict):
    name: str
    title: str
    text: str  # HTML
    shows: str
    panels: dict[str, PanelRecord]
    widget: str
    key: str


@dataclass(frozen=True, kw_only=True)
class FigureRecord(Record):
    """What every figure on the site has."""

    name: str
    kind: str
    label: str
    title: str
    note: str
    results: Mapping[str, Any]  # what a chapter may quote
    pieces: list[str]
    description: str
    plain_caption: str
    caption: str  # HTML
    parts: list[PartRecord]
    bare_parts: Sequence[PartRecord] = ()  # only if a chapter asks for them
    # Of its own page, which a further version of a problem lacks:
    thumbnail: str = ""  # the path of its picture in the gallery
    size: tuple[int, int] = (0, 0)  # of that picture
    summary: str = ""  # this and the next are HTML
    body: str = ""
    scripts: Sequence[str] = ()
    files: Mapping[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Question(FigureRecord):
    """A figure with only what it asks."""

    possible_parts: Sequence[str]  # all that its kind of question has


@dataclass(frozen=True, kw_only=True)
class Solved(FigureRecord):
    """A figure with all that the engine worked out. Its `results` are its entry in verdicts.json."""

    verdicts: list["Verdict"]
    fails_on_purpose: bool = False  # a claim fails, and the spec's `expect` says that it should
    statements: Sequence[str] = ()
    cases: str = ""
    certificates: Mapping[str, Sequence[str]] = field(default_factory=dict)  # file names, by their checker
    errata: Sequence[ErratumRecord] = ()
    spec: str = ""


class FigureUse(NamedTuple):
    """How a chapter or a site spec uses a figure."""

    line: int  # where it first does
    parts: tuple[str, ...] = ()  # those that it shows, with "" for the first
    is_listed: bool = False  # by a key, such as `figures` or `hero`
    is_bare: bool = False  # in some `figure` block
    is_in_full: bool = False  # in some `figure` block

    @property
    def is_placed(self) -> bool:
        return self.is_bare or self.is_in_full

    def together_with(self, later: "FigureUse") -> "FigureUse":
        return FigureUse(
            self.line,
            tuple(sorted({*self.parts, *later.parts})),
            self.is_listed or later.is_listed,
            self.is_bare or later.is_bare,
            self.is_in_full or later.is_in_full,
        )


@dataclass(frozen=True, kw_only=True)
class Heading(Record):
    """What the contents say of a chapter."""

    name: str
    title: str
    label: str
    summary: str
    figures: Sequence[str]  # those that it lists
    part: str = ""
    lang: str = ""


@dataclass(frozen=True, kw_only=True)
class ListedChapter(Heading):
    """A chapter that a site spec defines: a few words, and its figures."""

    html: str


class Route(NamedTuple):
    chapter: str
    title: str
    about: str


class Covered(NamedTuple):
    """A figure or statement of the paper, for the coverage page."""

    id: str
    about: str
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class SiteRecord(Record):
    """A site spec, with `lead` and `finding` as HTML. The defaults are those of a site that has no such spec."""

    title: str = ""
    label: str = ""
    lang: str = "en"
    lead: str = ""
    hero: str = ""
    player: str = ""
    explorer: str = ""
    goal: str = ""
    goal_line: int = 1
    routes: Sequence[Route] = ()
    routes_line: int = 1
    finding: str = ""
    finding_at: str = ""
    chapters: Sequence[ListedChapter] = ()
    coverage: Sequence[Covered] = ()


class Item(TypedDict):
    """Something in a chapter that can be filled in only once all figures and statements are known."""

    kind: str  # reference, result, formula, display, figure, certificate, standing, proved, link or image
    target: str
    words: str  # a reference's text, a link's tooltip, an image's description, or what picks a figure's verdict
    line: int
    source: str  # that line
    encloses: "Passage"  # such as a figure's caption


Passage = list[str | Item]  # HTML, and the items in it


class StatementRecord(TypedDict):
    id: str  # its anchor
    name: str  # such as "Lemma 5.14"
    title: str
    basis: str  # the block that follows it: proof, check, cited or none
    uses: list[str]  # the targets of the references in that block
    line: int


class BasisRecord(TypedDict):
    """A proof, check or source that names its statement, which may be anywhere."""

    kind: str
    of: str
    uses: list[str]
    line: int


@dataclass(frozen=True, kw_only=True)
class ChapterRecord(Heading):
    """A chapter in Markdown."""

    author: str
    date: str
    is_a_sheet: bool
    answer_lines: frozenset[int]  # the lines of the answers that `text` has
    is_a_key: bool
    seed: int | None = None  # of a sheet with random instances
    text: Passage
    figures_used: Mapping[str, FigureUse]
    statements: list[StatementRecord]
    bases: list[BasisRecord]
    anchors: dict[str, str]  # of its headings and equations, by each name that a link may use


class SheetVersion(NamedTuple):
    """The random problems of one version of a sheet, by name. Only a key has them solved."""

    questions: Mapping[str, Question]
    solved: Mapping[str, Solved]


class Publication(NamedTuple):
    """All that goes into a site."""

    site: SiteRecord
    chapters: list[ChapterRecord]
    figures: Sequence[FigureRecord]
    questions: Mapping[str, Question]  # in a key, where the figures are solved: each as its sheet shows it
    versions: Mapping[str, Sequence[SheetVersion]]  # by the sheet's name, if a class set is wanted
    names: str  # of the pieces, as in `Look`
    is_private: Callable[[Path, bytes], bool]  # whether a linked file must not be copied
