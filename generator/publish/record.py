"""A figure reduced to plain data: what is cached, and all that the site's pages need of it."""

from typing import Any, NamedTuple, TypedDict

LineWarning = tuple[int, str]  # a line and a cause


class Look(NamedTuple):
    """The build options that affect a figure's files, and so are part of its key in the cache."""

    slides: bool = False
    names: str = "paper"
    theme: str = "light"
    width: int | None = None
    answers: bool = False  # to homework


class PanelRecord(TypedDict):
    path: str
    width: float
    height: float
    wide: bool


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


class Record(TypedDict):
    name: str
    line: int
    label: str
    report: dict[str, Any]  # its entry in verdicts.json
    private_report: dict[str, Any]  # what `check` prints; for homework, it has what `report` lacks
    question: list[str]  # if it is shown as homework, the parts that it has for that
    problem: str  # its `Spec.problem`
    solves: dict[str, int]  # each problem whose answer it shows, and the line of the spec that says to
    failures: dict[str, int]  # each contradiction of its spec, and the line
    fails_on_purpose: bool  # a claim fails, and the spec's `expect` says that it should
    statements: list[str]
    pieces: list[str]
    cases: str
    size: tuple[int, int]
    description: str
    plain_caption: str
    caption: str  # this and the next two are HTML
    summary: str
    body: str
    parts: list[PartRecord]
    certificates: list[str]
    spec: str
    errata: list[ErratumRecord]
    scripts: list[str]
    files: dict[str, bytes]
    depends_on_fonts: bool  # It drew a warning that may not hold next time, so it is not cached.
    warnings: list[LineWarning]
    links: list[tuple[int, str]]  # the local ones in its Markdown, each with its line


class SiteRecord(TypedDict):
    """A site spec, with its prose as HTML and the line of each name that it refers to."""

    site: dict[str, Any]
    line: int
    references: list[tuple[str, int, str]]
    warnings: list[LineWarning]
    links: list[tuple[int, str]]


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


class FigureUse(TypedDict):
    """How a chapter uses a figure."""

    line: int  # where it first does
    parts: list[str]  # those that it shows, with "" for the first


class ChapterRecord(TypedDict):
    chapter: dict[str, Any]  # the front matter
    line: int
    references: list[tuple[str, int, str]]
    text: Passage
    figures_used: dict[str, FigureUse]
    figures_used_with_answers: list[str]
    figures_placed_with_answers: dict[str, int]  # each with its line
    statements: list[StatementRecord]
    bases: list[BasisRecord]
    anchors: dict[str, str]  # of its headings and equations, by each name that a link may use
    warnings: list[LineWarning]
