"""Specs about sets of pieces: a search for a game of some of them, and the atlas of them all."""

from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, model_validator

from ...proof.gadgets.gadget import in_order
from ...reduction.construction import reduce
from ...reduction.partition import solve
from ...rules.rotation import Rotation
from ..values.fields import AgilityLimit, Invalid, Model, Pieces, Title, between, one_of
from ..values.numbers import Numbers
from .games import FromNumbers, check_size

if TYPE_CHECKING:
    from ...proof.discovery.finding import Bounds

RULES = ("paper", "hard-drop")


class SearchSpec(FromNumbers):
    """A search for a gadget, and the game that it makes of the numbers, with no other pieces than these."""

    effort = 5
    results = ("found", "cases", "answer", "key", "piece_set", "moves")

    numbers: Numbers = (3, 3, 4, 3, 3, 4)
    pieces: Pieces
    """The kinds of piece that may be used."""
    width: Annotated[int, between(2, 8)] = 3
    """The most columns of a bucket."""
    period: Annotated[int, between(1, 12)] = 1
    """The most rows after which its walls repeat. 1 is a plain shaft."""
    agility: AgilityLimit = None
    """`hard-drop` asks for straight drops."""

    @model_validator(mode="after")
    def _known_hands(self) -> Self:
        if isinstance(self.agility, int):
            raise Invalid("the search knows only `hard-drop` and `unlimited`", "agility")
        return self

    def bounds(self, whole_game: bool) -> "Bounds":
        """The limits of this search. They ask for all four rotation models, unless the spec names one."""
        from ...proof.discovery.finding import Bounds  # Every command loads this module, and few search.

        models = (self.rotation,) if self.named_rotation else tuple(Rotation)
        return Bounds(in_order(self.pieces), self.width, self.period, bool(self.agility), whole_game, models)


class Known(Model):
    """Sets of pieces that others have shown to be hard. So is every set that contains one."""

    sets: Annotated[tuple[Pieces, ...], Field(min_length=1)]
    rules: Annotated[str, one_of("a set of rules", RULES)]
    source: Title


class AtlasSpec(FromNumbers):
    """All 127 sets of pieces, each as certified here, known from the literature, or open."""

    effort = 8
    results = ("certified", "certified_without_i", "open", "hard_drops")

    numbers: Numbers = (3, 3, 4, 3, 3, 4)
    """A yes-instance, for the games."""
    literature: tuple[Known, ...] = ()

    @model_validator(mode="after")
    def _small_yes(self) -> Self:
        check_size(reduce(self.prepared), "numbers", 1000)
        if solve(self.instance).answer != "yes":
            raise Invalid("each game is played to its end, so give a yes-instance such as 3 3 4 3 3 4", "numbers")
        return self
