"""A short proof on one page: every piece, in every bucket that it can meet."""

import math
from itertools import count
from typing import NamedTuple

from ....draw.grid import Axis, Grid
from ....draw.layout import boxed, column, flow, mark, padded, paragraph, plural
from ....draw.scene import Dot, Scene
from ....proof.buckets.attempts import Attempt
from ....proof.certificates.certificate import Proof
from ....proof.certificates.landings import JudgedLanding, LandingsOfPiece, analysis, form_of, machine_of
from ....proof.certificates.reasons import Reason, simplest
from ....proof.gadgets.gadget import Gadget
from ....rules.pieces import Cell, Cells
from ....verify import ROW, Checker, as_rows
from ...model.figure import Panel, Part, Step, Walk
from ...model.plain_words import DEATH_REASONS
from ..terrain import terrain
from .bracket import bracket_under
from .collapsed import cells_of, walls
from .machine import machine_part
from .walks import every_attempt, every_way_to_lie, sealed_off, squares_shut_out

MOST_BUCKETS = 600
MOST_CASES = 90
MOST_IN_A_ROW = 6
SKY = 6  # untouched periods over a bucket, enough to hold any piece that is tried in it
CELL = 14
NARROWEST_CASE = 64  # wide enough for the longest reason
CASE_GAP = 3
GROUP_MARGIN = 6
Names = dict[bytes, str]  # the name that each form of bucket has in the drawings
_MEANINGS = DEATH_REASONS | {"window": "the pieces that can get down to the crossed cells cannot cover them all"}


def _highest_changed(case: JudgedLanding) -> int:
    row_pairs = zip(case.before, case.after, strict=True)
    return max(r for r, (old, new) in enumerate(row_pairs, 1) if old != new)


def _reason(checker: Checker, case: JudgedLanding, form: bytes) -> Reason | None:
    if not case.needed:
        return None
    return simplest(checker, case.after, max(len(form), _highest_changed(case)), case.needed)


def _bucket(gadget: Gadget, bucket: bytes, rows: int, cell: float) -> Grid:
    is_wall = walls(gadget, bucket)
    grid = Grid(Axis((0, min(rows, len(bucket)))), Axis((0, gadget.shape.width + 1)), cell)
    terrain(grid, is_wall)
    free = set(cells_of(bucket))
    filled = [cell for cell in grid.cells if not is_wall(*cell) and cell not in free]
    grid.region(filled, "stack", "edge", "stack-grid")
    return grid


def _landed(gadget: Gadget, case: JudgedLanding, rows: int, cell: float) -> Grid:
    grid = _bucket(gadget, case.before, rows, cell)
    grid.piece(sorted(set(cells_of(case.before)) - set(cells_of(case.after))), "accent")
    return grid


class _Case(NamedTuple):
    number: int  # among all the cases of the proof
    landing: JudgedLanding
    reason: Reason | None  # why it is dead, or None if it stays alive


class _Group(NamedTuple):
    """The cases of one piece in one shape of bucket."""

    title: str
    form: bytes
    cases: list[_Case]

    @property
    def rows(self) -> int:
        """How many rows each of its drawings shows."""
        crossed = [len(case.reason.cells.rstrip(b"\0")) for case in self.cases if case.reason]
        changed = [_highest_changed(case.landing) for case in self.cases]
        return max(len(self.form), *changed, *crossed) + 1

    @property
    def per_row(self) -> int:
        return math.ceil(len(self.cases) / math.ceil(len(self.cases) / MOST_IN_A_ROW))


def _cells(bitboard: int) -> Cells:
    return tuple(cells_of(as_rows(bitboard, math.ceil(bitboard.bit_length() / ROW))))


def _case_scene(gadget: Gadget, case: _Case, rows: int) -> Scene:
    grid = _landed(gadget, case.landing, rows, CELL)
    if case.reason:
        grid.fault(cells_of(case.reason.cells))
    if len(case.landing.before) <= rows:
        grid.level(len(case.landing.before))
    label = paragraph(case.reason.why, 99, 12, "fails") if case.reason else mark("holds")
    scene = column([grid.scene, paragraph(str(case.number), 99, 12, bold=True), boxed(label, 0, 16)], 1)
    return boxed(scene, NARROWEST_CASE, 0)


def _outcome(gadget: Gadget, case: _Case, names: Names) -> str:
    """The name of the shape that a live case leaves."""
    return names.get(form_of(bytes(gadget.shape.period), case.landing.after.lstrip(b"\0")), "?")


def _panel(gadget: Gadget, name: str, group: _Group, names: Names) -> Panel:
    scenes = [_case_scene(gadget, case, group.rows) for case in group.cases]
    drawing = padded(flow(scenes, group.per_row, CASE_GAP), GROUP_MARGIN)
    bracket_under(drawing, inset=4, lift=1)
    outcomes = dict.fromkeys(_outcome(gadget, case, names) for case in group.cases if not case.reason)
    result = f"leaves {' or '.join(outcomes)}" if outcomes else "always dies"
    description = f"{group.title}: {plural(len(group.cases), 'landing')}; {result}."
    return Panel(name, drawing, description, group.title, reason=result)


def _steps(gadget: Gadget, case: _Case, names: Names, free: set[Cell]) -> list[Step]:
    if not case.reason:
        return [Step(f"Not ruled out. This leaves {_outcome(gadget, case, names)}, which the proof goes on to follow.")]
    why, cells, attempts = case.reason
    crossed = tuple(cells_of(cells))
    if why == "sealed":
        return sealed_off(crossed)
    text = f"Dead: {_MEANINGS[why]}."
    if why != "window" and len(crossed) == 1:
        opening = Step(f"{text} Let us try each piece.", crossed)
        return [opening, *every_way_to_lie(gadget.pieces, crossed[0], free)]
    if not attempts:
        return [Step(f"{text} The checker has tried every way, and there are too many to show one by one.", crossed)]
    if why == "window":
        opening = Step(f"{text} We try every piece that can get there.", crossed)
        return [opening, *every_attempt(attempts, _cells, "Then no piece can get to the crossed cell and cover it.")]
    if why == "clash":
        opening = Step(f"{text} We try every piece that fits, even if it could never get there.", crossed)
        return [opening, *every_attempt(attempts, _cells, "Then no piece has room to cover the crossed cell.")]
    opening = Step(f"{text} We count a square only where it can get in, and any other piece wherever it fits.", crossed)
    stuck = "Then no piece can cover the crossed cell."
    return [opening, *squares_shut_out(crossed, free), *every_attempt(attempts, _cells, stuck)]


def _walk(gadget: Gadget, panel: str, group: _Group, k: int, names: Names) -> Walk:
    """The walk through the group's case k, from 0."""
    case = group.cases[k]
    before, after, _ = case.landing
    taller = after + bytes(gadget.shape.period) * SKY
    side_walls = walls(gadget, taller)

    def is_wall(row: int, column: int) -> bool:
        return row < 1 or side_walls(row, column)

    free = set(cells_of(taller))
    columns = range(1, gadget.shape.width + 1)
    filled = {(r, c) for r in range(1, len(after) + 1) for c in columns if not is_wall(r, c)} - free
    piece = tuple(sorted(set(cells_of(before)) - free))

    size = _case_scene(gadget, case, group.rows)
    down, across = divmod(k, group.per_row)
    left = GROUP_MARGIN + across * (size.width + CASE_GAP)
    top = GROUP_MARGIN + down * (size.height + 2 * CASE_GAP)
    box = (left, top, size.width, size.height)
    steps = _steps(gadget, case, names, free)
    title = f"Case {case.number}: {group.title}"
    return Walk(panel, box, title, gadget.shape.width, is_wall, frozenset(filled), piece, steps)


def _attempt(gadget: Gadget, landing: JudgedLanding, attempt: Attempt, rows: int) -> Scene:
    grid = _landed(gadget, landing, rows, CELL)
    for cell, position in attempt.covers:
        grid.piece(_cells(position))
        grid.scene.add(*(Dot(*grid.middle(covered), 2.5, "fails") for covered in _cells(cell)))
    grid.fault(_cells(attempt.stuck))
    return grid.scene


def _worked_panel(gadget: Gadget, name: str, title: str, case: _Case, reason: Reason) -> Panel:
    covered = [cell for attempt in reason.attempts for _, position in attempt.covers for cell in _cells(position)]
    rows = max(_highest_changed(case.landing), *(r for r, _ in [*covered, *cells_of(reason.cells)])) + 1
    drawings = [_attempt(gadget, case.landing, attempt, rows) for attempt in reason.attempts]
    drawing = padded(flow(drawings, MOST_IN_A_ROW, gap=5), 6)
    bracket_under(drawing, inset=4, lift=1)
    ways = plural(len(drawings), "way")
    description = f"Case {case.number}, {title}: one crossed cell has {ways} to be covered, and another then has none."
    return Panel(name, drawing, description, f"Case {case.number}", reason=reason.why, note=title)


def _worked_part(gadget: Gadget, groups: list[_Group]) -> Part:
    panels = []
    for n, group in enumerate(groups, 1):
        for k, case in enumerate(group.cases, 1):
            if case.reason and case.reason.attempts:
                panels.append(_worked_panel(gadget, f"worked-{n:02}-{k}", group.title, case, case.reason))
    text = (
        "One of the case's crossed cells is dotted, and a pale piece covers it in each way that there is. That always "
        "leaves another which no piece can cover. Squares are left out where they cannot get in."
    )
    return Part("worked", "The harder cases, worked out", panels, text, shows="none")


def _shape_scene(gadget: Gadget, form: bytes, names: Names) -> Scene:
    rows = max(map(len, names)) + 1
    return _bucket(gadget, form + bytes(gadget.shape.period) * rows, rows, CELL).scene


def _shapes_part(gadget: Gadget, names: Names) -> Part:
    panels = []
    for n, (form, name) in enumerate(names.items()):
        title = name.removeprefix("a bucket ").capitalize()
        panels.append(Panel(f"shape-{n}", _shape_scene(gadget, form, names), f"{title}.", title))
    return Part("shapes", "The shapes that stay alive", panels, "Finished rows are left out.", shows="none")


def _groups(proof: Proof) -> list[LandingsOfPiece]:
    """The proof's cases, grouped by piece and by the bucket that takes it. Empty if there are too many to draw."""
    if proof["buckets"] > MOST_BUCKETS:
        return []
    groups = [group for group in analysis(proof) if group.cases]
    return groups if sum(len(group.cases) for group in groups) <= MOST_CASES else []


def is_short(proof: Proof) -> bool:
    """Whether a proof has few enough cases for all of them to be drawn."""
    return bool(_groups(proof))


def _numbered(checker: Checker, landings: list[LandingsOfPiece], names: Names) -> list[_Group]:
    numbers = count(1)
    groups = []
    for piece, form, some in landings:
        cases = [_Case(next(numbers), landing, _reason(checker, landing, form)) for landing in some]
        groups.append(_Group(f"{piece} into {names[form]}", form, cases))
    return groups


def _whole_part(gadget: Gadget, groups: list[_Group], names: Names) -> Part:
    cases = [case for group in groups for case in group.cases]
    used = {case.reason.why for case in cases if case.reason}
    key = " ".join(f"*{why.capitalize()}:* {meaning}." for why, meaning in _MEANINGS.items() if why in used)
    text = (
        f"All {len(cases)} cases. Only a ticked landing leaves its bucket fillable. In the others the crossed cells "
        f"cannot all be covered. {key}"
    )
    if len(set(gadget.shape.period)) > 1:
        text += " A landing on a ledge stands for the same one on every ledge above."
    named = {f"cases-{n:02}": group for n, group in enumerate(groups, 1)}
    panels = [_panel(gadget, name, group, names) for name, group in named.items()]

    def walks() -> list[Walk]:
        return [_walk(gadget, name, group, k, names) for name, group in named.items() for k in range(len(group.cases))]

    return Part("analysis", "The whole case analysis", panels, text, walks=walks)


def analysis_parts(gadget: Gadget, checker: Checker, proof: Proof) -> list[Part]:
    """The parts that draw a proof in full: every case, the harder cases, the live shapes and their state machine.

    Empty for a long proof.
    """
    landings = _groups(proof)
    if not landings:
        return []
    rests = {form_of(bytes(gadget.shape.period), bucket) for bucket in checker.resting}
    others = dict.fromkeys(group.form for group in landings if group.form not in rests)
    names = dict.fromkeys(sorted(rests), "a bucket at rest")
    for n, form in enumerate(others, 1):
        names[form] = f"shape {n}"
    # Pieces that go into the bucket being filled come first, and then those that stray into one at rest.
    landings[1:] = sorted(landings[1:], key=lambda group: group.form in rests)
    groups = _numbered(checker, landings, names)
    parts = [_whole_part(gadget, groups, names), _worked_part(gadget, groups), _shapes_part(gadget, names)]
    machine = machine_of(gadget, proof, landings, list(names))
    if machine and len(rests) == 1 and gadget.initiator and gadget.terminator:
        states = [(name.removeprefix("a bucket "), _shape_scene(gadget, form, names)) for form, name in names.items()]
        parts.append(machine_part(gadget, machine, states))
    return parts
