"""One dead window, worked through: why it is dead, and how different the buckets are that it rules out."""

from itertools import product

from ....draw.layout import number
from ....proof.buckets.obstructions import Kind
from ....proof.certificates.certificate import Proof, Ruling
from ....proof.gadgets.gadget import PAPER
from ....rules.pieces import SHAPES, Cell, Cells, moved
from ....verify import Checker, Window, results
from ...drawings.analyses.collapsed import cells_of, walls, whole_bucket
from ...drawings.analyses.proof import window_grid, window_name
from ...model.figure import Panel, Part

_CELL = 20


def _chosen(proof: Proof) -> tuple[Window, Ruling] | None:
    """Picks the window to explain, with its ruling: that of a spurned notch, which the reader has already met."""
    for ruling in proof["rulings"]:
        window = ruling["window"]
        name = window_name(PAPER, window, ruling["bucket"], ruling["start"])
        if name == Kind.SPURNED and len(cells_of(window.needed)) == 1 and len(window.pieces) == len(PAPER.pieces):
            return window, ruling
    return None


def _covering(needed: Cell, bucket: bytes) -> list[tuple[str, Cells]]:
    """Every position of a piece that covers the cell and misses the walls, ignoring filled cells."""
    is_wall = walls(PAPER, bucket)
    found = {}
    for piece in PAPER.pieces:
        for shape, place in product(SHAPES[piece], range(4)):
            row, column = shape[place]
            cells = moved(shape, needed[0] - row, needed[1] - column)
            if not any(is_wall(*cell) for cell in cells):
                found[cells] = str(piece)
    return sorted((piece, cells) for cells, piece in found.items())


def _worked(window: Window, ruling: Ruling) -> Part:
    bucket = ruling["bucket"]
    start = ruling["start"]
    (needed,) = cells_of(window.needed, start + 1)
    may_be_open = {needed, *cells_of(window.unknown, start + 1)}
    plain = window_grid(PAPER, window, bucket, start, _CELL)
    note = "the crossed cell must be covered"
    panels = [
        Panel("the-window", plain.scene, f"A window of {len(window.needed)} rows: {note}.", "The window", note=note)
    ]
    for n, (piece, cells) in enumerate(_covering(needed, bucket), 1):
        grid = window_grid(PAPER, window, bucket, start, _CELL)
        fits = may_be_open.issuperset(cells)
        if fits:
            grid.piece(cells, "accent")
        else:
            grid.ghost(cells)
        # The checker has shown the window dead, so a position that fits must be one that no piece can reach.
        why = "it fits, but no slide or turn brings it there" if fits else "the filled cell is in its way"
        description = f"The {piece} cannot cover the cell: {why}."
        panels.append(Panel(f"covering-{n}", grid.scene, description, f"The {piece}?", "fails", "no", why))
    text = "Between these walls, no other position of the four pieces covers the crossed cell."
    return Part("one-window", "Why one window is dead", panels, text, shows="none")


def _ruled_out_by(checker: Checker, proof: Proof, window: Window) -> list[tuple[bytes, int]]:
    """The buckets from a number's first three pieces that this window rules out, each with the window's start row."""
    found = []
    takers = checker.resting_in_order
    for step in proof["steps"][:3]:
        for taker in takers:
            causes = [(bucket, checker.cause(bucket)) for bucket in results(checker.routes, taker, step["piece"])]
            found += [(bucket, cause[1]) for bucket, cause in causes if cause and cause[0] == window]
        takers = sorted({bucket for configuration in step["lasting"] for bucket in configuration})
    return found


def _recurring(checker: Checker, proof: Proof, window: Window, ruling: Ruling) -> Part:
    by_first_row: dict[int, bytes] = {}
    for bucket, start in sorted(_ruled_out_by(checker, proof, window), key=lambda found: (len(found[0]), found)):
        by_first_row.setdefault(start, bucket)
    panels = []
    for n, (start, bucket) in enumerate(sorted(by_first_row.items())[:4], 1):
        grid = whole_bucket(PAPER, bucket, 12)
        grid.fault(cells_of(window.needed, start + 1))
        grid.ghost(product(range(start + 1, start + 1 + len(window.needed)), grid.columns.slots), "fails")
        panels.append(Panel(f"ruled-out-{n}", grid.scene, f"A bucket that shows the window from row {start + 1}."))
    text = f"The checker meets {number(ruling['count'])} buckets that this window rules out."
    return Part("same-window", "The same window in other buckets", panels, text, shows="none")


def window_parts(checker: Checker, proof: Proof) -> list[Part]:
    chosen = _chosen(proof)
    return [_worked(*chosen), _recurring(checker, proof, *chosen)] if chosen else []
