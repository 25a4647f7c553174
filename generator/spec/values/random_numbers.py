"""`random:` in an instance, which stands for numbers that are drawn by lot."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import AliasChoices, Field, WithJsonSchema, model_validator

from ...reduction import drawing_lots
from .. import limits
from .fields import Invalid, Model, between, one_of

_USUAL_TARGET = 60  # Under about 40, few no-instances are hard to see.
_PIECES_FOR_A_UNIT = 3  # of a number, with the shortest filler of any bundled gadget
Answer = Annotated[str, one_of("an answer", ("yes", "no")), WithJsonSchema({"enum": ["yes", "no", True, False]})]


class RandomSpec(Model):
    """What to draw. `--seed` picks the draw."""

    s: Annotated[int, between(1, 100)] = 2
    """How many triples."""
    t: Annotated[int, between(3, limits.REPLAYED_PIECES), Field(validation_alias=AliasChoices("T", "t"))] = (
        _USUAL_TARGET
    )
    """What each triple should sum to."""
    answer: Answer = ""
    """By default it is drawn too."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if not drawing_lots.allowed(self.t):
            raise Invalid(f"no three whole numbers between T/4 and T/2 sum to {self.t}; choose another T", "t")
        if self.s == 1 and self.answer == "no":
            raise Invalid("three numbers that sum to T are always a yes-instance; raise s", "s")
        if _PIECES_FOR_A_UNIT * self.s * self.t > limits.REPLAYED_PIECES:
            raise Invalid(f"the game would be past the piece count limit of {limits.REPLAYED_PIECES:,}", "t")
        return self

    def numbers(self, seed: str) -> tuple[int, ...]:
        """The numbers that this seed draws. Raises Invalid if no try has the wanted answer."""
        lots = drawing_lots.Lots(seed)
        answers = [self.answer] if self.answer else [("yes", "no")[lots.between(0, 1)], "yes"]
        for answer in answers:
            instance = drawing_lots.draw(self.s, self.t, answer, lots)
            if instance:
                return instance.numbers
        tried = f"{drawing_lots.tries(self.s):,} tries with s = {self.s} and T = {self.t}"
        raise Invalid(f"the solver found no {answers[0]}-instance in {tried}; raise T, or lower s")

    def further_numbers(self, seed: str) -> Iterator[tuple[int, ...]]:
        """Yields the numbers of ever more instances of this sort, all different, until there are no more."""
        lots = drawing_lots.Lots(seed)
        answers = [self.answer] if self.answer else ["yes", "no"]
        draws = [drawing_lots.different_draws(self.s, self.t, answer, lots) for answer in answers]
        while draws:
            chosen = draws[lots.between(0, len(draws) - 1)]
            numbers = next(chosen, None)
            if numbers:
                yield numbers
            else:
                draws.remove(chosen)


class _Request(Model):
    """Validates `random` apart from the instance's other keys, which cannot be checked until it has numbers."""

    random: RandomSpec = RandomSpec.model_construct()


def with_numbers_drawn(data: dict[str, Any], seed: str) -> dict[str, Any]:
    """An instance's keys with `numbers` in the place of `random`. Raises ValidationError or Invalid."""
    if data.get("numbers") is not None:
        raise Invalid("give `numbers` or `random`, and not both")
    numbers = _Request.model_validate({"random": data["random"]}).random.numbers(seed)
    others = {key: value for key, value in data.items() if key != "random"}
    return others | {"numbers": " ".join(map(str, numbers))}
