"""One play followed a piece at a time, and then every place that the next piece can go."""

from typing import NamedTuple

from ...draw.grid import Axis, Grid
from ...draw.layout import column, paragraph, plural, row
from ...draw.scene import Text
from ...proof.buckets.bucket import Bucket, Placement, paper_shape, referee_steps
from ...proof.buckets.fillability import BUDGET, Judge
from ...proof.buckets.judgement import Judgement, judged_by, placements
from ...rules.pieces import Cells, Piece
from ...spec.kinds.buckets import CheatSpec
from ...spec.values.fields import Invalid
from ..drawings.bucket import BUCKET_KEY, bucket_grid, faults, in_plain_words, judged_panel
from ..model.figure import Figure, Panel, Part
from ..model.plain_words import why_dead
from ..model.verdict import Verdict, all_of, status_of
from ..model.words import cells_text, listed, models
from ..proofs import Shared


class _Filling(NamedTuple):
    """A bucket, and the pieces that it has taken."""

    start: Bucket
    pieces: tuple[Placement, ...] = ()

    @property
    def cells(self) -> list[Cells]:
        return [cells for _, cells in self.pieces]

    @property
    def bucket(self) -> Bucket:
        return self.start.with_cells(cell for cells in self.cells for cell in cells)

    def taking(self, piece: Piece, cells: Cells) -> "_Filling":
        return _Filling(self.start, (*self.pieces, (piece, cells)))


def _count_covered(grid: Grid, bucket: Bucket) -> None:
    """Shades and counts, column by column, the open cells that are roofed over under a balcony, if there is one."""
    overhangs = [r for r, c in bucket.filled if c == 2 and (r, 3) in bucket.filled and (r - 1, 2) not in bucket.filled]
    if bucket.shape != paper_shape() or max(overhangs, default=1) == 1:
        return
    for c in (2, 3):
        covered = [(r, c) for r in range(1, max(overhangs)) if (r, c) not in bucket.filled]
        grid.region(covered, "swept", "undecided")
        for n, cell in enumerate(covered, 1):
            x, y = grid.middle(cell)
            grid.scene.add(Text(x, y + 3, str(n), 8.5))


class _Story:
    """The buckets of a cheat spec, as its play is made one piece at a time."""

    def __init__(self, spec: CheatSpec) -> None:
        gadget = spec.played
        self.spec = spec
        self.gadget = gadget
        self.judge = Judge(gadget.shape, spec.rotation, gadget.pieces, BUDGET)
        self.buckets = [_Filling(gadget.floors[floor - 1]) for floor in spec.floors]
        self.sequence = gadget.sequence(spec.number)
        highest = max(row for step in spec.play for row, _ in step.cells)
        highest = max(highest, *(floor.height for floor in gadget.floors))
        self.rows = Axis((0, highest + 3))
        self.notches = gadget.shape.notches_to_hold(highest) + 1

    def judged(self, filling: _Filling) -> Judgement:
        """Judges a bucket. The referee replays the pieces that it has taken, and its filling too if one is found."""
        referee_steps(filling.start, self.notches, filling.pieces, self.spec.rotation)
        judgement = judged_by(self.judge, filling.bucket)
        if judgement.fillable:
            judgement.confirm(self.spec.rotation)
        return judgement

    def places(self, filling: _Filling, piece: Piece) -> list[Cells]:
        return placements(filling.bucket, self.notches, piece, self.spec.rotation)

    def play(self, n: int) -> Panel:
        """Makes step n (from 0), and draws all the buckets after it."""
        step = self.spec.play[n]
        piece = self.sequence[n]
        cells = tuple(sorted(step.cells))
        taker = step.bucket - 1
        if cells not in self.places(self.buckets[taker], piece):
            raise Invalid(f"the {piece} cannot get to these cells and rest there", "play", n)
        self.buckets[taker] = self.buckets[taker].taking(piece, cells)
        judgements = [self.judged(filling) for filling in self.buckets]
        drawings = []
        for k, (filling, judgement) in enumerate(zip(self.buckets, judgements, strict=True)):
            grid = bucket_grid(filling.bucket, self.rows, filling.cells, cell=11)
            if k == taker:
                grid.piece(cells, "accent")
            if judgement.fillable is False:
                grid.fault(faults(judgement)[0])
            if judgement.fillable and k == taker:
                _count_covered(grid, filling.bucket)
            drawings.append(column([grid.scene, paragraph(f"bucket {k + 1}", 99, 12, "muted")], gap=2))
        alive = all_of([judgement.fillable for judgement in judgements])
        word = {True: "still alive", False: "dead", None: "undecided"}[alive]
        why = listed([why_dead(j) for j in judgements if j.fillable is False] or [""])
        title = f"{n + 1}. {piece} into bucket {step.bucket}"
        description = f"Piece {title}, at {cells_text(cells)}: {why or word}."
        return Panel(f"step-{n + 1}", row(drawings, gap=6), description, title, status_of(alive), word, why)

    def tries(self, piece: Piece) -> list[tuple[Panel, Judgement]]:
        """A panel and a judgement for every place that the next piece can go.

        The buckets that have taken a piece come first, and then a bucket at rest on each of the gadget's floors.
        """
        takers = [(f"bucket-{k}", f"In bucket {k}", [f]) for k, f in enumerate(self.buckets, 1) if f.pieces]
        takers.append(("at-rest", "In one at rest", [_Filling(floor) for floor in self.gadget.floors]))
        found = []
        for name, title, fillings in takers:
            options = [(filling, cells) for filling in fillings for cells in self.places(filling, piece)]
            for n, (filling, cells) in enumerate(options, 1):
                judgement = self.judged(filling.taking(piece, cells))
                top = max(self.rows.length - 1, cells[-1][0] + 1)
                panel = judged_panel(f"{name}-{n}", judgement, filling.cells, cells, title=title, rows=Axis((0, top)))
                found.append((in_plain_words(panel, judgement), judgement))
        return found


def figure(spec: CheatSpec, shared: Shared) -> Figure:
    story = _Story(spec)
    steps = [story.play(n) for n in range(len(spec.play))]
    piece = story.sequence[len(spec.play)]
    tries = story.tries(piece)
    truths = [judgement.fillable for _, judgement in tries]
    survivors = truths.count(True)

    scope = f"{models([spec.rotation])}; placements within {plural(story.notches, 'notch')}"
    ruinous = all_of([None if truth is None else not truth for truth in truths])
    evidence = f"The {piece} has {plural(len(tries), 'place')}. The bucket stays fillable after {survivors} of them."
    claim = f"Wherever the {piece} goes now, it kills a bucket"
    verdicts = [Verdict("dead-end", status_of(ruinous), claim, scope, evidence, bounded=True)]
    parts = [Part("steps", "The play so far", steps, shows="none")]
    if tries:
        text = f"Any other bucket is at rest. {BUCKET_KEY}"
        parts.append(Part("next", f"Every place for the {piece}", [panel for panel, _ in tries], text))
    results = {"next_piece": piece, "places": len(tries), "survivors": None if None in truths else survivors}
    return Figure(f"Where can the {piece} go?", parts, verdicts, results, story.gadget.pieces)
