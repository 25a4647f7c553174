"""Lemma A.2: a rotation model that meets its premise, and still takes an LG past a balcony."""

from ...draw.grid import Axis
from ...draw.layout import plural
from ...proof.buckets.bucket import WALL, Bucket, paper_shape
from ...proof.paper import heavy_rows
from ...proof.paper.heavy_rows import BALCONY, Passage
from ...rules.pieces import Piece, moved
from ...spec.kinds.paper import BalconySpec
from ..drawings.bucket import bucket_grid
from ..model.figure import Erratum, Figure, Panel, Part, Play
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text
from ..proofs import Shared

LEMMA = "Lemma A.2"
CLAIM = "If each turn keeps a heavy row high enough, as Lemma A.2 asks, then only an I gets past a balcony"
MODEL = (
    "Take instantaneous rotation, but let the LG's clockwise turn from its base orientation also lower it "
    f"{plural(heavy_rows.SINKING, 'row')}."
)
ROWS = Axis((BALCONY - 4, BALCONY + 5))


def _panels(found: Passage) -> list[Panel]:
    before, after = (moved(state.cells, 0, -WALL) for state in found.turn)
    first = bucket_grid(found.bucket, ROWS, cell=18)
    first.piece(before, "accent")
    second = bucket_grid(found.bucket, ROWS, cell=18)
    second.piece(after, "accent")
    second.ghost(before, "accent-edge")
    return [
        Panel(
            "before",
            first.scene,
            f"An LG on a balcony, at {cells_text(before)}.",
            "Before the turn",
            reason="its heavy row h is just above the balcony",
        ),
        Panel(
            "after",
            second.scene,
            f"The LG under the balcony, at {cells_text(after)}.",
            "After it",
            reason="row h − 2 is heavy, with a new cell in row h − 1",
        ),
    ]


def figure(spec: BalconySpec, shared: Shared) -> Figure:
    turns = list(heavy_rows.sinking_turns())
    premise = heavy_rows.meets_premise(turns)
    found = heavy_rows.passage(heavy_rows.SinkingReferee)
    scope = "one rotation model, made for the purpose"
    if premise and found:
        evidence = (
            f"{MODEL} Each of its {len(turns)} turns is allowed by the premise. Yet the referee, given that turn, "
            "replayed an LG's way from the top of the board to a place under a balcony."
        )
        part = Part("turn", "The turn", _panels(found), MODEL, play=Play(found.replay))
        verdict = Verdict("lemma", "fails", CLAIM, scope, evidence, (LEMMA,))
    else:
        grid = bucket_grid(Bucket(paper_shape()), ROWS)
        empty = Panel("bucket", grid.scene, "An empty bucket.")
        part = Part("turn", "The turn", [empty], MODEL)
        verdict = Verdict("lemma", "undecided", CLAIM, scope, f"{MODEL} That gives no counterexample.", (LEMMA,))
    excluded = Verdict(
        "repair",
        status_of(not heavy_rows.meets_premise(turns, repaired=True)),
        "The repaired premise, that of Lemma A.3, rules this model out",
        scope,
        "It asks for a cell in row h − 1 before the turn, as well as another after it.",
    )
    errata = []
    if verdict.status == "fails" and LEMMA in spec.statements:
        errata.append(Erratum(LEMMA, "argument", f"{CLAIM}.", verdict.evidence, part.panels))
    results = {"premise": premise, "passes": bool(found)}
    return Figure("Can a heavy row pass a balcony?", [part], [verdict, excluded], results, [Piece.LG], errata)
