"""A short proof on one page: every piece, in every bucket that it can meet."""

import math

from ...draw.grid import Axis, Grid
from ...draw.layout import boxed, column, flow, mark, padded, paragraph, plural
from ...draw.scene import Dot, Scene
from ...proof.certificates.certificate import Proof
from ...proof.certificates.landings import JudgedLanding, LandingsOfPiece, analysis, form_of
from ...proof.certificates.reasons import Attempt, Reason, simplest
from ...proof.gadgets.gadget import Gadget
from ...verify import Checker
from ..model.figure import Panel, Part
from ..model.plain_words import DEATH_REASONS
from .bracket import bracket_under
from .collapsed import cells_of, walls
from .terrain import terrain

MOST_BUCKETS = 600
MOST_CASES = 90
MOST_IN_A_ROW = 7
Names = dict[bytes, str]  # the name that each form of bucket has in the drawings
Reasons = list[Reason | None]  # why each case of a group is dead, or None for one that stays alive
_MEANINGS = DEATH_REASONS | {"window": "see the dead windows"}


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


def _case(gadget: Gadget, case: JudgedLanding, reason: Reason | None, rows: int) -> Scene:
    grid = _landed(gadget, case, rows, cell=11)
    if reason:
        grid.fault(cells_of(reason.cells))
    if len(case.before) <= rows:
        grid.level(len(case.before))
    label = paragraph(reason.why, 99, 12, "fails") if reason else mark("holds")
    return column([grid.scene, boxed(label, 0, 16)], 3)


def _title(group: LandingsOfPiece, names: Names) -> str:
    return f"{group.piece} into {names[group.form]}"


def _panel(gadget: Gadget, n: int, group: LandingsOfPiece, reasons: Reasons, names: Names) -> Panel:
    crossed = [len(reason.cells.rstrip(b"\0")) for reason in reasons if reason]
    rows = max(len(group.form), *map(_highest_changed, group.cases), *crossed) + 1
    cases = [_case(gadget, case, reason, rows) for case, reason in zip(group.cases, reasons, strict=True)]
    drawing = padded(flow(cases, math.ceil(len(cases) / math.ceil(len(cases) / MOST_IN_A_ROW)), gap=5), 6)
    bracket_under(drawing, inset=4, lift=1)
    period = bytes(gadget.shape.period)
    alive = [form_of(period, case.after.lstrip(b"\0")) for case in group.cases if not case.needed]
    outcomes = dict.fromkeys(names.get(form, "?") for form in alive)
    title = _title(group, names)
    result = f"leaves {' or '.join(outcomes)}" if outcomes else "always dies"
    description = f"{title}: {plural(len(group.cases), 'landing')}; {result}."
    return Panel(f"cases-{n:02}", drawing, description, title, reason=result)


def _attempt(gadget: Gadget, case: JudgedLanding, attempt: Attempt, rows: int) -> Scene:
    grid = _landed(gadget, case, rows, cell=13)
    for cell, position in attempt.covers:
        grid.piece(cells_of(position))
        grid.scene.add(*(Dot(*grid.middle(covered), 2.5, "fails") for covered in cells_of(cell)))
    grid.fault(cells_of(attempt.stuck))
    return grid.scene


def _worked_panel(gadget: Gadget, name: str, title: str, k: int, case: JudgedLanding, reason: Reason) -> Panel:
    positions = [position for attempt in reason.attempts for _, position in attempt.covers]
    rows = max(_highest_changed(case), *(len(cells.rstrip(b"\0")) for cells in [*positions, reason.cells])) + 1
    drawings = [_attempt(gadget, case, attempt, rows) for attempt in reason.attempts]
    drawing = padded(flow(drawings, MOST_IN_A_ROW, gap=5), 6)
    bracket_under(drawing, inset=4, lift=1)
    ways = plural(len(drawings), "way")
    description = f"{title}, case {k}: one crossed cell has {ways} to be covered, and another then has none."
    return Panel(f"{name}-{k}", drawing, description, title, reason=f"case {k}: {reason.why}")


def _worked_part(gadget: Gadget, groups: list[LandingsOfPiece], reasons: list[Reasons], names: Names) -> Part:
    panels = []
    for n, (group, its_reasons) in enumerate(zip(groups, reasons, strict=True), 1):
        for k, (case, reason) in enumerate(zip(group.cases, its_reasons, strict=True), 1):
            if reason and reason.attempts:
                panels.append(_worked_panel(gadget, f"worked-{n:02}", _title(group, names), k, case, reason))
    text = (
        "One of the case's crossed cells is dotted, and a pale piece covers it in each way that there is. That always "
        "leaves another which no piece can cover. Squares are left out where they cannot get in."
    )
    return Part("worked", "The harder cases, worked out", panels, text, shows="none")


def _shapes_part(gadget: Gadget, names: Names) -> Part:
    rows = max(map(len, names)) + 1
    panels = []
    for n, (form, name) in enumerate(names.items()):
        tall = form + bytes(gadget.shape.period) * rows
        title = name.removeprefix("a bucket ").capitalize()
        panels.append(Panel(f"shape-{n}", _bucket(gadget, tall, rows, cell=14).scene, f"{title}.", title))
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


def analysis_parts(gadget: Gadget, checker: Checker, proof: Proof) -> list[Part]:
    """The parts that draw a proof in full: every case, the harder cases, and the live shapes.

    Empty for a long proof.
    """
    groups = _groups(proof)
    if not groups:
        return []
    count = sum(len(group.cases) for group in groups)
    rests = {form_of(bytes(gadget.shape.period), bucket) for bucket in checker.resting}
    others = dict.fromkeys(group.form for group in groups if group.form not in rests)
    names = dict.fromkeys(sorted(rests), "a bucket at rest")
    for n, form in enumerate(others, 1):
        names[form] = f"shape {n}"
    # Pieces that go into the bucket being filled come first, and then those that stray into one at rest.
    groups[1:] = sorted(groups[1:], key=lambda group: group.form in rests)
    reasons = [[_reason(checker, case, group.form) for case in group.cases] for group in groups]
    used = {reason.why for some in reasons for reason in some if reason}
    key = " ".join(f"*{why.capitalize()}:* {meaning}." for why, meaning in _MEANINGS.items() if why in used)
    text = (
        f"All {count} cases. Only a ticked landing leaves its bucket fillable. In the others the crossed cells cannot "
        f"all be covered. {key}"
    )
    if len(set(gadget.shape.period)) > 1:
        text += " A landing on a ledge stands for the same one on every ledge above."
    panels = [_panel(gadget, n + 1, group, reasons[n], names) for n, group in enumerate(groups)]
    whole = Part("analysis", "The whole case analysis", panels, text)
    return [whole, _worked_part(gadget, groups, reasons, names), _shapes_part(gadget, names)]
