"""The spec of a valve, and the valves that come with tetrisproof."""

from collections.abc import Hashable
from functools import cache
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from ... import verify_valve
from ...resources import valve_files
from ...rules.moves import Agility
from ...rules.pieces import MIRROR, Piece
from ...rules.rotation import Rotation
from ..base import Spec
from ..files.document import Where, documents
from ..values.drawings import Drawing, Rows
from ..values.fields import Budget, Invalid, Model, OnePiece, between, one_of

Column = Annotated[int, between(1, verify_valve.MOST_BESIDE + 1)]


def _drawn(drawing: Drawing) -> list[str]:
    return ["".join("#" if filled else "." for filled in row) for row in reversed(drawing.rows)]


class FootSpec(Model):
    channel: Column
    rows: Rows


class ValveSpec(Spec):
    """A design for the necks of bottles, and whether it makes Tetris hard with its two kinds of piece."""

    effort = 1
    results = ("sound", "condition", "states", "gate", "load")
    question_parts = ("design",)
    question_keys = (*Spec.question_keys, "gate", "load", "rules", "channel", "layers", "foot", "pilots", "tail")

    gate: OnePiece
    """The kind of piece that plugs a bottle."""
    load: OnePiece
    """The kind that stands for the numbers. Any but the T."""
    rules: Annotated[str, one_of("a set of rules", ("paper", "hard-drop", "both"))] = "paper"
    """With `both`, a cheat may slide, but the honest player only drops."""
    channel: Column
    """The first column of the channel in each layer, from 1."""
    layers: Annotated[tuple[Rows, ...], Field(min_length=1, max_length=2)]
    """One shape of layer, or two that alternate with the first lowest. Each is drawn top row first."""
    foot: FootSpec | None = None
    """What lies between the neck and the body, if the load is a snake."""
    pilots: bool = True
    tail: bool = True
    """Whether the neck ends with a layer for an added number 0."""
    budget: Budget = verify_valve.MOST_STATES
    """States to search before the verdict is undecided."""

    @property
    def design(self) -> dict[str, Any]:
        """The valve as the checker reads it."""
        design = {key: getattr(self, key) for key in ("gate", "load", "rules", "channel", "pilots", "tail")}
        design["layers"] = list(map(_drawn, self.layers))
        if self.foot:
            design["foot"] = {"channel": self.foot.channel, "rows": _drawn(self.foot.rows)}
        return design

    @property
    def problems(self) -> set[Hashable]:
        return {verify_valve.parsed(self.design)}

    @property
    def size(self) -> tuple[bool, int]:
        """Sorts valves by how much their proofs need: pilots, and then open cells."""
        drawings = (*self.layers, *([self.foot.rows] if self.foot else []))
        return self.pilots, sum(row.count(False) for drawing in drawings for row in drawing.rows)

    @property
    def honest_agility(self) -> Agility:
        return None if self.rules == "paper" else "hard-drop"

    @model_validator(mode="after")
    def _well_formed(self) -> Self:
        if self.rotation is not Rotation.INSTANTANEOUS:
            raise Invalid("valves are checked under instantaneous rotation only", "rotation")
        drawn: dict[Where, tuple[Drawing, int]] = {
            ("layers", n): (rows, self.channel) for n, rows in enumerate(self.layers)
        }
        if self.foot:
            drawn["foot", "rows"] = (self.foot.rows, self.foot.channel)
        where: Where = ()
        try:
            for where in drawn:
                rows, channel = drawn[where]
                verify_valve.parsed_rows(_drawn(rows), channel, self.load)
            where = ("foot",) if self.foot and self.load not in verify_valve.STEP else ("load",)
            verify_valve.parsed(self.design)
        except verify_valve.Refused as refusal:
            raise Invalid(str(refusal), *where) from None
        return self


class Fitted(NamedTuple):
    """A valve, or its mirror image."""

    spec: ValveSpec
    is_mirrored: bool

    def serves(self, rules: str) -> bool:
        return self.spec.rules in (rules, "both")

    @property
    def pieces(self) -> frozenset[Piece]:
        return frozenset(MIRROR[piece] if self.is_mirrored else piece for piece in (self.spec.gate, self.spec.load))


@cache  # `valve_for` needs them for each set of pieces.
def bundled_valves() -> tuple[Fitted, ...]:
    """The simplest first, each followed by its mirror image if that has other pieces."""
    texts = {path.stem: path.read_text("utf-8") for path in valve_files()}
    specs = [ValveSpec.model_validate(documents("", text)[0].data() | {"name": name}) for name, text in texts.items()]
    valves = []
    for spec in sorted(specs, key=lambda spec: spec.size):
        own, mirrored = Fitted(spec, False), Fitted(spec, True)
        valves += [own] if own.pieces == mirrored.pieces else [own, mirrored]
    return tuple(valves)


def valve_for(allowed: frozenset[Piece], rules: str) -> Fitted | None:
    """The simplest bundled valve of the allowed pieces that serves under the `paper`'s rules, or for `hard-drop`."""
    return next((valve for valve in bundled_valves() if valve.serves(rules) and valve.pieces <= allowed), None)


def rules_for_valves(rotation: Rotation) -> tuple[str, ...]:
    """The rules for which the checker's verdict holds under a rotation model.

    It knows instantaneous rotation. With hard drops the model does not matter, unless a kick can lower a piece.
    """
    if rotation is Rotation.INSTANTANEOUS:
        return ("paper", "hard-drop")
    return () if rotation.kicks else ("hard-drop",)
