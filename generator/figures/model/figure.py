"""What every spec kind produces: parts of panels, verdicts, and disagreements with the paper."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...draw.layout import Status, boxed, column, for_slide, mark, padded, paragraph, row
from ...draw.scene import Scene
from ...draw.slide import Slide
from ...rules.pieces import Cell, Cells, Piece
from ...rules.referee import Replay
from ...rules.rotation import Rotation
from .verdict import Verdict, overall

LABEL_WIDTH = 124
PANEL_MARGIN = 6


class Geometry(NamedTuple):
    """What a panel shows, for comparison with the paper's drawing."""

    filled: frozenset[Cell] = frozenset()
    piece: Cells = ()


@dataclass
class Panel:
    """A drawing, with a verdict in a word, its reason and a note under it."""

    name: str
    drawing: Scene
    description: str
    title: str = ""
    status: Status | None = None
    word: str = ""
    reason: str = ""
    note: str = ""
    paper: list[str] = field(default_factory=list)
    geometry: Geometry = field(default_factory=Geometry)

    @property
    def label(self) -> Scene:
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


class Mark(NamedTuple):
    """A table entry with a verdict's sign."""

    status: Status
    text: str


class CaseLink(NamedTuple):
    """A link to the cases of a piece in a family, if the site has them."""

    text: str
    case: str


def case_key(family: str, piece: Piece) -> str:
    return f"{piece} in {family}"


Entry = str | Mark | list[CaseLink]


class Table(NamedTuple):
    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[Entry]]


@dataclass
class Play:
    """A refereed play, and how to present it."""

    replay: Replay
    chapters: list[tuple[int, str]] = field(default_factory=list)  # the index of a first piece, and a name
    tone: Callable[[int], int | None] = lambda n: None
    limit: int | None = None  # a row that should not be passed
    labels: Sequence[str] = ()  # for each tone, what it stands for


class Circle(NamedTuple):
    """A spot in a part's one panel, and the drawings that a reader gets by picking it."""

    x: float
    y: float
    text: str
    drawings: list[Scene]
    part: str = ""  # of the same figure, to link to
    certificate: str = ""  # likewise, by its suffix


@dataclass
class Part:
    """One part of a figure: panels that belong together, then words and tables about them."""

    name: str
    title: str
    panels: list[Panel]
    text: str = ""
    tables: list[Table] = field(default_factory=list)
    play: Play | None = None
    explorer: dict[str, Any] | None = None
    circles: Callable[[], list[Circle]] | None = None
    hint: str = "Pick a circle to see the buckets that it stands for."
    box: tuple[float, float] | None = None  # the width and height of each spot, if they are not round
    certificate: str = ""  # the suffix of one of the figure's that is about this part
    model: Rotation | None = None  # set on parts that differ only in the rotation model
    shows: str = ""  # the id of the verdict that it bears out, or "none"; by default, the first
    arrange: Callable[[Sequence[Scene]], Scene] = for_slide

    def scenes(self) -> list[Scene]:
        """The panels with labels of one height, so that their drawings stand on one line."""
        labels = [panel.label for panel in self.panels]
        height = max((label.height for label in labels), default=0)
        widest = max((label.width for label in labels), default=0)
        width = min(widest, LABEL_WIDTH)
        scenes = []
        for panel, label in zip(self.panels, labels, strict=True):
            labelled = column([panel.drawing, boxed(label, width, height, align=0)], gap=7)
            scenes.append(padded(labelled, PANEL_MARGIN))
        return scenes

    def scene(self) -> Scene:
        return padded(self.arrange(self.scenes()), 6)

    @property
    def description(self) -> str:
        if len(self.panels) > 8:
            return f"{self.title}: {len(self.panels)} panels. The first: {self.panels[0].description}"
        return " ".join(panel.description for panel in self.panels)


class Erratum(NamedTuple):
    """A disagreement between the paper and the engine. `kind` is one of `spec.base.ERRATUM_KINDS`."""

    at: str
    kind: str
    claim: str
    computed: str
    witness: list[Panel]
    means: str = ""
    play: Play | None = None
    about: str = ""  # the statement whose proof has the gap, if `at` does not name it
    closed: bool = False  # whether the engine makes the gap good


@dataclass
class Figure:
    title: str
    parts: list[Part]
    verdicts: list[Verdict]
    results: dict[str, Any] = field(default_factory=dict)
    pieces: Sequence[Piece] = ()
    errata: list[Erratum] = field(default_factory=list)
    cases: str = ""  # a `case_key`, if this figure enumerates those cases
    slides: list[Slide] = field(default_factory=list)  # a deck's
    note: str = ""  # goes under every drawing
    extras: dict[str, Callable[[], Part]] = field(default_factory=dict)  # parts that are drawn only when named
    certificates: dict[str, dict[str, Any]] = field(default_factory=dict)  # accepted ones, by a suffix for the file
    game: Callable[[], dict[str, Any]] | None = None  # makes what `render` writes as JSON
    deferred: list[Callable[[], None]] = field(default_factory=list)  # slow checks that add verdicts and last parts
    # Filled in from the spec:
    name: str = ""
    kind: str = ""
    label: str = ""
    caption: str = ""
    failures: list[str] = field(default_factory=list)

    def finished(self) -> "Figure":
        while self.deferred:
            check = self.deferred.pop(0)
            check()
        return self

    @property
    def status(self) -> Status:
        """The verdicts in one word. A step that is among the errata does not speak for the whole figure."""
        faulted = {erratum.about or erratum.at for erratum in self.errata}
        statuses = []
        for verdict in self.verdicts:
            is_erratum = verdict.status == "fails" and not faulted.isdisjoint(verdict.statements)
            if not is_erratum:
                statuses.append(verdict.status)
        return overall(statuses)

    @property
    def panels(self) -> dict[str, Panel]:
        return {panel.name: panel for part in self.parts for panel in part.panels}
