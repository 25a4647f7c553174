"""What every spec may say, whatever its kind."""

from collections.abc import Hashable
from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, WithJsonSchema, field_validator, model_validator

from ..rules.rotation import Rotation
from .values.drawings import Drawing
from .values.fields import (
    Invalid,
    Model,
    Name,
    Prose,
    RotationModel,
    RotationModels,
    Title,
    Words,
    between,
    one_of,
    suggestion,
    word,
)

# A false statement; a proof that falls short; a slip of the pen; a dead bucket that the paper does not rule out.
ERRATUM_KINDS = ("argument", "gap", "misprint", "unfillable")

_HEADLINE = "yes or no"  # stands for the result that `expect: yes` is about, until the kind is known
# `expect: WORD`, as the results that it stands for.
_SHORTHAND: dict[str, dict[str, str]] = {
    "fillable": {"fillable": "true"},
    "unfillable": {"fillable": "false"},
    "sound": {"sound": "true"},
    "unsound": {"sound": "false"},
    "complete": {"complete": "true"},
    "incomplete": {"complete": "false"},
    "holds": {"verdict": "holds"},
    "fails": {"verdict": "fails"},
    "undecided": {"verdict": "undecided"},
}


def _expectation(value: Any) -> Any:
    if isinstance(value, dict):
        return value
    if str(value).isdecimal():
        return {"optimum": value}
    said = word(value)
    if said in ("yes", "no", "true", "false"):
        return {_HEADLINE: value}
    if said not in _SHORTHAND:
        advice = suggestion(said, ["yes", "no", *_SHORTHAND])
        raise Invalid(f"expected a mapping of results, or one word; {advice}")
    return _SHORTHAND[said]


class Erratum(Model):
    """A known disagreement between the paper and the engine."""

    at: Title
    kind: Annotated[str, one_of("a kind of erratum", ERRATUM_KINDS), WithJsonSchema({"enum": list(ERRATUM_KINDS)})]
    means: Prose = ""
    """What it means for the theorem."""


class Spec(Model):
    results: ClassVar[tuple[str, ...]] = ()  # the keys of the figure's results that `expect` may name
    draws: ClassVar[bool] = True  # whether it has a figure of its own
    has_an_answer: ClassVar[bool] = True  # If not, the whole figure gives nothing away.
    question_parts: ClassVar[tuple[str, ...]] = ()  # the parts of its figure that give no answer away
    question_keys: ClassVar[tuple[str, ...]] = ("kind", "format", "name", "label", "title", "caption", "rotation")
    effort: ClassVar[int] = 0  # Kinds with more start first in a parallel build.

    kind: str
    format: Annotated[int, between(1, 1)] = 1
    """The version of the spec format."""
    name: Name = ""
    """The name in URLs. By default, the file's."""
    label: Title = ""
    """A short tag before the title, such as "Figure 3"."""
    title: Title = ""
    caption: Prose = ""
    """Markdown, without raw HTML or images."""
    draft: bool = False
    """Whether `build` leaves it out. `serve` still shows it."""
    rotation: RotationModel = Rotation.INSTANTANEOUS
    expect: Annotated[
        dict[str, Any],
        BeforeValidator(_expectation),
        WithJsonSchema({"type": ["object", "string", "boolean", "integer"]}),
    ] = {}  # noqa: RUF012
    """Results that the engine should find. A contradiction gives exit status 1."""
    show: Words = ()
    """The parts of the figure to draw, in order. By default, all."""
    statements: tuple[Title, ...] = ()
    """The figures and statements of the paper that this spec covers."""
    paper_panels: dict[str, Words] = {}  # noqa: RUF012
    """For a panel of this figure, the panels of the paper that it reproduces."""
    errata: tuple[Erratum, ...] = ()

    @field_validator("expect")
    @classmethod
    def _headline(cls, expect: dict[str, Any]) -> dict[str, Any]:
        if _HEADLINE not in expect:
            return expect
        only_result = cls.results if len(cls.results) == 1 else ()
        for key in ("answer", "fillable", "reasonable", "legal", *only_result):
            if key in cls.results:
                return {key: expect[_HEADLINE]}
        known = ", ".join(("verdict", *cls.results))
        raise Invalid(f"yes or no is ambiguous here; name a result, from {known}")

    @model_validator(mode="after")
    def _known_results(self) -> Self:
        known = ("verdict", *self.results)
        for key in self.expect:
            if key not in known:
                raise Invalid(f"a {self.kind} spec has no result `{key}`; {suggestion(key, known)}", "expect", key)
        return self

    @property
    def problems(self) -> set[Hashable]:
        """The engine's objects that the spec asks about. Two specs pose the same problem if they share one.

        A kind with no such object is known by the values of its keys.
        """
        own_keys = [key for key in type(self).model_fields if key not in Spec.model_fields and key != "budget"]
        values = [getattr(self, key) for key in own_keys]
        return {repr((self.kind, [value.cells if isinstance(value, Drawing) else value for value in values]))}

    def shows(self, part: str) -> bool:
        return not self.show or part in map(str.lower, self.show)

    @property
    def named_rotation(self) -> Rotation | None:
        return self.rotation if "rotation" in self.model_fields_set else None


class AcrossModels(Spec):
    """A spec whose check can run under several rotation models."""

    models: RotationModels = ()
    """Further rotation models to check, besides `rotation`."""

    @property
    def rotations(self) -> tuple[Rotation, ...]:
        return tuple(dict.fromkeys((self.rotation, *self.models)))
