"""What a picked circle of the survivors' tree shows: a few of its plays, and how far any of them can get."""

from ....draw.grid import Axis
from ....draw.layout import column, paragraph, plural, row
from ....draw.scene import Scene
from ....proof.gadgets.search import Configuration, Remainder, Search, Stage
from ....proof.gadgets.spreading import in_order_played
from ....proof.gadgets.witness import Layout
from ...drawings.bucket import bucket_grid
from ...drawings.pieces import number_piece
from ...model.words import the
from .groups import Node

MOST_SHOWN = 3
TALLEST = 250
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


def _furthest(stages: list[Stage]) -> list[dict[Configuration, int]]:
    """After each piece, for each configuration, the most pieces that a play through it places without killing."""
    furthest = [dict.fromkeys(stage.survivors, n) for n, stage in enumerate(stages, 1)]
    for n in range(len(stages) - 1, 0, -1):
        for before, after in stages[n].edges:
            furthest[n - 1][before] = max(furthest[n - 1][before], furthest[n][after])
    return furthest


class Examples:
    """Words and drawings for the nodes of a search's stages. `n` counts the pieces that have been played."""

    def __init__(self, search: Search, stages: list[Stage]) -> None:
        self.search = search
        self.stages = stages
        self.furthest = _furthest(stages)

    def _piece(self, n: int) -> str:
        """Names the n-th piece, as in "piece 6, the second LG of filler 1"."""
        stage = self.stages[n - 1]
        alike = [k for k, s in enumerate(self.stages, 1) if s.phase == stage.phase and s.piece == stage.piece]
        which = f"{_ORDINALS[alike.index(n)]} " if 1 < len(alike) <= len(_ORDINALS) else ""
        return f"piece {n}, the {which}{stage.piece} of {the(stage.phase)}"

    def text(self, n: int, node: Node) -> str:
        if n == 0:
            return "At the start, every bucket is at rest."
        disturbed = sorted({len(member) for member in node.members})
        where = "in one bucket" if disturbed == [1] else f"split over {' or '.join(map(str, disturbed))} buckets"
        text = f"After {self._piece(n)}: {plural(len(node.members), 'configuration')} with the pieces {where}."
        if node.lasting:
            text += " From here a play can get to the end of the number."
        else:
            furthest = max(self.furthest[n - 1][member] for member in node.members)
            text += " Orange pieces are off course."
            text += f" No bucket is dead yet, but no play from here survives {self._piece(furthest + 1)}."
        if len(node.members) > MOST_SHOWN:
            text += f" The first {MOST_SHOWN} are drawn."
        return text

    def _on_course(self, n: int, configuration: Configuration) -> int:
        """How many of its play's pieces were placed before the end of the number went out of reach."""
        trails = in_order_played(self.stages[n - 1].survivors[configuration])
        buckets: list[Remainder] = []
        for k, trail in enumerate(trails):
            if not trail.fresh:
                buckets.remove(trail.taker)
            buckets.append(trail.result)
            if self.furthest[k][tuple(sorted(buckets))] < len(self.stages):
                return k
        return n

    def _play(self, n: int, configuration: Configuration) -> Scene:
        layout = Layout(self.search, self.stages[n - 1].survivors[configuration])
        on_course = self._on_course(n, configuration)
        # The pieces that a number has long since packed are left out.
        recent = [cells for _, _, cells in layout.steps[max(0, on_course - 5) :]]
        drawings = []
        for j, bucket in enumerate(layout.buckets):
            own = {k: cells for k, (at, _, cells) in enumerate(layout.steps) if at == j}
            low = min([bucket.finished_rows, *(cells[0][0] - 1 for cells in own.values() if cells in recent)])
            rows = Axis((low, max(bucket.height + 1, low + 8)))
            grid = bucket_grid(bucket, rows, list(own.values()), cell=min(12, TALLEST / rows.length))
            for k, cells in own.items():
                if k >= on_course:
                    grid.region(cells, "fault", "fails", width=1.3)
                number_piece(grid, cells, k + 1)
            drawings.append(column([grid.scene, paragraph(f"bucket {j + 1}", 99, 11, "muted")], gap=2))
        return row(drawings, gap=3)

    def drawings(self, n: int, node: Node) -> list[Scene]:
        if n == 0:
            floors = self.search.gadget.floors
            return [bucket_grid(floor, Axis((0, floor.height + 4)), cell=12).scene for floor in floors]
        return [self._play(n, member) for member in node.members[:MOST_SHOWN]]
