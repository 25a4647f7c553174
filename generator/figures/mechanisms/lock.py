"""The lock: its board labelled, its first number played, and its verdicts."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, TypeVar

from ...draw.grid import Axis
from ...draw.layout import flow, plural
from ...draw.scene import Scene
from ...proof.certificates.certificate import Proof
from ...proof.gadgets import search
from ...proof.gadgets.gadget import PAPER, in_order
from ...proof.instances import whole_board
from ...proof.instances.lock import lock_is_secure, picks
from ...proof.instances.outcome import Outcome, search_all_plays, worth_searching
from ...reduction.construction import Reduction, reduce
from ...reduction.design import CLOSING
from ...rules.moves import Agility
from ...rules.objectives import Objective
from ...rules.pieces import Cell, Piece
from ...spec.kinds.games import InstanceSpec
from ..drawings.approximation.depth import depth_part
from ..drawings.approximation.gaps import USUAL_EPSILON, gap_part
from ..drawings.games.construction import Landmark, Layout, Span
from ..drawings.games.filling import filling_panels
from ..drawings.games.moments import Moment, excerpt, run_starts
from ..drawings.play import History
from ..model.changed_numbers import spelled, target_name
from ..model.figure import Figure, Part
from ..model.verdict import Verdict
from ..model.words import hands, listed, models
from ..proofs import Shared
from .base import Extras, Mechanism
from .gadget_game import reservoir_verdict
from .lock_parts import gadget_parts, search_part
from .lock_verdicts import clearing_verdicts, counts_verdict

R = TypeVar("R", bound=Reduction)
_CLOSERS: dict[tuple[Piece, ...], str] = {(Piece.I,): "An I", (Piece.SQ,): "A square"}


def _in_two_rows(scenes: Sequence[Scene]) -> Scene:
    return flow(scenes, per_row=math.ceil(len(scenes) / 2), gap=0)


class Lock(Mechanism[R]):
    name = "lock"
    place = "bucket"
    closed = "bucket"  # what the closers top off
    cell = 14
    why_no_proof = (
        "No cheat was found, but nor was a certificate. Build it as `kind: gadget` to see how far it was searched."
    )

    # The board

    def landmark(self, row: int, column: int, text: str) -> Landmark:
        return Landmark((row, self.game.column(column)), text)

    def _in_keyhole(self) -> Cell:
        """The cell that the lock's label points to."""
        game = self.game
        cells = game.cells(game.keyhole())
        if game.key is Piece.I:
            return cells[-1]
        return cells[2] if game.mirror else cells[1]

    def landmarks(self) -> list[Landmark]:
        game = self.game
        at = self.landmark
        landmarks = [
            at(game.top + 1 + game.cover, game.lock[-1], "staging area"),
            Landmark(self._in_keyhole(), f"lock, opened by {game.piece(game.key)}"),
            at(game.top - 1 - game.lock_rows, game.shaft, f"shaft for the last {game.piece(game.clearer)}'s"),
        ]
        before_last_bucket = game.pitch * (game.s - 1)
        if game.is_the_papers:
            landmarks.append(at(game.floor + 5, before_last_bucket + 5, "a notch every six rows"))
            landmarks.append(at(game.floor + 7, before_last_bucket + 2, "bucket"))
        else:
            above_base = game.floor + len(game.design.base) + 1
            last_open_column = game.design.period[0].bit_length()
            landmarks.append(at(above_base, before_last_bucket + last_open_column, "bucket"))
            if game.footing:
                landmarks.append(at(game.floor, before_last_bucket + game.pitch, "footing"))
        if game.reservoir:
            second_keyhole = game.cells(game.keyhole(second=True))
            landmarks.append(Landmark(second_keyhole[1], "second lock"))
            landmarks.append(at(1, game.width - 1, "reservoir"))
        elif game.tetris_rows:
            landmarks.append(at(2, 6, "well for one more I"))
        return landmarks

    def _spans(self) -> list[Span]:
        game = self.game
        filler_rows, _ = self.units
        formula = f"{filler_rows}{target_name(game.instance)} + {game.design.rows(0)}"
        spans = [
            Span(game.top + 1, game.height, "staging", game.staging),
            Span(game.floor + 1, game.top, formula, game.top - game.floor),
        ]
        if game.reservoir:
            spans.append(Span(1, game.reservoir, "r", game.reservoir))
        elif game.tetris_rows:
            spans.append(Span(1, 4, "extra", 4))
        return spans

    @property
    def rows_around_lock(self) -> int:
        return 6

    def _rows(self, close_up: bool) -> Axis:
        game = self.game
        design = game.design
        above_floor = 7 if game.reservoir else max(12, len(design.base + design.period) + 2)
        if close_up:
            above_floor = 7 if game.is_the_papers else len(design.base) + 4
        around_floor = (max(1, game.added_rows - 3), game.floor + above_floor)
        around_lock = (game.top - self.rows_around_lock, game.top + 2)
        ceiling = () if close_up else ((game.height - 1, game.height),)
        return Axis((1, 2), around_floor, around_lock, *ceiling)

    def layout(self, close_up: bool) -> Layout:
        game = self.game
        brackets = [*self.place_brackets(self.cell), (game.lock[0], game.lock[-1], "lock")]
        places = f"(s + {game.places - game.s})" if game.places > game.s else "s"
        width = f"{game.pitch}{places} + {game.width - game.pitch * game.places}"
        keyholes = [game.cells(game.keyhole(second)) for second in ((False, True) if game.reservoir else (False,))]
        rows = self._rows(close_up)
        return Layout(rows, self.cell, self.landmarks(), self._spans(), brackets, width, self.counted_places, keyholes)

    # The play

    @property
    def units(self) -> tuple[int, int]:
        design = self.game.design
        period_area = sum(map(int.bit_count, design.period))
        filler_periods = 4 * len(design.filler) // period_area
        extra_periods = 4 * len(design.initiator + design.terminator) // period_area
        return filler_periods * len(design.period), extra_periods * len(design.period)

    def filling_part(self, history: History) -> Part:
        game = self.game
        filler_rows, extra_rows = self.units
        rise = filler_rows * game.instance.numbers[0] + extra_rows
        text = (
            f"The first number, {spelled(game.instance, 0)}, raises its bucket by {rise} rows and leaves it "
            "at rest, as it found it."
        )
        play = excerpt(history.play, 0, game.pieces_of_numbers(1))
        return Part("filling", "Filling a bucket", filling_panels(game, history), text, play=play, arrange=_in_two_rows)

    def finishing_moments(self) -> list[Moment]:
        """Figure 5, and the extra steps of Figure 9's games."""
        game = self.game
        starts = {run.phase: start for run, start in zip(game.runs, run_starts(game), strict=False)}
        clearing = next(run for run in game.runs if run.phase == "clearing")
        clearer = game.piece(game.clearer)
        last_piece = game.piece_count - 1
        closer = _CLOSERS.get(game.design.closer, "A closer")
        moments = [
            Moment("numbers-placed", starts[CLOSING], "After the numbers", accent=False),
            Moment("topped-off", starts["key"] - 1, f"{closer} for each {self.closed}"),
            Moment("key", starts["key"], f"The {game.piece(game.key)} opens the lock"),
        ]
        first_i = Moment("first-i", starts["clearing"], f"The first {clearer}")
        second_i = Moment("second-i", starts["clearing"] + 1, f"The second {clearer}")
        last_i = Moment("last-i", starts["clearing"] + clearing.length - 1, f"The shaft's last {clearer}")
        if game.reservoir:
            second_key = Moment("second-key", starts["second key"], "The second lock opens")
            return [*moments, last_i, second_key, Moment("last-square", last_piece, "The last square")]
        if game.tetris_rows:
            return [*moments, first_i, last_i, Moment("last-tetris", last_piece, "One more tetris")]
        return [*moments, first_i, second_i, last_i]

    # Words and extra parts

    @property
    def results(self) -> dict[str, Any]:
        game = self.game
        return {"gadget": game.design.name, "pits": game.places - game.s, "key": game.piece(game.key)}

    @property
    def summary(self) -> str:
        game = self.game
        pieces = listed(in_order(map(game.piece, game.design.pieces)))
        key, clearer = game.piece(game.key), game.piece(game.clearer)
        return f"Its gadget has {pieces}, the key is the {key}, and {clearer}'s clear the shaft."

    def note(self, spec: InstanceSpec) -> str:
        return spec.other_gadget.credit if spec.other_gadget else ""

    def _paper_extras(self, spec: InstanceSpec) -> Extras:
        def reservoir() -> Part:
            survival_game = reduce(spec.prepared, Objective.PLACED_PIECES, self.game.key, self.game.mirror)
            return Lock(survival_game).board_part("reservoir", "The board with a reservoir", "survival-board")

        return {
            "reservoir": reservoir,
            "depth": lambda: depth_part(reduce(spec.prepared)),
            "gap": lambda: gap_part(reduce(spec.prepared), USUAL_EPSILON),
        }

    def extras(self, spec: InstanceSpec, history: History | None, shared: Shared) -> Extras:
        other = spec.other_gadget
        extras = {} if other else self._paper_extras(spec)
        if history:
            design = self.game.design
            # The opening and the closing each include the frame before their first piece.
            first = len(design.initiator + design.filler) + 1
            last = len(design.terminator) + 1
            frames = partial(filling_panels, self.game, history)
            extras["opening"] = lambda: Part("opening", "The initiator and one filler", frames()[:first])
            extras["closing"] = lambda: Part("closing", "The terminator", frames()[-last:])
        if other and other.certify:
            proof = shared.proof_of(other.gadget, [spec.rotation], other.budget, self.game.needs_open_top)
            extras |= gadget_parts(other.gadget, proof)
        return extras

    # The verdicts

    def sizes_verdict(self) -> Verdict:
        return counts_verdict(self.game)

    def _proof(self, spec: InstanceSpec, shared: Shared) -> Proof | None:
        other = spec.other_gadget
        if (other and not other.certify) or not lock_is_secure(self.game):
            return None
        gadget = other.gadget if other else PAPER
        if self.game.mirror:
            gadget = gadget.mirrored()
        return shared.proof_of(
            gadget, [spec.rotation], other.budget if other else search.BUDGET, self.game.needs_open_top
        )

    @property
    def why_secure(self) -> str:
        game = self.game
        ways = len(picks(game, map(game.piece, game.design.pieces)))
        key = game.piece(game.key)
        entering = f"Of the {ways} ways for the gadget's pieces to enter the lock"
        return f"{entering}, each sticks out further than the key, {key}."

    def _gadget_verdict(self, outcome: Outcome, proof: Proof | None, agility: Agility) -> Verdict:
        claim = "The gadget makes a reduction: its board clears for yes-instances, and for no others"
        if not proof:
            return Verdict("reduction", "undecided", claim, "every instance", self.why_no_proof)
        evidence = (
            f"The checker accepted a certificate of {plural(len(proof['rulings']), 'dead window')}. {self.why_secure} "
            "The areas come out, and the search has a play for every number."
        )
        scope = f"{models([outcome.rules.rotation])}, with {hands(agility)}; every instance"
        return Verdict("reduction", "holds", claim, scope, evidence)

    def search(self, outcome: Outcome, budget: int) -> None:
        search_all_plays(self.game, outcome, budget)

    def settle(self, spec: InstanceSpec, outcome: Outcome, made: Figure, shared: Shared) -> list[Verdict]:
        """The certificate decides. Unless the spec asks for it, the search over all plays runs only to be drawn."""
        asked = worth_searching(outcome) if spec.search is None else spec.search
        if asked and (spec.shows("search") or spec.search):
            self.search(outcome, spec.budget or whole_board.BUDGET)
        is_no_instance = outcome.answer.answer == "no"
        other = spec.other_gadget
        proof = self._proof(spec, shared) if is_no_instance or other else None
        settled = clearing_verdicts(outcome, proof if is_no_instance else None)
        if other:
            settled.append(self._gadget_verdict(outcome, proof, other.agility))
        if other and self.game.reservoir:
            settled.append(reservoir_verdict(self.game, proof))
        if proof:
            made.certificates[""] = proof["certificate"]
            made.results["search"] = False if asked and is_no_instance else None
        if outcome.search and outcome.search.found is not None:
            made.results["search"] = outcome.search.found
            made.parts.append(search_part(outcome.search.survivors))
        return settled
