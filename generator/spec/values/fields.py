"""The value types of specs, each read the ways that people write it."""

import re
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from fractions import Fraction
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    WithJsonSchema,
    model_validator,
)

from ...rules.moves import Agility, Loss
from ...rules.objectives import Objective
from ...rules.pieces import Cells, Piece, piece_named
from ...rules.rotation import Rotation
from .. import limits
from ..files.source import slug

T = TypeVar("T")
_MOST_LISTED = 40  # options in one message
DECODE_FUMEN = "open it in a fumen viewer, and write the field under `rows` and the queue under `pieces`"


class Invalid(ValueError):
    """A bad value in a spec. `where` is the path of keys and indices to it from the field or model being validated."""

    def __init__(self, cause: str, *where: str | int) -> None:
        super().__init__(cause)
        self.where = where


class Model(BaseModel):
    # Building schemas on first use keeps start-up short.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_empty(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}


def brief(value: Any) -> str:
    """A short description of a value for an error message: quoted and cut short, or else what sort of thing it is."""
    if value is None:
        return "nothing"
    if not isinstance(value, str | int):
        return "a list or mapping"
    quoted = f"`{value}`"
    if len(quoted) > 42:
        return quoted[:40] + "…`"
    return quoted


def suggestion(word: str, options: Iterable[str]) -> str:
    options = list(options)
    close = get_close_matches(word.lower()[:50], options, n=1)
    if close:
        return f"did you mean `{close[0]}`?"
    if not options:
        return "there are none to choose from"
    if len(options) <= _MOST_LISTED:
        return f"choose from {', '.join(options)}"
    return nearest(word, options)


def nearest(word: str, options: Iterable[str]) -> str:
    """Advice that names up to three options most like a mistyped word, for when there are too many to list."""
    by_lower_case = {option.lower(): option for option in options}
    close = get_close_matches(word.lower()[:50], by_lower_case, n=3, cutoff=0.6)
    if close:
        return f"did you mean {' or '.join(f'`{by_lower_case[name]}`' for name in close)}?"
    far = get_close_matches(word.lower()[:50], by_lower_case, n=3, cutoff=0)
    return f"the nearest are {', '.join(f'`{by_lower_case[name]}`' for name in far)}"


def word(value: Any) -> str:
    return re.sub(r"[\s_]+", "-", str(value).strip().lower())


def choice(what: str, options: Iterable[T]) -> Callable[[Any], T]:
    by_word = {word(option): option for option in options}

    def parse(value: Any) -> T:
        said = word(value)
        if said not in by_word:
            advice = suggestion(said, map(str, by_word.values()))
            raise Invalid(f"{brief(value)} is not {what}; {advice}")
        return by_word[said]

    return parse


def integer(value: Any, low: int, high: int, *where: str | int) -> int:
    text = str(value).strip()
    if not re.fullmatch(r"[+-]?[0-9]+(_[0-9]{3})*(\.0{1,2})?", text):
        raise Invalid(f"expected a whole number in plain digits, not {brief(value)}", *where)
    digits, _, _ = text.partition(".")
    if len(text) > 60 or int(digits) > high:  # The length comes first, as `int` refuses very long text.
        raise Invalid(f"{brief(value)} is past the limit of {high:,}", *where)
    number = int(digits)
    if number < low:
        wanted = "positive" if low == 1 else f"at least {low}"
        raise Invalid(f"must be {wanted}, not {number}", *where)
    return number


def between(low: int, high: int) -> Any:
    return BeforeValidator(lambda value: integer(value, low, high))


def items(value: Any) -> list[tuple[int, str]]:
    """The words of a list or of text, each with the index of the entry or line it is in."""
    if isinstance(value, dict):
        raise Invalid("expected a list, or text separated by spaces or commas")
    entries = value if isinstance(value, list | tuple) else str(value).split("\n")
    found = []
    for n, entry in enumerate(entries):
        if entry is None or isinstance(entry, list | dict):
            raise Invalid(f"expected a single value here, not {brief(entry)}", n)
        words = re.split(r"[\s,;]+", str(entry))
        found += [(n, item) for item in words if item]
    return found


def _words(value: Any) -> tuple[str, ...]:
    return tuple(item for _, item in items(value))


def refuse_fumen(text: str, *where: str | int) -> None:
    if re.search(r"\b[vmdVMD]1[01][05]@", text):
        raise Invalid(f"this is a fumen string, which is not read; {DECODE_FUMEN}", *where)


def _piece(value: Any, *where: int) -> Piece:
    piece = piece_named(str(value).strip())
    if piece:
        return piece
    raise Invalid(f"{brief(value)} is not a piece; the pieces are Sq LG RG LS RS I T, or O J L Z S", *where)


def _run_together(item: str, todays: bool, n: int) -> list[str]:
    """Splits a word such as TIO into the names of pieces. Raises Invalid at entry `n` if it is ambiguous.

    `todays` says that the list has a name that the paper does not use.
    """
    letters = item.upper()
    may_be_two_pieces = todays and letters == "LS"
    if piece_named(item) and not may_be_two_pieces:
        return [item]
    papers_names = re.findall("SQ|[LR][GS]|[IT]", letters)
    reads_as_papers = "".join(papers_names) == letters
    reads_as_todays = re.fullmatch("[IOTJLSZ]+", letters)
    readings_differ = reads_as_papers and reads_as_todays and "LS" in papers_names
    if readings_differ and (not todays or len(item) == 2):
        cause = f"LS in {brief(item)} could be one piece, today's Z, or L and then S; put spaces between pieces"
        raise Invalid(cause, n)
    if reads_as_todays:
        return list(item)
    if reads_as_papers:
        return papers_names
    return [item]


def _runs_todays_names_together(item: str) -> bool:
    """Whether the word is no single piece, and has a letter that none of the paper's names accounts for."""
    if piece_named(item):
        return False
    return bool(re.search("[OJZ]|L(?![GS])|(?<![LR])S(?!Q)", item.upper()))


def _pieces(value: Any) -> tuple[Piece, ...]:
    words = items(value)
    if not words:
        raise Invalid("give at least one piece")
    refuse_fumen(" ".join(item for _, item in words))
    todays = any(_runs_todays_names_together(item) for _, item in words)
    found = []
    for n, item in words:
        found += [(n, name) for name in _run_together(item, todays, n)]
    if len(found) > limits.GAME_PIECES:
        raise Invalid(f"{len(found):,} pieces are past the limit of {limits.GAME_PIECES}")
    return tuple(_piece(item, n) for n, item in found)


def cells_in_order(value: Any) -> Cells:
    if not isinstance(value, list) or not all(isinstance(cell, list) and len(cell) == 2 for cell in value):
        raise Invalid("expected a list of [row, column] pairs")
    cells = []
    for n, (row, column) in enumerate(value):
        cells.append((integer(row, -9, 999, n), integer(column, -9, 999, n)))
    return tuple(cells)


def _cells(value: Any) -> Cells:
    return tuple(sorted(cells_in_order(value)))


def _agility(value: Any) -> Agility:
    said = word(value)
    if said == "unlimited":
        return None
    if said in ("hard-drop", "hard-drops"):
        return "hard-drop"
    if not str(value).strip().isdecimal():
        raise Invalid(f"expected a number of moves, `hard-drop` or `unlimited`, not {brief(value)}")
    return integer(value, 1, 20)


def _epsilon(value: Any) -> Fraction:
    text = str(value).replace(" ", "")
    if not re.fullmatch(r"-?([0-9]{0,9}\.?[0-9]{1,20}([eE]-?[0-9])?|[0-9]{1,9}/[1-9][0-9]{0,9})", text):
        raise Invalid(f"expected a number such as 0.25 or 1/4, not {brief(value)}")
    epsilon = Fraction(text)
    if not 0 < epsilon < 1:
        raise Invalid(f"epsilon must lie strictly between 0 and 1, such as 0.25, not {text}")
    if epsilon < Fraction(1, 100) or epsilon.denominator > 1000:
        raise Invalid("epsilon is past the limit of exact arithmetic: use at least 0.01, with three decimals at most")
    return epsilon


def _short(limit: int) -> Any:
    def check(text: str) -> str:
        if len(text) > limit:
            raise Invalid(f"{len(text):,} characters are past the limit of {limit:,}")
        return text.strip()

    return AfterValidator(check)


def _name(text: str) -> str:
    if re.search(r"[/\\]|\.\.", text):
        raise Invalid("a name is not a path; use letters, digits and hyphens")
    return text


def distinct(*reserved: str) -> Any:
    """A validator that refuses a list with a repeated or `reserved` name, since names become files and anchors."""

    def check(entries: Any) -> Any:
        taken = set(reserved)
        for n, entry in enumerate(entries):
            name = slug(entry.name)
            if name in taken:
                raise Invalid(f"the name `{name}` is already taken", n, "name")
            taken.add(name)
        return entries

    return AfterValidator(check)


def one_of(what: str, options: Iterable[Any]) -> Any:
    return BeforeValidator(choice(what, options))


def _all_of(what: str, options: Iterable[Any]) -> Any:
    parse = choice(what, options)

    def parse_all(value: Any) -> tuple[Any, ...]:
        words = _words(value) or ("",)  # An empty list is refused as an empty word is, with the choices.
        chosen = [parse(item) for item in words]
        return tuple(dict.fromkeys(chosen))

    return BeforeValidator(parse_all)


_WORDS = WithJsonSchema({"type": ["array", "string"], "items": {"type": "string"}})

Title = Annotated[str, _short(limits.TEXT // 50)]
Name = Annotated[Title, AfterValidator(_name)]
Prose = Annotated[str, _short(limits.TEXT)]
Words = Annotated[tuple[str, ...], BeforeValidator(_words), _WORDS]
OnePiece = Annotated[Piece, PlainValidator(_piece), WithJsonSchema({"type": "string"})]
Pieces = Annotated[tuple[Piece, ...], PlainValidator(_pieces), _WORDS]
CellList = Annotated[Cells, PlainValidator(_cells), WithJsonSchema({"type": "array", "items": {"type": "array"}})]
AgilityLimit = Annotated[Agility, PlainValidator(_agility), WithJsonSchema({"type": ["integer", "string"]})]
Epsilon = Annotated[Fraction, PlainValidator(_epsilon), WithJsonSchema({"type": ["number", "string"]})]
RotationModel = Annotated[Rotation, one_of("a rotation model", Rotation)]
RotationModels = Annotated[tuple[Rotation, ...], _all_of("a rotation model", Rotation), _WORDS]
AnObjective = Annotated[Objective, one_of("an objective", Objective)]
ALoss = Annotated[Loss, one_of("a definition of a loss", Loss)]
Budget = Annotated[int, between(1, limits.BUDGET)]
