"""The proof of Theorem 6.5 lets a no-instance clear at most H rows. This play tries to clear more."""

from dataclasses import replace
from typing import Any

from ...draw.layout import Status, number, plural
from ...reduction.construction import Reduction, even_at_least, reduce
from ...reduction.overshoot import Overshoot, overshoot
from ...rules.moves import Rules
from ...spec.kinds.games import OvershootSpec
from ..drawings.games.moments import Moment, moment_panel, presented
from ..drawings.play import History
from ..mechanisms import mechanism_of
from ..model.changed_numbers import change_note
from ..model.figure import Erratum, Figure, Part
from ..model.verdict import Verdict, status_of
from ..model.words import models
from ..proofs import Shared

THEOREM = "Theorem 6.5"
TITLE = "How many rows can a no-instance clear?"
PAPERS_BOUND = "A no-instance clears no more rows than lie above the reservoir"
OUR_BOUND = "This play clears at most twice that many, as Lemma R.1 says that it must"


def _play_part(game: Reduction, found: Overshoot) -> Part:
    stages = [
        (0, "two numbers into each bucket"),
        (found.on_top, "ordinary Tetris on top"),
        (found.down_the_shaft, "I's down the shaft"),
        (found.tower, "a tower of I's"),
        (found.squares, "squares beside the tower"),
    ]
    play = replace(presented(game, found.replay), chapters=stages, limit=None)
    history = History(play)
    last_clear = max(n for n, landing in enumerate(found.replay.landings) if landing.cleared)
    moments = [
        Moment("on-top", (found.on_top + found.down_the_shaft) // 2, "Rows clear on top"),
        Moment("down-the-shaft", found.down_the_shaft, "Some I's clear rows"),
        Moment("tower", found.tower + 1, "The rest make a tower"),
        Moment("squares", last_clear, "Squares clear the tower"),
    ]
    panels = [moment_panel(game, history, moment) for moment in moments]
    for panel, moment in zip(panels, moments, strict=True):
        cleared = sum(len(landing.cleared) for landing in found.replay.landings[: moment.piece + 1])
        panel.note = f"{plural(cleared, 'row')} cleared so far"
    text = (
        "The player caps the buckets early, and uses the pieces that this saves to clear rows on top of them. The "
        "original rows that are given up are made good by a tower of I's, whose rows the squares can complete."
    )
    return Part("play", "The play", panels, text, play=play)


def _verdict(name: str, status: Status, claim: str, scope: str, evidence: str) -> Verdict:
    return Verdict(name, status, claim, scope, evidence, (THEOREM,), bounded=True)


def figure(spec: OvershootSpec, shared: Shared) -> Figure:
    shallow = reduce(spec.prepared, reservoir=2)
    rows = shallow.rows_above_reservoir
    game = replace(shallow, reservoir=even_at_least(rows))
    found = overshoot(game, Rules(spec.rotation))
    cleared = found.replay.score.cleared_rows if found else None
    results: dict[str, Any] = {"rows_above_reservoir": rows, "cleared_rows": cleared}
    scope = f"{models([spec.rotation])}; this instance"
    if not found or cleared is None:
        verdict = _verdict("papers-bound", "undecided", PAPERS_BOUND, scope, "The search found no such play.")
        parts = [Part("board", "The board", [mechanism_of(game).board_panel()])]
        return Figure(TITLE, parts, [verdict], results, note=change_note(game.instance))

    part = _play_part(game, found)
    evidence = (
        f"For {', '.join(map(str, game.instance.numbers))}, {plural(rows, 'row')} lie above the reservoir. "
        f"The referee replayed a play whose first {number(len(found.replay.landings))} pieces clear "
        f"{plural(cleared, 'row')}."
    )
    if not game.instance.has_papers_properties:
        evidence += " The paper would first multiply these numbers, as they lack property (3) of its Section 3."
    within_ours = cleared <= 2 * rows
    # One play can refute a bound, but cannot confirm it.
    verdicts = [
        _verdict("papers-bound", "fails" if cleared > rows else "undecided", PAPERS_BOUND, scope, evidence),
        _verdict("proved-bound", status_of(within_ours), OUR_BOUND, scope, f"Twice that is {number(2 * rows)}."),
    ]
    errata = []
    if cleared > rows and THEOREM in spec.statements:
        errata.append(Erratum(THEOREM, "gap", f"{PAPERS_BOUND}.", evidence, part.panels[2:], closed=within_ours))
    pieces = list(dict.fromkeys(game.pieces()))
    return Figure(TITLE, [part], verdicts, results, pieces, errata, note=change_note(game.instance))
