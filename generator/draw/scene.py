"""A scene: flat shapes and text in points, y downward, with colours named by role."""

import hashlib
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = tuple[float, float]
Path = list[Point]
Anchor = Literal["start", "middle", "end"]


class Polygon(NamedTuple):
    """A shape bounded by one or more closed paths. It is filled by the even-odd rule, so it can have holes."""

    paths: list[Path]
    fill: str | None
    stroke: str | None = None
    width: float = 1


class Lines(NamedTuple):
    paths: list[Path]
    stroke: str
    width: float = 1
    dashed: bool = False


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str


RAISED = 1
LOWERED = -1


class Run(NamedTuple):
    """A stretch of text at one level: on the baseline (0), `RAISED` or `LOWERED`."""

    text: str
    level: int = 0
    bold: bool = False
    italic: bool = False
    link: str = ""  # an address


class Text(NamedTuple):
    """One line of text. `y` is its baseline, and `anchor` says whether `x` is its start, middle or end."""

    x: float
    y: float
    text: str
    size: float = 13
    fill: str = "ink"
    anchor: Anchor = "middle"
    bold: bool = False
    runs: tuple[Run, ...] = ()  # the same text, if some of it is raised, lowered, bold or italic


class Picture(NamedTuple):
    """The file of an upright PNG or JPEG, and its size in pixels."""

    data: bytes
    extension: str  # png or jpg
    width: int
    height: int

    @property
    def file_name(self) -> str:
        """A name that follows the contents, so that a picture which is shown twice is stored once."""
        return f"{hashlib.sha256(self.data).hexdigest()[:12]}.{self.extension}"


class Image(NamedTuple):
    """A picture that fills this box."""

    x: float
    y: float
    width: float
    height: float
    picture: Picture


Item = Polygon | Lines | Dot | Text | Image


class Lattice(NamedTuple):
    """Where a grid's cells are in a scene. Nothing is drawn for it."""

    left: float
    bottom: float
    cell: float
    # For each stretch between breaks: its first row or column, and how many cells from the bottom or left that starts.
    rows: tuple[tuple[int, int], ...]
    columns: tuple[tuple[int, int], ...]


@dataclass
class Scene:
    """A drawing of a given size, in points: shapes, text and nested scenes, painted in order."""

    width: float
    height: float
    items: list["Item | tuple[Scene, float, float]"] = field(default_factory=list)
    lattices: list[Lattice] = field(default_factory=list)  # of the grids that it draws itself
    is_a_remark: bool = False  # on the scene that it is in

    def add(self, *items: Item) -> None:
        self.items += items

    def place(self, scene: "Scene", x: float, y: float) -> None:
        self.items.append((scene, x, y))

    def remark(self) -> "Scene":
        """A new layer for callouts, sizes, reasons and the like, which a bare drawing leaves off."""
        layer = Scene(self.width, self.height, is_a_remark=True)
        self.place(layer, 0, 0)
        return layer

    def all_lattices(self, dx: float = 0, dy: float = 0) -> list[Lattice]:
        """The lattice of every grid, in painting order and in this scene's coordinates."""
        found = [each._replace(left=each.left + dx, bottom=each.bottom + dy) for each in self.lattices]
        for item in self.items:
            if not isinstance(item, Item):
                scene, x, y = item
                found += scene.all_lattices(dx + x, dy + y)
        return found

    def placed(self, dx: float = 0, dy: float = 0) -> list[tuple[Item, float, float]]:
        """Every item in painting order, with how far it must move to lie in this scene's coordinates."""
        found: list[tuple[Item, float, float]] = []
        for item in self.items:
            if isinstance(item, Item):
                found.append((item, dx, dy))
            else:
                scene, x, y = item
                found += scene.placed(dx + x, dy + y)
        return found

    def flat(self) -> list[Item]:
        """Every item in painting order, in this scene's coordinates."""
        return [_moved(item, dx, dy) for item, dx, dy in self.placed()]


def _moved(item: Item, dx: float, dy: float) -> Item:
    if isinstance(item, Dot | Text | Image):
        return item._replace(x=item.x + dx, y=item.y + dy)
    if not dx and not dy:
        return item
    return item._replace(paths=[[(x + dx, y + dy) for x, y in path] for path in item.paths])


def rectangle(x: float, y: float, width: float, height: float) -> Path:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
