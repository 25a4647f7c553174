"""From a complete gadget to the design of a reduction, with a plan that plays every number."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...reduction.design import CLOSING, Design, Drop, Plan, Stretch
from ...rules.pieces import Cells, Piece, moved
from ..buckets.bucket import Cavity, Shape
from ..buckets.budget import OutOfBudget
from .completeness import completeness
from .gadget import Gadget, Pieces
from .search import Remainder, Search

TUCKS = (0, 1, -1, 2, -2, 3, -3)


def falls(shape: Shape, cavity: Cavity, cells: Cells, tuck: int) -> bool:
    """Whether a piece can drop from any height, slide `tuck` columns, and rest on these cells."""
    # Above the contents the walls repeat, so one clear period stands for all.
    rows = max(cavity.top, cells[-1][0]) + len(shape.period) + 1
    more_notches = math.ceil((rows + cells[-1][0]) / len(shape.period))
    free = set(shape.unpack(shape.grown(cavity, more_notches).free))
    path = [moved(cells, up, -tuck) for up in range(rows)]
    path += [moved(cells, 0, -n) for n in range(min(0, tuck), max(0, tuck) + 1)]
    return all(free.issuperset(position) for position in path) and not free.issuperset(moved(cells, -1))


def area_fault(gadget: Gadget) -> str | None:
    """Why the gadget's areas fail to make level buckets mean equal sums, in words. None if the areas are right."""
    closer = 4 * len(gadget.closer)
    period = gadget.shape.period_bits.bit_count()
    for n, floor in enumerate(gadget.floors, 1):
        area = floor.form.free.bit_count()
        if area != closer:
            return f"the shortest bucket at rest on floor {n} has {area} open cells, but the closer has {closer}"
    for what, pieces in ("the filler", gadget.filler), ("the initiator and terminator", gadget.sequence(0)):
        if 4 * len(pieces) % period:
            return f"the {4 * len(pieces)} cells of {what} are no multiple of the {period} open cells of `repeat`"
    return None


class _Play(NamedTuple):
    drops: tuple[Drop, ...]
    rise: int  # the rows that it finishes


class _Planner:
    """Finds the ways to play each phase of a gadget. With `simple`, pieces may only fall straight and then slide."""

    def __init__(self, search: Search, simple: bool) -> None:
        self.search = search
        self.shape = search.shape
        self.simple = simple
        self.shapes = {search.gadget.floors[0].form: 0}

    def _tuck(self, cavity: Cavity, cells: Cells) -> int | None:
        agility = self.search.rules.agility
        most = 0 if agility == "hard-drop" else agility or max(TUCKS)
        return next((t for t in TUCKS if abs(t) <= most and falls(self.shape, cavity, cells, t)), None)

    def _played(self, taker: Remainder, piece: Piece, position: int, so_far: _Play) -> _Play | None:
        """The play extended by one placement. None if the planner is `simple` and no fall and slide gets there."""
        cells = self.shape.unpack(position)
        tuck = self._tuck(taker.cavity, cells)
        if tuck is None and self.simple:
            return None
        cavity = taker.cavity
        if not taker.ends:
            cavity = self.shape.grown(cavity, cells[-1][0])  # tall enough to hold the piece
        after = cavity.without(position)
        finished = after.top - self.shape.settled(after).top
        drop = Drop(piece, moved(cells, so_far.rise), tuck)
        return _Play((*so_far.drops, drop), so_far.rise + finished)

    def _ends(self, start: Remainder, pieces: Pieces) -> Iterator[tuple[Cavity, _Play]]:
        """Each form that the pieces can leave alive, with a play that does it."""
        plays = {start: _Play((), 0)}
        for piece in pieces:
            following: dict[Remainder, _Play] = {}
            for taker, so_far in plays.items():
                for result, position in self.search.results(taker, piece, generous=False).items():
                    if result.ends != start.ends or result in following or not self.search.alive(result):
                        continue
                    longer = self._played(taker, piece, position, so_far)
                    if longer:
                        following[result] = longer
            plays = following
        for end, play in plays.items():
            yield self.shape.form(end.cavity), play

    def _closings(self, form: Cavity) -> list[Stretch]:
        ends = self._ends(Remainder(form, ends=True), self.search.gadget.closer)
        return [Stretch(play.drops, play.rise, 0) for end, play in ends if not end.free]

    def plan(self) -> Plan:
        gadget = self.search.gadget
        phases = {"initiator": gadget.initiator, "filler": gadget.filler, "terminator": gadget.terminator}
        rests = {floor.form for floor in gadget.floors}
        ways: dict[str, dict[int, list[Stretch]]] = {phase: {} for phase in (*phases, CLOSING)}
        queue = [("initiator", gadget.floors[0].form)]
        for phase, form in queue:
            shape = self.shapes[form]
            if shape in ways[phase]:
                continue
            if phase == CLOSING:
                ways[phase][shape] = self._closings(form)
                continue
            ways[phase][shape] = []
            for end, play in self._ends(Remainder(form), phases[phase]):
                if phase == "terminator" and end not in rests:
                    continue
                end_shape = self.shapes.setdefault(end, len(self.shapes))
                ways[phase][shape].append(Stretch(play.drops, play.rise, end_shape))
                if phase == "terminator":
                    queue.append(("initiator", end))
                else:
                    queue += [("filler", end), ("terminator", end)]
            if phase == "initiator":
                queue.append((CLOSING, form))
        return Plan(ways)


def plan_for(search: Search) -> Plan | None:
    """A plan that plays every number, by plain drops if it can. None if none is found within the budget.

    The plan may lack a way to play the closer, so the caller must check that.
    """
    plan = None
    for simple in (True, False):
        search.budget.renew(search.limit)
        with suppress(OutOfBudget):
            found = _Planner(search, simple).plan()
            if found.covers_every_number:
                plan = found
        search.budget.renew()
        if plan and all(plan.ways[CLOSING].values()):
            break
    return plan


def design_of(gadget: Gadget, name: str, plan: Plan) -> Design:
    shape = gadget.shape
    floor = gadget.floors[0]
    base = shape.base + shape.period * floor.notches_used
    words = (gadget.initiator, gadget.filler, gadget.terminator)
    return Design(name, base, shape.period, tuple(sorted(floor.filled)), *words, gadget.closer, plan)


def playable_design(search: Search, name: str) -> Design | None:
    """The design of a reduction from the search's gadget.

    Returns None unless the gadget is complete, its closer can be played, and its areas add up.
    """
    if area_fault(search.gadget) or not completeness(search).complete:
        return None
    plan = plan_for(search)
    return design_of(search.gadget, name, plan) if plan and all(plan.ways[CLOSING].values()) else None
