"""The paper's reduction for every size: its certificates, and the finite facts that the theorems rest on."""

from itertools import product
from typing import Any

from ....draw.grid import Axis, Grid
from ....draw.layout import plural
from ....proof.certificates.certificate import Proof
from ....proof.certificates.landings import checker_of, form_of
from ....proof.gadgets.gadget import PAPER
from ....proof.paper import premises
from ....reduction.construction import Reduction
from ....rules.objectives import Objective
from ....rules.pieces import SHAPES, Piece, cornered, moved
from ....rules.rotation import Rotation
from ....spec.kinds.games import TheoremSpec
from ...drawings.analyses.proof import proof_parts
from ...drawings.terrain import terrain
from ...model.figure import Figure, Panel, Part
from ...model.verdict import Verdict, status_of
from ...model.words import listed
from ...proofs import Shared, proved_scope
from .collapsing import collapsing_parts
from .one_window import window_parts
from .stretching import stretching_part


def _fact(name: str, tally: premises.PassRate, claim: str, evidence: str, *statements: str) -> Verdict:
    counted = f"{tally.passed} of {tally.examined} {evidence}."
    return Verdict(name, status_of(tally.holds), claim, "every size", counted, statements)


def _gadget_verdict(name: str, proof: Proof | None, which: str, *statements: str) -> Verdict:
    claim = f"In {which}, a number's pieces must all go into one bucket"
    if not proof:
        return Verdict(name, "undecided", claim, "every size", "No certificate was found.", statements)
    evidence = (
        f"Proved: the checker accepted a certificate of {plural(len(proof['rulings']), 'dead window')}, after meeting "
        f"{plural(proof['buckets'], 'bucket')}."
    )
    return Verdict(name, "holds", claim, proved_scope(proof["certificate"]), evidence, statements)


def _main_facts() -> list[Verdict]:
    return [
        _fact(
            "counts",
            premises.counts(),
            "The sizes and areas are the paper's formulas in s and T",
            "counts match, at three values of s and three of T; each count is linear in both, so two would do",
            "Theorem 3.2",
            "Fact 5.1",
            "Fact 5.2",
        ),
        _fact(
            "strategy",
            premises.strategy(),
            "The winning play puts any number into a bucket of any height",
            "checks pass: each piece falls through untouched notches and slides into place, and each phase leaves "
            "the shape that the next one needs",
            "Theorem 4.1",
        ),
        _fact(
            "endings",
            premises.endings(),
            "The winning play can steer each piece, open the locks and clear every original row",
            "whole games were refereed, with each key, each board, each rotation model, and two moves between drops",
            "Theorem 4.1",
            "Theorem 7.3",
        )._replace(scope="one bucket and two; larger boards repeat them"),
        _fact(
            "locks",
            premises.locks(),
            "Only the key can be the first piece in the lock",
            "locks pass: each key, each board, and their mirror images",
            "Lemma 5.4",
            "Theorem 6.2",
            "Theorem 7.3",
        ),
    ]


def _section_six_facts() -> list[Verdict]:
    reservoirs = ("Theorem 6.3", "Theorem 6.4", "Theorem 6.5", "Theorem 6.6")
    roofed = "boards have solid cells over it in every original row"
    return [
        _fact(
            "wells",
            premises.wells(),
            "No piece reaches the extra well while an original row is left",
            roofed,
            "Theorem 6.1",
            "Lemma R.0",
        ),
        _fact(
            "second-locks",
            premises.second_locks(),
            "No piece reaches the second lock while an original row is left",
            roofed,
            *reservoirs,
            "Lemma R.0",
        ),
        _fact(
            "squares",
            premises.squares(),
            "Squares cannot open the second lock, or complete a row that they began",
            "boards have an odd width, and a lock whose lower row no square can enter",
            *reservoirs,
        ),
    ]


def _roof_panel(name: str, title: str, game: Reduction, columns: tuple[int, int], note: str) -> Panel:
    grid = Grid(Axis((max(1, game.floor - 4), game.floor + 7)), Axis(columns), 15)
    terrain(grid, game.filled)
    openings = [c for c in range(1, game.width + 1) if game.is_open(game.floor, c)]
    grid.ghost([(r, c) for r in range(game.floor + 1, game.floor + 8) for c in openings])
    grid.level(game.floor, "muted")
    return Panel(name, grid.scene, f"{title}: {note}.", title, note=note)


def _squares_panel(game: Reduction) -> Panel:
    grid = Grid(Axis((1, 4)), Axis((1, game.width)), 13)
    terrain(grid, lambda r, c: False)
    square = cornered(SHAPES[Piece.SQ][0])
    for r, c in product((1, 3), range(1, game.width, 2)):
        grid.piece(moved(square, r - 1, c - 1))
    grid.fault([(r, game.width) for r in range(1, 5)])
    grid.frame()
    note = f"{game.width} columns, so one is always left"
    return Panel("odd-width", grid.scene, f"Squares alone in a row: {note}.", "Squares alone", note=note)


def _premises_part() -> Part:
    well = premises.games(Objective.TETRISES)[0]
    deep = premises.games(reservoir=4)[0]
    roofed = "under solid cells in every original row"
    panels = [
        _roof_panel("well", "The extra well", well, (1, well.width), roofed),
        _roof_panel("second-lock", "The second lock", deep, (deep.shaft - 3, deep.width), roofed),
        _squares_panel(deep),
    ]
    openers = listed(premises.openers(deep))
    text = f"Were every row above it gone, only {openers} could enter the second lock's lower row."
    return Part("premises", "Why nothing gets underneath", panels, text)


def _after_first_piece(proof: Proof) -> dict[str, int]:
    """Counts the configurations alive after the first piece: in all, the honest one at each height, and the others."""
    first = proof["steps"][0]
    period = bytes(PAPER.shape.period)
    honest_forms = {form_of(period, bucket) for (bucket,) in first["lasting"]}
    honest = [bucket for (bucket,) in first["alive"] if form_of(period, bucket) in honest_forms]
    return {"alive": len(first["alive"]), "honest": len(honest), "others": len(first["alive"]) - len(honest)}


def figure(spec: TheoremSpec, shared: Shared) -> Figure:
    proof = shared.proof_of(PAPER, list(Rotation))
    mirror = shared.proof_of(PAPER.mirrored(), list(Rotation))
    verdicts = [
        _gadget_verdict("sound", proof, "the paper's gadget", "Lemma 5.14", "Theorem 5.16", "Lemma P.7"),
        _gadget_verdict("mirror-sound", mirror, "its mirror image", "Theorem 7.3"),
        *_main_facts(),
        *_section_six_facts(),
    ]
    parts = []
    results: dict[str, Any] = {"certified": bool(proof and mirror)}
    certificates = {}
    if proof:
        parts += proof_parts(PAPER, proof)
        results["windows"] = len(proof["rulings"])
        results["buckets"] = proof["buckets"]
        results["after_first_piece"] = _after_first_piece(proof)
        certificates[""] = proof["certificate"]
    if mirror:
        certificates[".mirror"] = mirror["certificate"]
    parts.append(_premises_part())
    if proof:
        checker = checker_of(proof)
        parts += [*window_parts(checker, proof), *collapsing_parts(checker), stretching_part(checker)]
    return Figure("Sound for every size", parts, verdicts, results, PAPER.pieces, certificates=certificates)
