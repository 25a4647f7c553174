"""Section 6.3: how far apart yes-instances and no-instances end up, for an epsilon."""

from dataclasses import replace
from typing import Any

from ...draw.layout import Status, number, plural
from ...draw.scene import Polygon, Scene, Text, rectangle
from ...reduction import partition
from ...reduction.approximation import THEOREMS, Gap, height, repaired, scores
from ...reduction.construction import Reduction, reduce
from ...reduction.strategy import winning_play
from ...rules.objectives import Objective
from ...spec.kinds.games import InapproximabilitySpec
from ..drawings.approximation.bounds import pile_part, shut_out_part
from ..drawings.approximation.depth import depth_part
from ..drawings.approximation.gaps import gap_part
from ..drawings.games.moments import presented
from ..drawings.play import History
from ..mechanisms import mechanism_of
from ..mechanisms.gadget_game import gadget_game, reservoir_verdict
from ..model.changed_numbers import change_note, shift_and_factor
from ..model.figure import Entry, Erratum, Figure, Mark, Panel, Part, Table
from ..model.verdict import Verdict, status_of
from ..model.words import models
from ..proofs import Shared

REPLAYED_RESERVOIR = 8


def _headroom_panel(gap: Gap) -> Panel:
    """The heights in Theorem 6.6, as bars."""
    bars = [("yes", gap.yes, "piece"), ("the board", gap.game.height, "wall"), ("no, by the formula", gap.no, "fault")]
    scene = Scene(290, 190)
    for n, (label, value, role) in enumerate(bars):
        tall = 145 * value / max(gap.no, gap.game.height)
        scene.add(Polygon([rectangle(15 + 90 * n, 168 - tall, 60, tall)], role, "edge"))
        middle = 45 + 90 * n
        scene.add(Text(middle, 162 - tall, number(value), 13))
        scene.add(Text(middle, 185, label, 13, "muted"))
    description = f"The board has {number(gap.game.height)} rows, but the formula for no gives row {number(gap.no)}."
    return Panel("headroom", scene, description, note="heights in rows, calculated")


def _replayed(
    spec: InapproximabilitySpec, game: Reduction, triples: tuple[partition.Triple, ...]
) -> tuple[Part, Verdict]:
    small = replace(game, reservoir=REPLAYED_RESERVOIR)
    replay = winning_play(small, partition.assignment(spec.instance, triples), spec.own.rules)
    score = replay.score
    highest, _ = scores(small, Objective.HEIGHT)
    play = presented(small, replay)
    evidence = (
        f"The referee saw {plural(score.placed_pieces, 'piece')} placed, {plural(score.cleared_rows, 'row')} "
        f"cleared and a highest row of {score.max_height}. The formulas give {number(small.piece_count)}, "
        f"{small.top} and {highest}."
    )
    agrees = (score.placed_pieces, score.cleared_rows, score.max_height) == (small.piece_count, small.top, highest)
    scope = f"{models([spec.rotation])}; replayed with a reservoir of {REPLAYED_RESERVOIR} rows"
    ceiling = "the buckets" if highest == small.top else "its key"
    verdict = Verdict(
        "replayed",
        status_of(agrees),
        f"A yes-instance places every piece, clears every row and never rises above {ceiling}",
        scope,
        evidence,
        bounded=True,
    )
    text = (
        f"The same construction with {REPLAYED_RESERVOIR} reservoir rows, replayed in full. It is the only part of "
        "this figure that is played."
    )
    from_the_key_on = mechanism_of(small).finishing_panels(History(play))[2:]
    return Part("replayed", "A small reservoir, replayed", from_the_key_on, text, play=play), verdict


def _board_part(gap: Gap) -> Part:
    checks: list[list[Entry]] = []
    for inequality in gap.inequalities:
        status = status_of(inequality.holds)
        checks.append([inequality.text, Mark(status, status)])
    table = Table("The reservoir is deep enough", ("Inequality", "Exact check"), checks)
    text = f"Calculated, never expanded: {plural(gap.game.top, 'row')} and {plural(gap.game.piece_count, 'piece')}."
    panel = mechanism_of(gap.game).board_panel(f"{gap.objective}-board")
    return Part(gap.objective, f"The board for {gap.theorem}", [panel], text, [table])


def _status(gap: Gap) -> Status:
    return status_of(all(inequality.holds for inequality in gap.inequalities))


def _repair_verdict(gap: Gap, scope: str) -> Verdict:
    claim = "With r more empty rows on top, the board has room for the height that a no-instance must reach"
    evidence = f"It then has {plural(gap.game.height, 'row')}, and the pile must reach row {number(gap.no)}."
    return Verdict("repaired-board", _status(gap), claim, scope, evidence, (gap.theorem,), bounded=True)


def _verdicts(spec: InapproximabilitySpec, gap: Gap) -> tuple[list[Verdict], list[Erratum]]:
    evidence = (
        f"With {plural(gap.game.reservoir, 'reservoir row')}, yes reaches {number(gap.yes)}, and the bound "
        f"for a no-instance is {number(gap.no)}."
    )
    scope = f"this instance and ε = {spec.epsilon}; calculated"
    claim = f"The inequalities in the proof of {gap.theorem} hold, for {gap.objective.label}"
    if not gap.game.is_the_papers:
        on_its_board = repaired(gap) if gap.objective is Objective.HEIGHT else gap
        return [Verdict(gap.objective.value, _status(on_its_board), claim, scope, evidence, bounded=True)], []
    too_low = gap.objective is Objective.HEIGHT and gap.no > gap.game.height
    if too_low:
        evidence += f" That needs the repaired board: the paper's has only {plural(gap.game.height, 'row')}."
    inequalities = Verdict(gap.objective.value, _status(gap), claim, scope, evidence, (gap.theorem,), bounded=True)
    if not too_low or gap.theorem not in spec.statements:
        return [inequalities], []
    claim = "On the board of Figure 9(b), a no-instance must fill a cell at height r(2 − δ) or more"
    papers_board = Verdict("papers-board", "fails", claim, scope, evidence, (gap.theorem,), bounded=True)
    mended = _repair_verdict(repaired(gap), scope)
    closed = mended.status == "holds"
    return [inequalities, papers_board, mended], _too_low_for_the_paper(spec, claim, closed)


def _too_low_for_the_paper(spec: InapproximabilitySpec, claim: str, closed: bool) -> list[Erratum]:
    """The erratum for the gap in the proof of Theorem 6.6, on the instance as the paper itself would scale it.

    The list is empty if the paper's board is tall enough for that instance.
    """
    instance = spec.instance.prepared("paper")
    gap = height(reduce(instance), spec.epsilon)
    if gap.no <= gap.game.height:
        return []
    computed = (
        f"The sizes depend only on s and T. For s = {instance.s} and T = {number(instance.target)}, the formula "
        f"gives row {number(gap.no)}. The paper's board has only {plural(gap.game.height, 'row')}."
    )
    return [Erratum(gap.theorem, "gap", f"{claim}.", computed, [_headroom_panel(gap)], closed=closed)]


def _sizes(gap: Gap) -> dict[str, int]:
    sizes = {"reservoir": gap.game.reservoir, "pieces": gap.game.piece_count, "yes": gap.yes, "no": gap.no}
    return sizes | {"paper_no": gap.papers_no} if gap.game.is_the_papers else sizes


def _sizes_as_text(gap: Gap) -> dict[str, str]:
    """A gap's sizes as strings, since most JSON readers would round numbers this large."""
    return {key: str(value) for key, value in _sizes(gap).items()}


def _bounds_table(gaps: list[Gap]) -> Table:
    head = ("Theorem", "Objective", "Reservoir rows", "Pieces", "Yes reaches", "Proved for no", "The paper's figure")
    rows = [[gap.theorem, gap.objective.label, *map(number, _sizes(gap).values())] for gap in gaps]
    return Table("Calculated bounds", head[: len(rows[0])], rows)


def _repaired_part(height_gap: Gap) -> Part:
    part = _board_part(repaired(height_gap))
    part.panels[0].name = "repaired-board"
    return replace(part, name="repaired", title="The board for Theorem 6.6, repaired")


def figure(spec: InapproximabilitySpec, shared: Shared) -> Figure:
    own = spec.own
    game, proof = gadget_game(own, own.other_gadget, shared) if own.other_gadget else (own.game(), None)
    epsilon = spec.epsilon
    gaps = [theorem(game, epsilon) for theorem in THEOREMS]
    charts = replace(gap_part(game, epsilon), tables=[_bounds_table(gaps)])
    parts = [charts, *map(_board_part, gaps), _repaired_part(gaps[-1]), depth_part(game), shut_out_part(), pile_part()]
    verdicts = []
    errata = []
    for gap in gaps:
        its_verdicts, its_errata = _verdicts(spec, gap)
        verdicts += its_verdicts
        errata += its_errata
    if own.other_gadget:
        verdicts.append(reservoir_verdict(replace(game, reservoir=2), proof))
    answer, triples = partition.solve(spec.instance)
    results: dict[str, Any] = {
        "epsilon": str(epsilon),
        **shift_and_factor(game.instance),
        "gaps": {gap.objective: _sizes_as_text(gap) for gap in gaps},
        "answer": answer,
        "rows_above_reservoir": game.rows_above_reservoir,
        "area_above_reservoir": game.area_above_reservoir,
    }
    if triples:
        part, verdict = _replayed(spec, game, triples)
        parts.append(part)
        verdicts.append(verdict)
    title = f"Inapproximability at ε = {epsilon}"
    return Figure(title, parts, verdicts, results, [game.key], errata, note=change_note(game.instance))
