"""A proof for every size, drawn: its dead windows, and the configurations that stay alive."""

import math
from collections.abc import Iterable
from dataclasses import replace

from ....draw.grid import Axis, Grid
from ....draw.layout import boxed, column, flow, number, padded, paragraph, plural, row
from ....draw.scene import Scene
from ....proof.buckets.bucket import paper_shape, with_form
from ....proof.buckets.families import name_of
from ....proof.buckets.obstructions import Kind, obstructions
from ....proof.certificates.certificate import AliveAfter, Proof, Ruling, cavity_of
from ....proof.gadgets.gadget import Gadget
from ....rules.pieces import connected, moved
from ....verify import Checker, Window
from ....verify import Configuration as Words
from ...model.figure import Panel, Part
from ...model.words import cells_text
from ..terrain import terrain
from .analysis import analysis_parts
from .bracket import bracket_under
from .collapsed import cells_of, collapsed_bucket, walls

MOST_WINDOWS = 60
MOST_KINDS = 6

Kinds = tuple[str, ...]  # the kinds of a configuration's buckets, in sorted order


def _is_sealed(gadget: Gadget, window: Window, bucket: bytes, start: int) -> bool:
    """Whether the window's own filled cells, with the walls, cut a needed cell off from above and below."""
    is_wall = walls(gadget, bucket)
    may_be_open = bytes(needed | unknown for needed, unknown in zip(window.needed, window.unknown, strict=True))
    ends = {(row, c) for row in (start, start + len(may_be_open) + 1) for c in range(1, gadget.shape.width + 1)}
    cells = {cell for cell in ends.union(cells_of(may_be_open, start + 1)) if not is_wall(*cell)}
    return not connected(ends, cells).issuperset(cells_of(window.needed, start + 1))


def window_name(gadget: Gadget, window: Window, bucket: bytes, start: int) -> str:
    """A name for the fault that a dead window finds in this bucket. It is the paper's name where there is one."""
    shape = gadget.shape
    needed = cells_of(window.needed, start + 1)
    cavity = cavity_of(shape, bucket)
    if _is_sealed(gadget, window, bucket, start):
        return "hole"
    if window.mouth:
        return "no room at the mouth"
    if shape != paper_shape():
        return "cannot be covered"
    real = with_form(shape, shape.form(cavity))
    if real:
        needed_there = set(moved(needed, real.finished_rows))
        for obstruction in obstructions(real):
            if obstruction.kind is not Kind.HOLE and needed_there.intersection(obstruction.cells):
                return str(obstruction.kind)
        name = name_of(real.form)
        if name:
            return name.family
    return "no name in the paper"


def window_grid(gadget: Gadget, window: Window, bucket: bytes, start: int, cell: float = 13) -> Grid:
    """Draws a dead window between this bucket's walls, from row `start` + 1 up."""
    width = gadget.shape.width
    low = start + 1
    high = start + len(window.needed)
    grid = Grid(Axis((low, high)), Axis((0, width + 1)), cell)
    is_wall = walls(gadget, bucket)
    terrain(grid, is_wall)
    whole_row = (1 << width) - 1
    solid = bytes(whole_row ^ needed ^ unknown for needed, unknown in zip(window.needed, window.unknown, strict=True))
    filled = [at for at in cells_of(solid, low) if not is_wall(*at)]
    grid.region(filled, "stack", "edge", "stack-grid")
    grid.fault(cells_of(window.needed, low))
    if window.mouth:
        grid.level(high)
    return grid


def _window_panel(gadget: Gadget, checker: Checker, ruling: Ruling) -> Panel:
    window = ruling["window"]
    drawing = window_grid(gadget, window, ruling["bucket"], ruling["start"]).scene
    name = window_name(gadget, window, ruling["bucket"], ruling["start"])
    description = f"A dead window, {name}: {cells_text(cells_of(window.needed))} cannot all be covered"
    barred = [piece for piece in checker.routes.pieces if piece not in window.pieces]
    why = ""
    if barred:
        why = f"if no {' or '.join(barred)} gets to it"
        description += f" {why}"
    return Panel("", drawing, f"{description}.", name, reason=why, note=f"rules out {number(ruling['count'])}")


def windows_part(gadget: Gadget, checker: Checker, proof: Proof) -> Part:
    panels = [_window_panel(gadget, checker, ruling) for ruling in proof["rulings"] if ruling["count"]]
    order = list(dict.fromkeys(panel.title for panel in panels))
    panels.sort(key=lambda panel: order.index(panel.title))
    text = (
        "In each window the crossed cells must be covered, and cannot be: by any pieces, in any order. Dark cells are "
        "filled, and blank ones may be anything. Each is drawn against the walls of one bucket that it rules out."
    )
    if len(panels) > MOST_WINDOWS:
        text += f" The first {MOST_WINDOWS} of {len(panels)} are drawn."
    named = [replace(panel, name=f"window-{n:02}") for n, panel in enumerate(panels[:MOST_WINDOWS], 1)]
    return Part("windows", "The dead windows", named, text)


def kind_of(gadget: Gadget, checker: Checker, bucket: bytes) -> str:
    shape = gadget.shape
    if shape == paper_shape():
        name = name_of(shape.form(cavity_of(shape, bucket)))
        if name:
            return name.family
    return "at rest" if bucket in checker.resting else "unnamed"


def _examples(gadget: Gadget, checker: Checker, alive: Iterable[Words], lasting: set[Words]) -> dict[Kinds, Words]:
    """Picks one live configuration of each kind to draw.

    It prefers one that can get to the end of a number, and then one with the most long runs.
    """

    def rank(configuration: Words) -> tuple[bool, int, int, Words]:
        long_runs = sum(len(checker.shape.long_runs(bucket)) for bucket in configuration)
        rows = sum(map(len, configuration))
        return configuration not in lasting, -long_runs, rows, configuration

    examples: dict[Kinds, Words] = {}
    for configuration in sorted(alive, key=rank):
        kinds = sorted(kind_of(gadget, checker, bucket) for bucket in configuration)
        examples.setdefault(tuple(kinds), configuration)
    return examples


def _card(gadget: Gadget, checker: Checker, kinds: Kinds, example: Words, lasts: bool) -> Scene:
    drawings = row([collapsed_bucket(gadget, checker, bucket, cell=5) for bucket in example], gap=4)
    words = " + ".join(kinds).replace("unnamed", "other")
    role = "accent" if lasts else "muted"
    label = paragraph(words, max(drawings.width, 78), 11, role, bold=lasts)
    return column([drawings, boxed(label, 0, 44, align=0)], gap=4)


def _alive_panel(gadget: Gadget, checker: Checker, n: int, step: AliveAfter) -> Panel:
    lasting = set(step["lasting"])
    examples = _examples(gadget, checker, step["alive"], lasting)
    shown = list(examples.items())[:MOST_KINDS]
    cards = [_card(gadget, checker, kinds, example, lasts=example in lasting) for kinds, example in shown]
    drawing = padded(flow(cards, 4, gap=12), 4)
    bracket_under(drawing, inset=6, lift=2)

    count = f"{plural(len(step['alive']), 'configuration')} of {plural(len(examples), 'kind')}"
    title = f"{step['phase'].capitalize()}: after {step['piece']}"
    names = ", ".join(" + ".join(kinds) for kinds in examples)
    description = f"{title}, {count}: {names or 'none'}."
    note = count
    if len(examples) > MOST_KINDS:
        note += f"; {MOST_KINDS} are drawn"
    return Panel(f"alive-{n:02}", drawing, description, title, note=note)


def alive_part(gadget: Gadget, checker: Checker, proof: Proof) -> Part:
    text = (
        "After each piece, one example of each kind of configuration that no window rules out. A break stands for a "
        "stretch of untouched bucket of any length. Blue names can go on to the end of a number; grey ones die "
        "on the way."
    )
    panels = [_alive_panel(gadget, checker, n, step) for n, step in enumerate(proof["steps"], 1)]
    return Part("alive", "What stays alive, at every size", panels, text)


def proof_parts(gadget: Gadget, proof: Proof) -> list[Part]:
    checker = Checker(proof["certificate"], math.inf)
    parts = [
        *analysis_parts(gadget, checker, proof),
        windows_part(gadget, checker, proof),
        alive_part(gadget, checker, proof),
    ]
    return [part for part in parts if part.panels]
