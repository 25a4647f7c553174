"""The valve: its bottles labelled, its first number played, and its verdicts."""

from functools import partial
from typing import Any

from ...draw.grid import Axis
from ...draw.layout import number, plural
from ...proof.instances.outcome import Outcome
from ...reduction.bottles import LOADS, Bottles, bottled
from ...rules.pieces import Piece
from ...spec.kinds.games import InstanceSpec, check_size
from ...spec.kinds.valves import Fitted
from ...spec.values.fields import Invalid
from ...verify_valve import Checked
from ..drawings.games.construction import Landmark, Layout, Span, board_columns
from ..drawings.games.dealing import can_be_dealt, dealing_part
from ..drawings.games.moments import Moment, excerpt, run_starts
from ..drawings.games.plugging import plugging_panels
from ..drawings.games.valve import valve_panel
from ..drawings.play import History
from ..model.changed_numbers import spelled, target_name
from ..model.figure import Figure, Part
from ..model.verdict import Verdict, status_of
from ..model.words import models, valve_scope
from ..proofs import Shared
from .base import Extras, Mechanism

HARD_DROPS_ONLY = "For hard drops only: if pieces may slide, this valve is not sound."
CREDIT = "The bottles follow the paper Tetris with Few Piece Types (MIT Hardness Group, 2024)."
_WHOLE_NECK = 20  # rows, up to which none of a neck is left out


def valve_game(spec: InstanceSpec, valve: Fitted, shared: Shared) -> Bottles:
    checked = shared.valve_check(valve.spec)
    if not isinstance(checked, Checked):
        raise Invalid(f"the bundled valve `{valve.spec.name}` fails its check: {checked}", "pieces")
    game = bottled(spec.prepared, valve.spec.name, checked, valve.is_mirrored != spec.mirror, spec.staging)
    check_size(game, "numbers")
    return game


class Valve(Mechanism[Bottles]):
    name = "valve"
    place = "bottle"

    @property
    def _gate(self) -> Piece:
        return self.game.piece(Piece(self.game.valve.gate))

    @property
    def _load(self) -> Piece:
        return self.game.piece(self.game.load)

    def _landmarks(self) -> list[Landmark]:
        game = self.game
        last = game.channel(game.s - 1)

        def at(row: int, column: int, text: str) -> Landmark:
            return Landmark((row, game.column(column)), text)

        landmarks = [at(2, last, "body")]
        first, second, *_ = game.tiers
        landmarks.append(at(game.body + first.under + 1, last, "a layer for each number"))
        landmarks += [at(game.body + second.under + 1, game.channel(place), "pilot") for place in second.pilot]
        tail = game.tiers[len(game.instance.numbers) :]
        names = ["layer for 0"] * game.valve.has_layer_for_zero + ["foot"]
        landmarks += [at(game.body + tier.under + 1, last, name) for tier, name in zip(tail, names, strict=False)]
        return landmarks

    def _rows(self, close_up: bool) -> Axis:
        game = self.game
        body = game.body
        lowest_numbered = game.tiers[len(game.instance.numbers) - 1]
        neck = [(body - 1, body + lowest_numbered.under + 2), (body + game.tiers[1].under, game.top + 2)]
        if game.top - body <= _WHOLE_NECK and not close_up:
            neck = [(body - 2, game.top + 2)]
        return Axis((1, 3 if close_up else 4), *neck)

    def layout(self, close_up: bool) -> Layout:
        game = self.game
        rows_for_one, _ = self.units
        spans = [
            Span(game.body + 1, game.top, "neck", game.top - game.body),
            Span(1, game.body, f"{number(rows_for_one)}{target_name(game.instance)}", game.body),
        ]
        cell = max(8, min(14, 300 // board_columns(game).length))
        brackets = self.place_brackets(cell)
        if game.valve.has_pilots:
            brackets.append((game.pitch * game.s + 1, game.width, "pilots"))
        places = "(s + 2)" if game.valve.has_pilots else "s"
        spare = game.width - game.pitch * game.places
        width = f"{game.pitch}{places}{f' + {spare}' if spare else ''}"
        return Layout(self._rows(close_up), cell, self._landmarks(), spans, brackets, width, self.counted_places)

    @property
    def about_the_board(self) -> str:
        game = self.game
        unit = f"A number *a* sends {number(game.unit)}*a* loads" if game.unit > 1 else "A number *a* sends *a* loads"
        pilots = " Each layer has a pilot, which is sealed until the layer above has gone." * game.valve.has_pilots
        return f"The gate is the {self._gate}, and the load is the {self._load}. {unit}.{pilots}"

    @property
    def units(self) -> tuple[int, int]:
        return self.game.stack.rise(self.game.unit), 0

    def filling_part(self, history: History) -> Part:
        game = self.game
        text = f"While the first number, {spelled(game.instance, 0)}, falls, every bottle but one is plugged."
        play = excerpt(history.play, 0, game.pieces_of_numbers(1))
        return Part("filling", "Filling a bottle", plugging_panels(game, history), text, play=play)

    def finishing_moments(self) -> list[Moment]:
        game = self.game
        ends = {run.phase: end for run, end in zip(game.runs, run_starts(game)[1:], strict=True)}
        return [
            Moment("last-number", game.pieces_of_numbers(3 * game.s - 1), "Before the last number", accent=False),
            Moment("last-load", ends[LOADS] - 1, f"Its last {self._load}"),
            Moment("last-piece", game.piece_count - 1, "The last piece"),
        ]

    @property
    def results(self) -> dict[str, Any]:
        return {"gadget": self.game.name, "pits": 0, "key": None}

    @property
    def summary(self) -> str:
        return f"It has a valve, whose gate is the {self._gate} and whose load is the {self._load}."

    def sizes_verdict(self) -> Verdict:
        (count,) = self.game.counts()
        evidence = f"The board has {number(count.counted)} open cells, and the pieces have {number(count.expected)}."
        claim = "The open cells have just the area of the pieces"
        return Verdict("sizes", status_of(count.expected == count.counted), claim, "this instance", evidence, (), True)

    def note(self, spec: InstanceSpec) -> str:
        return CREDIT if self.game.valve.cheats_slide else f"{HARD_DROPS_ONLY} {CREDIT}"

    def extras(self, spec: InstanceSpec, history: History | None, shared: Shared) -> Extras:
        game = self.game
        extras: Extras = {
            "valve": lambda: Part("valve", "The valve", [valve_panel("layers", game.checked, game.mirror)])
        }
        if can_be_dealt(game):
            extras["deal"] = lambda: dealing_part(game, spec.rules)
        if history:
            frames = partial(plugging_panels, game, history)
            extras["opening"] = lambda: Part("opening", "The plugs and the loads", frames()[:3])
            extras["closing"] = lambda: Part("closing", "The layer clears", frames()[3:])
        return extras

    def settle(self, spec: InstanceSpec, outcome: Outcome, made: Figure, shared: Shared) -> list[Verdict]:
        assert spec.valve
        made.certificates[""] = spec.valve.spec.design
        scope = valve_scope(self.game.valve.rules)
        if spec.rotation is not spec.valve.spec.rotation:  # Then the pieces only drop.
            scope = f"{models([spec.rotation])}, with hard drops only"
        checked = f"The checker found every condition met, in {plural(self.game.checked.states, 'state')}"
        image = " of this valve's mirror image" if self.game.mirror else ""
        claim = "The valve makes a reduction: its board clears for yes-instances, and for no others"
        verdicts = [Verdict("reduction", "holds", claim, f"{scope}; every instance", f"{checked}{image}.")]
        if outcome.answer.answer == "no":
            evidence = "The checker's conditions keep each number in one bottle. So a win would take a partition."
            no_play = Verdict("any-play", "holds", "No play clears the board", f"{scope}; this instance", evidence)
            verdicts.insert(0, no_play._replace(bounded=True))
        if spec.search:
            made.warnings["search",] = "the search over all plays is for games with a lock, so it was not run"
        return verdicts
