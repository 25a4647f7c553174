"""A dead bucket whose height the reader changes, beside the collapsed drawing that stands for it."""

from itertools import product
from typing import Any

from ....draw.layout import boxed, column, padded, paragraph, row
from ....draw.scene import Scene
from ....proof.buckets.judgement import Judgement, Judges
from ....proof.certificates.certificate import as_word
from ....proof.gadgets.gadget import PAPER, starting_bucket
from ....reduction.design import PAPERS
from ....rules.pieces import Cells, moved
from ....rules.rotation import Rotation
from ....verify import Checker
from ...drawings.analyses.collapsed import whole_bucket
from ...drawings.bucket import faults
from ...model.figure import PANEL_MARGIN, Panel, Part
from ...model.plain_words import why_dead
from .collapsing import ROOM_FOR_WORDS, bracket_long_runs

Size = tuple[int, int]  # the untouched periods under the pieces, and over them
CELL = 6
PERIOD = len(PAPERS.period)
MORE = 2  # periods that the reader may add to each stretch
_LG = ((5, 3), (5, 4), (5, 5), (6, 3))  # in the lowest notch
_SQUARE = ((7, 2), (7, 3), (8, 2), (8, 3))  # on top of it
_MIDDLE = 2  # the column that the square covers
_CHANGES = {"Hang them higher": (1, 0), "Lower": (-1, 0), "More room above": (0, 1), "Less room": (0, -1)}


class _Stretched:
    """A bucket at rest, with an LG hanging in a notch and a square on the LG."""

    def __init__(self, size: Size, judges: Judges) -> None:
        under, over = size
        self.pieces = [moved(cells, PERIOD * under) for cells in (_LG, _SQUARE)]
        bucket = starting_bucket(PAPERS).with_cells(cell for cells in self.pieces for cell in cells)
        bucket = bucket.ending(under + 1 + over)
        self.judgement: Judgement = judges.judge(bucket, Rotation.INSTANTANEOUS)
        self.rows = as_word(bucket.shape, bucket.cavity)
        roof, _ = self.pieces[-1][0]
        self.covered: Cells = tuple((r, _MIDDLE) for r in range(1, roof) if (r, _MIDDLE) not in bucket.filled)

    def scene(self, checker: Checker, is_collapsed: bool) -> Scene:
        grid = whole_bucket(PAPER, self.rows, CELL, right=ROOM_FOR_WORDS)
        for cells in self.pieces:
            grid.piece(cells, "accent")
        grid.fault(faults(self.judgement)[0])
        if not is_collapsed:
            grid.region(self.covered, "piece")
        bracket_long_runs(grid, checker, self.rows, is_collapsed)
        title = "Collapsed" if is_collapsed else "The real bucket"
        return column([grid.scene, paragraph(title, 200, 13, bold=True)], gap=6, align=0)


def stretching_part(checker: Checker) -> Part:
    least = checker.shape.K
    lengths = range(least, least + MORE + 1)
    sizes = list(product(lengths, lengths))
    judges = Judges()
    buckets = {size: _Stretched(size, judges) for size in sizes}
    by_rows = {bucket.rows: bucket for bucket in buckets.values()}
    tallest = buckets[sizes[-1]].scene(checker, is_collapsed=False).height

    def drawing(size: Size) -> Scene:
        real = buckets[size]
        collapsed = by_rows[checker.shape.collapse(real.rows)]
        pair = row([real.scene(checker, is_collapsed=False), collapsed.scene(checker, is_collapsed=True)], gap=12)
        return boxed(pair, pair.width, tallest, align=1)

    def moment(size: Size) -> dict[str, Any]:
        real = buckets[size]
        text = f"The square covers {len(real.covered)} rows of the middle column, which are shaded. "
        text += f"The crossed notch is dead: {why_dead(real.judgement)}."
        changed = {label: (size[0] + under, size[1] + over) for label, (under, over) in _CHANGES.items()}
        choices = [{"label": label, "to": order.index(to if to in buckets else size)} for label, to in changed.items()]
        return {"text": text, "drawing": padded(drawing(size), PANEL_MARGIN), "next": choices}

    first = (least, least + 1)  # It differs from its collapsed drawing.
    order = sorted(sizes, key=lambda size: size != first)
    description = "A dead bucket with two long untouched stretches, and the same bucket collapsed."
    machine = {"boxes": {}, "moments": [moment(size) for size in order]}
    text = (
        "However tall the bucket is made, its collapsed drawing stays the same, and so does the reason why it is dead."
    )
    panel = Panel("stretched", drawing(first), description)
    return Part("stretch", "Change a bucket's height", [panel], text, machine=machine, shows="none")
