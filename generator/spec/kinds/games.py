"""Specs of games: instances of the reduction, its extensions, and small games."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ValidationError, field_validator, model_validator

from ...proof.gadgets.gadget import PAPER, in_order
from ...proof.gadgets.planning import area_fault
from ...reduction import partition
from ...reduction.bottles import Bottles
from ...reduction.construction import Reduction, reduce
from ...reduction.design import PAPERS, Design
from ...reduction.ending import CLEARINGS, Ending, second_key
from ...reduction.game import Game
from ...reduction.partition import Instance
from ...reduction.timer import LOCKS
from ...rules.board import Board
from ...rules.moves import Loss, Rules
from ...rules.objectives import Objective, Score
from ...rules.pieces import MIRROR, Piece
from ...rules.rotation import Rotation
from .. import limits
from ..base import AcrossModels, Spec
from ..values.drawings import Drawing, Rows
from ..values.fields import (
    AgilityLimit,
    ALoss,
    AnObjective,
    Budget,
    Epsilon,
    Invalid,
    OnePiece,
    Pieces,
    between,
    one_of,
)
from ..values.numbers import Numbers
from ..values.random_numbers import RandomSpec
from .buckets import AGadget, GadgetSpec
from .library import gadget_for, keys_for, passed_over
from .valves import Fitted, rules_for_valves, valve_for


def _triples(value: Any) -> Any:
    if not isinstance(value, list | tuple):
        raise Invalid("expected a list of triples, such as [[3, 3, 4], [3, 3, 4]]")
    return value


class FromNumbers(Spec):
    numbers: Numbers
    """The 3s numbers. T follows from them. If some lie outside T/4 to T/2, a constant is added to each."""
    scale: Annotated[Literal["minimal", "paper"], one_of("a scale", ("minimal", "paper"))] = "minimal"
    """`minimal` doubles the numbers only if T is odd; `paper` multiplies them by 4s."""

    @field_validator("numbers")
    @classmethod
    def _is_instance(cls, numbers: tuple[int, ...]) -> tuple[int, ...]:
        fault = partition.broken_condition(numbers)
        if fault:
            raise Invalid(fault)
        return numbers

    @property
    def problems(self) -> set[Hashable]:
        """The numbers in any order: as they are given, and as the game has them."""
        forms = (self.instance, self.prepared) if self.numbers else ()
        return {Instance(tuple(sorted(form.numbers))) for form in forms}

    @property
    def instance(self) -> Instance:
        return Instance(self.numbers)

    @property
    def prepared(self) -> Instance:
        return self.instance.prepared(self.scale)


def _no_losses(objective: Objective | None, loss: Loss) -> None:
    if objective is Objective.PLACED_PIECES and loss is Loss.NONE:
        raise Invalid("with no losses every piece is placed; choose another objective or another loss", "loss")


class InstanceSpec(FromNumbers):
    """A 3-Partition instance, its game, and the play that wins it or the reason none does."""

    effort = 2
    results = (
        "answer", "partition", "shift", "factor", "rows", "columns", "pieces", "staging_rows", "replays", "search",
        "gadget", "key", "piece_set", "moves", "numbers", "s", "t", "pits", "mechanism",
        *Score._fields,
    )  # fmt: skip
    question_parts = ("board", "sequence")
    question_keys = (
        *Spec.question_keys,
        "numbers", "scale", "gadget", "pieces", "objective", "key", "mirror", "agility", "loss", "staging", "reservoir",
    )  # fmt: skip

    random: RandomSpec | None = None
    """Numbers to draw by lot, in place of `numbers`."""
    gadget: AGadget = None
    """`paper`, `two-column`, `hard-drop`, or a mapping with a gadget's keys."""
    pieces: Pieces = ()
    """The only kinds of piece that the game may have. Without `gadget`, a bundled gadget or valve is chosen."""
    objective: AnObjective = Objective.CLEARED_ROWS
    partition: Annotated[tuple[Numbers, ...], BeforeValidator(_triples)] = ()
    """Triples to check and use, in place of solving."""
    key: OnePiece | None = None
    """The piece that opens the lock: any that the gadget does not use. With a timer, any but a snake or a closer."""
    mirror: bool = False
    agility: AgilityLimit = None
    """Slides and turns allowed between drops, or `hard-drop`."""
    loss: ALoss = Loss.BLOCKED
    staging: Annotated[int, between(1, 10_000)] | None = None
    """Empty rows above the board. By default 3s + 6 or, with limited agility, as few as the play needs."""
    reservoir: Annotated[int, between(2, limits.NUMBER)] | None = None
    """Rows in the reservoir of Figure 9(b); an even number."""
    search: bool | None = None
    """Whether to search all plays. By default, for small no-instances."""
    budget: Budget | None = None
    """Steps for the solver, and for the search."""

    @property
    def allowed(self) -> frozenset[Piece]:
        """The kinds of piece that the game may use, named as they are on the unmirrored board."""
        return frozenset(map(self._mirrored, self.pieces or Piece))

    def _mirrored(self, piece: Piece) -> Piece:
        return MIRROR[piece] if self.mirror else piece

    @property
    def _own_key(self) -> Piece | None:
        return self._mirrored(self.key) if self.key else None

    @property
    def _chooses_gadget(self) -> bool:
        return bool(self.pieces) and "gadget" not in self.model_fields_set

    @property
    def _gadget(self) -> GadgetSpec | None:
        return gadget_for(self.allowed, self._own_key, self.rotation) if self._chooses_gadget else self.gadget

    @property
    def other_gadget(self) -> GadgetSpec | None:
        """The spec of the instance's gadget, or None if that gadget is the paper's, however it was given."""
        spec = self._gadget
        return None if not spec or spec.gadget.is_the_papers else spec

    @property
    def _valve_rules(self) -> tuple[str, ...]:
        """The rules under which a valve may serve this spec, in order of preference."""
        proved = rules_for_valves(self.rotation)
        if "agility" not in self.model_fields_set:
            return proved
        return tuple(rules for rules in proved if rules == (self.agility or "paper"))

    @property
    def valve(self) -> Fitted | None:
        """The valve of a game that no bundled gadget serves, before the spec's own mirroring."""
        if not self._chooses_gadget or self._gadget or self.key:
            return None
        return next(filter(None, (valve_for(self.allowed, rules) for rules in self._valve_rules)), None)

    @property
    def prepared(self) -> Instance:
        return self.instance.shifted() if self.valve and self.scale == "minimal" else super().prepared

    @property
    def rules(self) -> Rules:
        agility = self.agility
        if self._gadget and "agility" not in self.model_fields_set:
            agility = self._gadget.agility
        elif self.valve and "agility" not in self.model_fields_set:
            agility = self.valve.spec.honest_agility
        return Rules(self.rotation, agility, self.loss)

    @property
    def lock(self) -> type[Reduction]:
        """The sort of lock. It has a timer if `pieces` leaves the gadget no key without one, and does with one."""
        gadget = self.other_gadget
        if not self.pieces or not gadget or area_fault(gadget.gadget):
            return Reduction
        for lock in LOCKS:
            keys = keys_for(gadget, self.allowed, lock)
            if self._own_key in keys if self._own_key else keys:
                return lock
        return Reduction

    def endings(self, design: Design) -> list[Ending]:
        """The pairs of key and clearing piece that can end the game, best first. Raises Invalid if there is none."""
        lock = self.lock
        if self._own_key in design.pieces and not lock.cover:
            keys = ", ".join(map(self._mirrored, design.keys))
            raise Invalid(f"{self.key} also occurs in the sequence, so it cannot be the key; use one of {keys}", "key")
        missing = [self._mirrored(piece) for piece in in_order(design.pieces - self.allowed)]
        if missing:
            raise Invalid(f"the gadget also uses {', '.join(missing)}", "pieces")
        if self.allowed.isdisjoint(CLEARINGS):
            raise Invalid("none of these can clear the lock's shaft; add I, Sq, LG or RG", "pieces")
        found = [ending for ending in lock.endings(design, self.allowed) if self._own_key in (None, ending.key)]
        if not found:
            raise Invalid("the key must be a piece that the gadget does not use; add one", "pieces")
        return found

    def game(self, design: Design = PAPERS, ending: Ending | None = None) -> Reduction:
        """Builds the instance's game, by default with the paper's gadget and the best ending.

        Raises Invalid if the pieces allow no ending, or the game is past a size limit.
        """
        key, clearer = ending or self.endings(design)[0]
        second = None if design is PAPERS else second_key(self.allowed)
        sizes = (self.staging, self.reservoir)
        game = reduce(self.prepared, self.objective, key, self.mirror, *sizes, design, clearer, second, self.lock)
        check_size(game, "reservoir" if self.reservoir else "numbers")
        return game

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check_partition()
        self._check_pieces()
        self._check_well_and_reservoir()
        _no_losses(self.objective, self.loss)
        if isinstance(self.rules.agility, int) and self.instance.s > limits.AGILE_BUCKETS:
            raise Invalid(f"limited agility has a limit of {limits.AGILE_BUCKETS} buckets", "agility")
        if not self.other_gadget and not self.valve:  # Any other game is known only once its design has been searched.
            self.game()
        return self

    def _check_partition(self) -> None:
        if not self.partition:
            return
        fault = partition.partition_fault(self.instance, self.partition)
        if fault:
            raise Invalid(f"this is not a 3-partition: {fault}", "partition")

    def _check_pieces(self) -> None:
        if self.key and self.pieces and self.key not in self.pieces:
            raise Invalid(f"{self.key} is not among `pieces`", "key")
        if self._chooses_gadget and not self._gadget and not self.valve:
            raise Invalid(self._why_no_valve() or self._why_no_gadget(), "pieces")

    def _why_no_valve(self) -> str:
        """Why a valve of these pieces does not serve this spec. Empty if they have none, or a gadget is nearer."""
        valve = valve_for(self.allowed, "paper") or valve_for(self.allowed, "hard-drop")
        if not valve or passed_over(self.allowed, self._own_key, self.rotation):
            return ""
        need = f"a game of only {' '.join(in_order(self.pieces))} needs a valve"
        if self.key:
            return f"{need}, which has no key; leave out `key`"
        if self.rotation.kicks:
            return f"{need}, and valves are not proved against kicks; choose another `rotation`"
        if isinstance(self.agility, int):
            return f"{need}, and valves are checked with any moves or with hard drops; leave out `agility`"
        if self.rotation is not Rotation.INSTANTANEOUS:
            return f"{need}, and under this rotation model valves serve with hard drops only; leave out `agility`"
        return f"{need}, and theirs is sound with hard drops only; leave out `agility`"

    def _why_no_gadget(self) -> str:
        kinds = " ".join(in_order(self.pieces))
        wanted = f"{kinds} with the key {self.key}" if self.key else kinds
        search = f'`tetrisproof search --pieces "{kinds}" --whole-game -o mine.yaml`'
        other = passed_over(self.allowed, self._own_key, self.rotation)
        if not other:
            return f"no bundled gadget makes a game of only {wanted}; look for one with {search}"
        if other.agility == "hard-drop":
            models = ", ".join(other.rotations)
            return f"the bundled gadget for {wanted} is certified for other rotation models only: {models}"
        ask = f"`--gadget {other.name}`, or `gadget: {other.name}`"
        return f"the bundled gadget for {wanted} needs slides, and `pieces` alone means hard drops; add {ask}"

    def check_reservoir(self, key: str) -> None:
        """Raises Invalid at `key` unless the pieces allow a reservoir.

        Lemma R.1 needs squares, and a second lock that they cannot open.
        """
        self._require_proof_for(Objective.PLACED_PIECES, "a reservoir", key)
        if Piece.SQ not in self.allowed:
            why = "only squares are shown to be stuck without it, since they fill rows two cells at a time"
            raise Invalid(f"the reservoir needs Sq among `pieces`: {why}", key)
        if self.other_gadget and not second_key(self.allowed):
            raise Invalid("the reservoir's lock needs LG, RG or T among `pieces`, as its key", key)

    def _require_proof_for(self, objective: Objective, wanted: str, key: str) -> None:
        sort = Bottles if self.valve else self.lock
        if objective not in sort.objectives:
            cause = f"these pieces need {sort.described}, which is proved for cleared rows only, not for {wanted}"
            raise Invalid(f"{cause}; add more kinds of piece", key)

    def _check_well_and_reservoir(self) -> None:
        self._require_proof_for(self.objective, self.objective.label, "objective")
        if self.other_gadget and self.objective is Objective.TETRISES:
            cause = "the well for tetrises is built for the paper's gadget only; choose another objective"
            raise Invalid(cause, "objective")
        if self.reservoir or self.objective is Objective.PLACED_PIECES:
            self.check_reservoir("reservoir" if self.reservoir else "objective")
        if self.reservoir and self.reservoir % 2:
            even = f"{self.reservoir - 1} or {self.reservoir + 1}"
            raise Invalid(f"squares clear two rows at a time, so the reservoir must be even: use {even}", "reservoir")
        if self.reservoir and self.objective is Objective.TETRISES:
            raise Invalid("the tetrises game has no reservoir; use `objective: placed-pieces`", "reservoir")


def check_size(game: Game, key: str, pieces: int = limits.REPLAYED_PIECES) -> None:
    if game.piece_count > pieces:
        cause = f"the game would have {game.piece_count:,} pieces, past the piece count limit of {pieces:,}"
        if game.instance.shift:
            cause = f"with {game.instance.shift:,} added to each number, {cause}"
        raise Invalid(cause, key)
    if game.width * game.height > limits.BOARD_CELLS:
        raise Invalid(f"the board would be past the board size limit of {limits.BOARD_CELLS:,} cells", key)


class OfAGame(FromNumbers):
    """A spec that is drawn from the game of its numbers."""

    gadget: AGadget = None
    """As for an instance."""
    pieces: Pieces = ()
    """As for an instance."""

    @property
    def own(self) -> InstanceSpec:
        """The instance spec with this spec's numbers, scale, rotation, gadget and pieces.

        Raises Invalid if those do not make a valid instance.
        """
        given = self.model_fields_set & {"numbers", "scale", "rotation", "gadget", "pieces"}
        keys = {key: getattr(self, key) or "paper" for key in given}  # Only the paper's gadget is None.
        try:
            return InstanceSpec.model_validate({"kind": "instance", **keys})
        except ValidationError as error:
            raise error.errors()[0]["ctx"]["error"] from None


class InapproximabilitySpec(OfAGame):
    """Section 6.3's three gaps for an instance and an epsilon."""

    results = ("epsilon", "answer", "shift", "factor")

    epsilon: Epsilon
    """Strictly between 0 and 1."""

    @model_validator(mode="after")
    def _replayable(self) -> Self:
        self.own.check_reservoir("pieces")
        with_least_reservoir = replace(reduce(self.prepared), reservoir=2)
        check_size(with_least_reservoir, "numbers")
        return self


class OvershootSpec(FromNumbers):
    """A play of a small no-instance, against the paper's bound on the rows that it can clear."""

    effort = 2
    results = ("cleared_rows", "rows_above_reservoir")

    @model_validator(mode="after")
    def _small_no(self) -> Self:
        check_size(reduce(self.prepared), "numbers", 1000)
        if partition.solve(self.instance).answer != "no":
            raise Invalid("the bound is about no-instances, so give one, such as 20 20 20 20 20 32", "numbers")
        return self


class VariantsSpec(FromNumbers):
    """Section 7's table of objective against rule, for a small yes-instance."""

    effort = 5

    @model_validator(mode="after")
    def _small_yes(self) -> Self:
        check_size(reduce(self.prepared), "numbers", 1000)
        if partition.solve(self.instance).answer != "yes":
            raise Invalid("the table replays a winning play, so it needs a yes-instance such as 3 3 4 3 3 4", "numbers")
        return self


class LockSpec(AcrossModels):
    """Lemma 5.4 and Proposition 5.15, by enumeration."""


class TheoremSpec(Spec):
    """The paper's reduction for every size: its certificates, and the finite facts behind the theorems."""

    effort = 7
    results = ("certified",)

    @property
    def problems(self) -> set[Hashable]:
        return {PAPER.unordered}


class GameSpec(AcrossModels):
    """A small offline game, counted or solved."""

    results = ("placements", "losing", "sequences", "optimum", "best_found")
    question_parts = ("question",)
    question_keys = (*Spec.question_keys, "models", "height", "width", "rows", "pieces", "objective", "agility", "loss")

    height: Annotated[int, between(1, limits.GAME_HEIGHT)] = 20
    width: Annotated[int, between(2, limits.GAME_WIDTH)] | None = None
    rows: Rows = Drawing()
    """The filled cells, top row first."""
    pieces: Pieces
    objective: AnObjective | None = None
    """What to solve for. Without it, the placement sequences are counted."""
    agility: AgilityLimit = None
    loss: ALoss = Loss.BLOCKED
    budget: Budget = 200_000
    """Boards to examine before the answer is undecided."""

    @property
    def problems(self) -> set[Hashable]:
        return {(self.board.width, self.board.rows, self.pieces)}

    @property
    def board(self) -> Board:
        width = self.width or len(self.rows.rows[0])
        return Board(width, self.height).with_cells(self.rows.cells)

    @model_validator(mode="after")
    def _legal_gameboard(self) -> Self:
        rows = self.rows.rows
        if not rows and not self.width:
            raise Invalid("give `rows`, or `width` for an empty board")
        for n, (row, line) in enumerate(self.rows.rows_of_a_board(self.width)):
            if all(row):
                raise Invalid("a gameboard cannot have a full row: it would have been cleared", "rows", line)
            if not any(row) and any(any(above) for above in rows[n + 1 :]):
                raise Invalid("a gameboard cannot have an empty row under a filled cell", "rows", line)
        if len(rows) > self.height:
            raise Invalid(f"{len(rows)} rows are drawn, but the height is {self.height}; raise `height`", "rows")
        _no_losses(self.objective, self.loss)
        return self
