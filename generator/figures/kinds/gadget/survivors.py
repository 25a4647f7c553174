"""Diagrams of the soundness search: the configurations that survive each piece."""

from collections import Counter
from functools import partial
from itertools import groupby

from ....draw.grid import Axis
from ....draw.layout import boxed, column, number, paragraph, plural, row
from ....draw.scene import Dot, Lines, Path, Point, Polygon, Scene, Text, rectangle
from ....proof.buckets.bucket import Bucket
from ....proof.gadgets.gadget import Gadget
from ....proof.gadgets.search import Configuration, Remainder, Search, Stage, as_bucket
from ....proof.gadgets.valid_moves import lasting
from ...drawings.bucket import bucket_grid
from ...drawings.pieces import piece_icon
from ...model.figure import CaseLink, Circle, Entry, Panel, Part, Table, case_key
from ...model.words import repeats, the
from .examples import Examples
from .groups import Links, Node, family, links_of, nodes_of

DOWN = 32  # from one piece's row to the next, in the overview, if all links go straight down
LEAN = 4  # added to that for each circle that a link moves sideways, so that links stay apart
ACROSS = 31  # from one circle to the next
RADIUS = 13
FIRST_CIRCLE = (156.0, 52.0)
CARD_STEP = 156  # from one piece's column to the next, in the detail of a phase
CARD_WIDTH = 118


class Diagram:
    """Draws the configurations that survive each piece of a number, and how each leads to the next.

    `columns[0]` holds the nodes at the start, and `columns[n]` those after the n-th piece.
    """

    def __init__(self, gadget: Gadget, stages: list[Stage], shown: int | None = None) -> None:
        """Only the first `shown` pieces are drawn, but all the stages decide which configurations last."""
        lasts = lasting(stages)
        stages = stages[:shown]
        self.gadget = gadget
        self.stages = stages
        all_at_rest: Configuration = ()
        self.columns = [nodes_of(gadget, [all_at_rest], lasts[0])]
        self.links: list[Links] = []
        for stage, lasts_after in zip(stages, lasts[1:], strict=False):
            nodes = nodes_of(gadget, stage.survivors, lasts_after)
            self.links.append(links_of(stage, self.columns[-1], nodes, lasts_after))
            self.columns.append(nodes)
        runs = groupby(range(len(stages)), key=lambda n: stages[n].phase)
        self.phases = [(phase, list(indices)) for phase, indices in runs]

    def _join(self, scene: Scene, n: int, starts: list[Point], ends: list[Point], downward: bool = False) -> None:
        links = self.links[n]
        for left, right in sorted(links, key=lambda link: links[link]):  # Lasting links are drawn on top.
            curve = (_curve_down if downward else _curve)(starts[left], ends[right])
            if links[left, right]:
                scene.add(Lines([curve], "accent", 2.2))
            else:
                scene.add(Lines([curve], "stack", 1.3))

    def _levels(self) -> list[float]:
        """The y of each row of circles in the overview."""
        _, top = FIRST_CIRCLE
        levels = [top]
        for links in self.links:
            sideways = max((abs(end - start) for start, end in links), default=0)
            levels.append(levels[-1] + DOWN + LEAN * sideways)
        return levels

    def _centres(self) -> list[list[Point]]:
        left, _ = FIRST_CIRCLE
        centres = []
        for nodes, y in zip(self.columns, self._levels(), strict=True):
            centres.append([(left + ACROSS * k, y) for k in range(len(nodes))])
        return centres

    def circles(self, search: Search) -> list[Circle]:
        examples = Examples(search, self.stages)
        found = []
        for n, (nodes, centres) in enumerate(zip(self.columns, self._centres(), strict=True)):
            for node, (x, y) in zip(nodes, centres, strict=True):
                is_split = len(node.members[0]) > 1
                found.append(Circle(x, y, examples.text(n, node), examples.drawings(n, node), picked=is_split))
        return found

    def _label_pieces(self, scene: Scene) -> None:
        """Labels each row of the overview: its phase and piece at the left, its count of fatal moves at the right."""
        levels = self._levels()
        scene.add(Text(0, levels[0] + 4, "all at rest", 13, "muted", "start"))
        for phase, indices in self.phases:
            y = levels[indices[0]] + DOWN / 2
            scene.add(Lines([[(0, y), (scene.width, y)]], "wall"))
            scene.add(Text(0, y + 14, phase, 12, "muted", "start"))
        for n, stage in enumerate(self.stages, 1):
            y = levels[n]
            scene.place(boxed(piece_icon(stage.piece, cell=6), 26, DOWN), 60, y - DOWN / 2)
            scene.add(Text(91, y + 4.5, f"{n}. {stage.piece}", 13, anchor="start", bold=True))
            scene.add(Text(scene.width, y + 4.5, number(stage.dead.total()), 13, "fails", "end"))

    def overview(self) -> Panel:
        """A panel with a row of circles for each piece. Time runs downward, so that it fits a page of any width."""
        centres = self._centres()
        left, _ = FIRST_CIRCLE
        most_nodes = max(5, *map(len, self.columns))
        scene = Scene(left + ACROSS * most_nodes + 40, self._levels()[-1] + RADIUS + 4)
        headings = [
            (left - 8, ("can", "finish"), "accent"),
            (left + 2.2 * ACROSS, ("alive, but", "doomed"), "muted"),
            (scene.width - 22, ("fatal", "moves"), "fails"),
        ]
        for x, words, role in headings:
            scene.add(*(Text(x, 13 + 15 * line, word, 13, role, bold=True) for line, word in enumerate(words)))
        self._label_pieces(scene)
        for n in range(len(self.stages)):
            bottoms = [(x, y + RADIUS) for x, y in centres[n]]
            tops = [(x, y - RADIUS) for x, y in centres[n + 1]]
            self._join(scene, n, bottoms, tops, downward=True)
        for nodes, points in zip(self.columns, centres, strict=True):
            for node, (x, y) in zip(nodes, points, strict=True):
                scene.add(Dot(x, y, RADIUS, "accent" if node.lasting else "wall"))
                scene.add(Text(x, y + 4.5, str(len(node.members)), 12, "paper" if node.lasting else "ink", bold=True))
        counts = ", ".join(f"{stage.piece} {len(stage.survivors)}" for stage in self.stages)
        return Panel("all-pieces", scene, f"Configurations alive after each piece: {counts}.")

    def _example(self, node: Node) -> Scene:
        """Draws up to three buckets of the node's first configuration, or one bucket at rest if none is disturbed."""
        remainders = node.members[0][:3]
        if not remainders:
            at_rest = self.gadget.shape.settled(self.gadget.floors[0].cavity)
            remainders = (Remainder(at_rest),)
        drawings = []
        for remainder in remainders:
            bucket = as_bucket(self.gadget, remainder)
            low, high = _unfinished_rows(bucket)
            cell = min(6.5, 14 / len(remainders), 72 / (high - low + 1))
            drawings.append(bucket_grid(bucket, Axis((low, high)), cell=cell).scene)
        return row(drawings, gap=4)

    def _card(self, node: Node) -> Scene:
        names = Counter(node.group or ("all at rest",))
        words = " + ".join(f"{n} {name}" if n > 1 else name for name, n in names.items())
        ways = plural(len(node.members), "way") if len(node.members) > 1 else ""
        body = column([self._example(node), paragraph(words, 108, 12), paragraph(ways, 108, 12, "muted")], gap=2)
        card = Scene(CARD_WIDTH, body.height + 12)
        outline = rectangle(0, 0, CARD_WIDTH, card.height)
        if node.lasting:
            card.add(Polygon([outline], "paper", "accent", width=2))
        else:
            card.add(Polygon([outline], "paper", "stack", width=1))
        card.place(body, (CARD_WIDTH - body.width) / 2, 7)
        return card

    def _dead_tables(self, indices: list[int]) -> list[Table]:
        rows: list[list[Entry]] = []
        for k, n in enumerate(indices, 1):
            stage = self.stages[n]
            dead: Counter[str] = Counter()
            for taker, branches in stage.dead.items():
                dead[family(self.gadget, taker)] += branches
            links = []
            for name, branches in sorted(dead.items()):
                if branches > 0:
                    links.append(CaseLink(f"{name} ({number(branches)})", case_key(name, stage.piece)))
            if links:
                rows.append([f"{k}. {stage.piece}", number(dead.total()), links])
        if not rows:
            return []
        head = ("Piece", "Ruled out", "By the bucket that took the piece")
        return [Table("Dead branches", head, rows)]

    def _place_cards(self, scene: Scene, nodes: list[Node], x: float) -> list[Point]:
        """Adds a column of cards, and makes the scene tall enough. Returns where links meet their left edges."""
        y = 50.0
        joints = []
        for node in nodes:
            card = self._card(node)
            scene.place(card, x, y)
            joints.append((x, y + 34))
            y += card.height + 10
        scene.height = max(scene.height, y + 12)
        if not nodes:
            scene.add(Text(x + CARD_WIDTH / 2, 80, "none", 13, "fails", bold=True))
        return joints

    def _alive_after(self, n: int) -> str:
        groups = ", ".join(" + ".join(node.group) for node in self.columns[n + 1])
        return f"after {self.stages[n].piece}, {groups or 'none'}"

    def detail(self, phase: str, indices: list[int]) -> Part:
        scene = Scene(CARD_STEP * len(indices) + CARD_WIDTH + 4, 0)
        joints = []
        for k, nodes in enumerate(self.columns[indices[0] : indices[-1] + 2]):
            joints.append(self._place_cards(scene, nodes, 2.0 + CARD_STEP * k))
        scene.add(Text(61, 26, "before", 14, bold=True))
        for k, n in enumerate(indices):
            right_edges = [(x + CARD_WIDTH, y) for x, y in joints[k]]
            self._join(scene, n, right_edges, joints[k + 1])
            scene.place(_heading(self.stages[n]), 2 + CARD_STEP * (k + 1), 0)
        name = phase.replace(" ", "-")
        alive = "; ".join(map(self._alive_after, indices))
        panel = Panel(f"{name}-survivors", scene, f"What survives the {phase}: {alive}.")
        return Part(name, f"What survives {the(phase)}", [panel], tables=self._dead_tables(indices))

    def _after_each_filler(self) -> list[Part]:
        """What is alive after each of the first two fillers, side by side. Empty if there is only one."""
        ends = [indices[-1] + 1 for phase, indices in self.phases if phase.startswith("filler")][:2]
        panels = []
        for n, end in enumerate(ends, 1):
            cards = row([self._card(node) for node in self.columns[end]] or [Scene(CARD_WIDTH, 0)], gap=6, align=0)
            alive = plural(len(self.stages[end - 1].survivors), "configuration")
            title = f"Row {end}: after filler {n}"
            panels.append(
                Panel(f"after-filler-{n}", cards, f"{title}, {self._alive_after(end - 1)}.", title, note=alive)
            )
        text = "Full rows at the bottom of a bucket are left out."
        return [Part("again", "After each filler", panels, text, shows="none")] if len(panels) == 2 else []

    def parts(self, search: Search) -> list[Part]:
        text = (
            "Read downward, a piece at a time. A circle counts the configurations of one kind in which every bucket "
            "is still fillable. Blue ones can go on to the last piece, and grey ones die on the way. At the right "
            "is the number of moves that kill a bucket at once. The parts below draw one example of each kind. In "
            f"this picture pieces land within {repeats(self.gadget.shape, search.notches)} of a bucket's floor."
        )
        details = [self.detail(phase, indices) for phase, indices in self.phases]
        overview = Part("survivors", "Every way to play one number", [self.overview()], text)
        overview.circles = partial(self.circles, search)
        overview.hint = "Pick a circle to see its buckets. A grey one shows a way to cheat, and which piece ends it."
        return [overview, *details, *self._after_each_filler()]


def opening_part(gadget: Gadget, stages: list[Stage]) -> Part:
    """The overview of the initiator and the first filler only, which is short enough for a slide."""
    diagram = Diagram(gadget, stages, shown=len(gadget.initiator + gadget.filler))
    return Part("opening", "Every way to play the initiator and one filler", [diagram.overview()], shows="sound")


def _unfinished_rows(bucket: Bucket) -> tuple[int, int]:
    low = bucket.finished_rows
    return low, max(bucket.height + 1, low + 7)


def _heading(stage: Stage) -> Scene:
    after = paragraph(f"after {stage.piece}", 99, 14, bold=True)
    dead = paragraph(f"{number(stage.dead.total())} dead", 99, 13, "fails")
    words = column([after, dead], gap=0, align=0)
    return boxed(row([piece_icon(stage.piece), words], gap=7, align=0.5), CARD_WIDTH, 42)


def _curve(start: Point, end: Point) -> Path:
    """An S-bend from one column to the next."""
    x0, y0 = start
    x1, y1 = end
    if y0 == y1:
        return [start, end]
    steps = [n / 12 for n in range(13)]
    return [(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t * t * (3 - 2 * t)) for t in steps]


def _curve_down(start: Point, end: Point) -> Path:
    """An S-bend from one row to the next."""
    across = _curve((start[1], start[0]), (end[1], end[0]))
    return [(x, y) for y, x in across]
