"""The `Figure` that every kind of spec produces, and the classes that it is made of."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...draw.layout import Status, boxed, column, for_slide, mark, padded, paragraph, row
from ...draw.scene import Scene
from ...draw.slide import Slide
from ...rules.pieces import Cell, Cells, Piece
from ...rules.referee import Replay
from ...rules.rotation import Rotation
from ...spec.files.document import Where
from .verdict import Verdict, overall

LABEL_WIDTH = 124
PANEL_MARGIN = 6


class Geometry(NamedTuple):
    """The filled cells and the piece that a panel shows. Tests compare them with the paper's drawing."""

    filled: frozenset[Cell] = frozenset()
    piece: Cells = ()


@dataclass
class Panel:
    """The smallest unit of a figure: one drawing, with a label under it.

    The label shows `title`, `word`, `reason` and `note`, in that order, and leaves out any that is empty.
    """

    name: str  # identifies the panel within its figure, and names its SVG file
    drawing: Scene
    description: str  # alternative text, for a reader who cannot see the drawing
    title: str = ""
    status: Status | None = None  # colours `word`, and puts a tick, cross or question mark before it
    word: str = ""  # the verdict in a word or two, such as "unfillable"
    reason: str = ""  # why, such as "hole"
    note: str = ""  # a remark in small grey type
    paper: list[str] = field(default_factory=list)  # the ids of the paper's panels that this one reproduces
    geometry: Geometry = field(default_factory=Geometry)
    middle: float | None = None  # where its label is centred, if not under the whole drawing
    title_is_given: bool = False  # by the question, so that a bare figure keeps it
    solves: Hashable = None  # the engine's object that it shows a verdict on, as in `Spec.problems`

    @property
    def label(self) -> Scene:
        """The text that goes under the drawing, laid out as a scene."""
        width = max(self.drawing.width, LABEL_WIDTH)
        word = paragraph(self.word, width - 18, 13, self.status or "ink", bold=True)
        if self.status:
            word = row([mark(self.status), word], gap=4, align=0)
        lines = [
            paragraph(self.title, width, 13, bold=True),
            word,
            paragraph(self.reason, width, 13),
            paragraph(self.note, width, 12, "muted"),
        ]
        return column(lines, 1)


def _over(panel: Panel, label: Scene) -> Scene:
    """A panel's drawing, with this label under it."""
    drawing = panel.drawing
    if panel.middle is None or not label.height:
        return column([drawing, label], gap=7)
    shift = max(0, label.width / 2 - panel.middle)
    whole = Scene(shift + max(drawing.width, panel.middle + label.width / 2), drawing.height + 7 + label.height)
    whole.place(drawing, shift, 0)
    whole.place(label, shift + panel.middle - label.width / 2, drawing.height + 7)
    return whole


class Mark(NamedTuple):
    """A table entry that shows a tick, a cross or a question mark beside its text."""

    status: Status
    text: str


class CaseLink(NamedTuple):
    """A link in a table to the figure that lists every placement of a piece in a family of buckets.

    `case` is a `case_key`. The entry is a link only if the site has that figure.
    """

    text: str
    case: str


def case_key(family: str, piece: Piece) -> str:
    """The key, such as "LG in unprepped", by which a `CaseLink` finds the figure that lists those cases."""
    return f"{piece} in {family}"


Entry = str | Mark | list[CaseLink]


class Table(NamedTuple):
    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[Entry]]


@dataclass
class Play:
    """A sequence of moves that the referee has replayed, with the chapters and colours used to show it."""

    replay: Replay
    chapters: list[tuple[int, str]] = field(default_factory=list)  # each as the index of its first piece, and its name
    tone: Callable[[int], int | None] = lambda n: None  # a piece's colour number from its index, or None for plain
    limit: int | None = None  # a row that pieces should not rise above
    labels: Sequence[str] = ()  # for each tone, what it stands for
    # For a typed board, the pieces that lie on it at the start. Every piece then has the colour of its kind.
    lying: Sequence[tuple[Piece, Cells]] | None = None
    ending: str = ""  # why it stops, if it stops early
    is_bare: bool = False  # whether its frames are


class Circle(NamedTuple):
    """A spot that a reader can pick in a part's only panel, with the text and drawings that then appear."""

    x: float
    y: float
    text: str
    drawings: list[Scene]
    part: str = ""  # the name of a part of the same figure to link to
    certificate: str = ""  # the key in `Figure.certificates` of a certificate to link to
    picked: bool = False  # The first that has this is shown before the reader picks any.


class Step(NamedTuple):
    """One step in the explanation of a case: a sentence or two, and what to mark on the bucket."""

    text: str
    crossed: Cells = ()
    dotted: Cells = ()  # the cell that is being covered
    earlier: tuple[Cells, ...] = ()  # pieces that this try has already put down
    candidate: Cells = ()  # the piece that is being tried
    hits: Cells = ()  # the cells of the candidate that are not open


class Walk(NamedTuple):
    """A case that a reader can pick in a panel, to see it enlarged and go through its steps."""

    panel: str
    box: tuple[float, float, float, float]  # its left, top, width and height in the panel's drawing
    title: str
    width: int  # of the bucket, between its outer walls
    is_wall: Callable[[int, int], bool]
    filled: frozenset[Cell]  # the piece's cells too
    piece: Cells
    steps: list[Step]


@dataclass
class Part:
    """A titled section of a figure: a group of panels, followed by text and tables about them.

    On a web page a part can also be interactive: see `play` and the six fields after it.
    """

    name: str  # what `show:` in a spec and `--part` on the command line call it
    title: str
    panels: list[Panel]
    text: str = ""  # Markdown
    tables: list[Table] = field(default_factory=list)
    play: Play | None = None  # a play that the reader can step through
    explorer: dict[str, Any] | None = None  # the data for the "Try to cheat" game
    puzzle: dict[str, Any] | None = None  # the data for a small game that the reader steers
    machine: dict[str, Any] | None = None  # the data for a state machine that the reader feeds with pieces
    dealer: dict[str, Any] | None = None  # the data for a game in which the reader deals the numbers
    walks: Callable[[], list[Walk]] | None = None  # makes the cases that the reader can pick
    circles: Callable[[], list[Circle]] | None = None  # makes the spots that the reader can pick
    hint: str = "Pick a circle to see the buckets that it stands for."  # shown until a spot is picked
    box: tuple[float, float] | None = None  # the width and height of each spot, if they are not round
    certificate: str = ""  # the key in `Figure.certificates` of a certificate about this part
    model: Rotation | None = None  # set on parts that differ only in the rotation model
    shows: str = ""  # the id of the verdict that this part is evidence for, or "none"; empty means the first verdict
    on_a_slide: Callable[[], list[Panel]] | None = None  # makes panels that suit a deck better
    arrange: Callable[[Sequence[Scene]], Scene] = for_slide  # lays out the labelled panels as one picture

    def scenes(self) -> list[Scene]:
        """One scene for each panel, with its label. The labels get one height, so that the drawings line up."""
        labels = [panel.label for panel in self.panels]
        height = max((label.height for label in labels), default=0)
        widest = max((label.width for label in labels), default=0)
        width = min(widest, LABEL_WIDTH)
        scenes = []
        for panel, label in zip(self.panels, labels, strict=True):
            labelled = _over(panel, boxed(label, width, height, align=0))
            scenes.append(padded(labelled, PANEL_MARGIN))
        return scenes

    def scene(self) -> Scene:
        """All the panels, labelled and arranged as one picture."""
        return padded(self.arrange(self.scenes()), 6)

    @property
    def description(self) -> str:
        """The alternative text for the part's picture. Past eight panels, only the first is described."""
        if len(self.panels) > 8:
            return f"{self.title}: {len(self.panels)} panels. The first: {self.panels[0].description}"
        return " ".join(panel.description for panel in self.panels)


class Erratum(NamedTuple):
    """A place where the paper says one thing and the engine finds another.

    `kind` is "argument" (the statement is false), "gap" (its proof falls short), "misprint", or "unfillable" (no error:
    a dead bucket that the paper does not rule out). The spec must list each erratum under `errata`.
    """

    at: str  # where in the paper: a statement, the id of a panel, or a short name for the place
    kind: str
    claim: str  # what the paper says
    computed: str  # what the engine found
    witness: list[Panel]  # drawings that show the disagreement
    means: str = ""  # what follows for the theorem; filled in when the erratum is matched with the spec's
    play: Play | None = None  # a refereed play that shows the disagreement
    about: str = ""  # the statement whose proof has the gap, if `at` does not name it
    closed: bool = False  # for a gap, whether the engine supplies the missing step


@dataclass
class Figure:
    """Everything that the engine worked out for one spec: parts to show, verdicts, results and errata.

    A kind's `figure(spec, shared)` makes it, and `compute` then fills in the fields that come from the spec. Slow
    checks may still be waiting in `deferred`, so call `finished()` before relying on the verdicts.
    """

    title: str
    parts: list[Part]
    verdicts: list[Verdict]
    results: dict[str, Any] = field(default_factory=dict)  # for the JSON report, and for the spec's `expect` to test
    pieces: Sequence[Piece] = ()  # the pieces that it is about, by which the site filters figures
    errata: list[Erratum] = field(default_factory=list)
    cases: str = ""  # a `case_key`, if this figure lists every placement of a piece in a family of buckets
    slides: list[Slide] = field(default_factory=list)  # only a deck has these
    note: str = ""  # a footnote that goes under every drawing
    extras: dict[str, Callable[[], Part]] = field(default_factory=dict)  # parts that are drawn only when named
    # The certificates that the checker accepted, keyed by the suffix of their file names, such as "" or ".mirror".
    certificates: dict[str, dict[str, Any]] = field(default_factory=dict)
    game: Callable[[], dict[str, Any]] | None = None  # makes what `render` writes as JSON
    deferred: list[Callable[[], None]] = field(default_factory=list)  # slow checks that add verdicts and last parts
    warnings: dict[Where, str] = field(default_factory=dict)  # by their place in the spec
    bare: Callable[[], "Figure"] | None = None  # makes it bare, if leaving things off its parts would not
    given: Sequence[str] = ()  # the results that give no answer away
    # Each problem that it answers, as in `Spec.problems`, with the place in the spec that asks for that.
    solves: dict[Hashable, Where] = field(default_factory=dict)
    # Filled in from the spec:
    question: Sequence[str] = ()  # the parts or extras that give no answer away
    name: str = ""
    kind: str = ""
    label: str = ""
    caption: str = ""
    failures: dict[str, int] = field(default_factory=dict)  # each contradiction of `expect` or `errata`, and its line

    def finished(self) -> "Figure":
        """Runs the deferred checks, which may add verdicts and parts, and returns this same figure."""
        while self.deferred:
            check = self.deferred.pop(0)
            check()
        return self

    @property
    def status(self) -> Status | None:
        """The overall status of the verdicts, ignoring any that fails on a statement listed among the errata."""
        faulted = {erratum.about or erratum.at for erratum in self.errata}
        statuses = []
        for verdict in self.verdicts:
            is_erratum = verdict.status == "fails" and not faulted.isdisjoint(verdict.statements)
            if not is_erratum:
                statuses.append(verdict.status)
        return overall(statuses) if self.verdicts else None

    @property
    def panels(self) -> dict[str, Panel]:
        """The panels of all the parts, by name."""
        return {panel.name: panel for part in self.parts for panel in part.panels}
