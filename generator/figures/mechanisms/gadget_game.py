"""The game for a gadget other than the paper's, or the reasons why that gadget gives no reduction."""

from collections.abc import Iterator

from ...proof.certificates.certificate import Proof
from ...proof.gadgets.completeness import Completeness, completeness
from ...proof.gadgets.planning import area_fault, design_of, plan_for
from ...proof.gadgets.soundness import Soundness
from ...proof.gadgets.witness import Witness
from ...proof.instances.lock import lock_is_secure, spare_cells
from ...proof.paper.premises import shuts_out_squares
from ...reduction.construction import Reduction
from ...reduction.design import CLOSING, Design
from ...rules.objectives import Objective
from ...rules.pieces import Piece
from ...spec.kinds.buckets import GadgetSpec
from ...spec.kinds.games import InstanceSpec, check_size
from ...spec.values.fields import Invalid
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text
from ..proofs import Shared, judged_sound, proved_scope, searches_for

SEARCHED_PIECES = 3000  # in a game where a route must be searched for, piece by piece


def _refusal(*reasons: str) -> Invalid:
    return Invalid(f"this gadget gives no reduction. {' '.join(reasons)}", "gadget")


def _play(witness: Witness) -> str:
    steps = [f"{piece} in bucket {at + 1} at {cells_text(cells)}" for at, piece, cells in witness.steps]
    return "; ".join(steps) or "no piece at all"


def _faults(spec: GadgetSpec, sound: Soundness, complete: Completeness) -> Iterator[str]:
    """Yields a sentence for each reason why the gadget gives no reduction."""
    cheat = sound.counterexample
    if cheat:
        yield f"It is unsound: a stray play of the number {cheat.number} leaves all buckets fillable: {_play(cheat)}."
    if complete.unfillable:
        yield f"It is incomplete: floor {complete.floor} can never be filled, since {complete.unfillable}."
    elif complete.complete is False and complete.witness:
        stuck = f"the number {complete.fails_at} cannot be played from floor {complete.floor}"
        yield f"It is incomplete: {stuck}. The longest play is: {_play(complete.witness)}."
    if len(spec.gadget.pieces) == len(Piece):
        yield "It uses all seven pieces, so none is left for a key."
    fault = area_fault(spec.gadget)
    if fault:
        yield f"Its areas do not come out: {fault}."
    if cheat or complete.complete is False:
        yield "To see it drawn, build the gadget alone, as `kind: gadget`."


def _locked(spec: InstanceSpec, design: Design) -> Reduction:
    """The game with the spec's key, or else with the first key whose lock the gadget's pieces cannot pick."""
    games = [spec.game(design, ending) for ending in spec.endings(design)]
    secure = list(filter(lock_is_secure, games))
    if not secure:
        keys = " or ".join(game.piece(game.key) for game in games)
        raise _refusal(f"No piece is left for a key: one of its own could pick the lock for {keys}.")
    if spec.objective is Objective.HEIGHT and spare_cells(secure[0]):
        raise Invalid("the key is a snake, which sticks out of its lock, so height does not carry over", "objective")
    return secure[0]


def gadget_game(spec: InstanceSpec, gadget: GadgetSpec, shared: Shared) -> tuple[Reduction, Proof | None]:
    """Builds an instance's game from a gadget, and returns it with the gadget's proof, if there is one.

    The proof is of the gadget before any mirroring. Raises Invalid if the gadget gives no reduction.
    """
    (search,) = searches_for(gadget, [spec.rotation])
    (sound,), proof = judged_sound(gadget, [search], shared, open_top=spec.lock.needs_open_top)
    faults = list(_faults(gadget, sound, completeness(search)))
    if faults:
        raise _refusal(*faults)
    plan = plan_for(search)
    if not plan:
        raise Invalid("no play of every number was found within this gadget's `budget`; raise it", "gadget")
    if not all(plan.ways[CLOSING].values()):
        raise _refusal("It is incomplete: the closer, in its order, cannot fill the shortest bucket at rest.")
    game = _locked(spec, design_of(gadget.gadget, gadget.name or "custom", plan))
    if None in plan.tucks:
        check_size(game, "numbers", SEARCHED_PIECES)
    return game, proof


def reservoir_verdict(game: Reduction, proof: Proof | None) -> Verdict:
    """The verdict on whether Lemma R.1 carries over to this game, which must have a reservoir."""
    claim = "On a no-instance no piece enters the reservoir, and the squares clear only rows that were started before"
    if not proof:
        return Verdict("reservoir", "undecided", claim, "every instance", "The gadget has no certificate.")
    holds = shuts_out_squares(game)
    evidence = (
        f"The gadget is certified. The board is {game.width} columns wide, which must be odd. The second lock must lie "
        "under a filled cell of every original row, and no square may be able to enter its lower row. "
        f"{'All three hold' if holds else 'One of these fails'}."
    )
    return Verdict("reservoir", status_of(holds), claim, proved_scope(proof["certificate"]), evidence)
