"""Lists of numbers, as they stand in a textbook, a web page or LaTeX."""

import re
import unicodedata
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from .. import limits
from .fields import Invalid, integer, items

THOUSANDS = "a separator here could part numbers or thousands; write the numbers without thousands separators"
_LATEX = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?|[lr](?:angle|brace|brack)|q?quad|text(?:rm)?|mbox|math(?:rm|bf))(?![a-zA-Z])"
    r"|\\[][(){},;:! \\]|[$~&]"
)
_FILLER = re.compile(r"\band\b|[][(){}<>⟨⟩〈〉《》【】「」、]", re.IGNORECASE)
_NAMED = re.compile(r"\A[^=,;]*?:?=")
_FINAL_STOP = re.compile(r"[.。](?=[\s,;]*\Z)")


def has_thousands(text: str) -> bool:
    """Whether a list of numbers seems to use a comma for thousands, as in `900, 1,200`.

    The sign is a comma with no space after it, in a spaced list, between two numbers of unlike size.
    """
    if not _has_spaced_numbers(text):
        return False
    for pair in re.findall(r"(?=(?<!\d)(\d{1,3}),(\d{3})(?!\d))", text):
        low, high = sorted(map(int, pair))
        if 2 * low <= high:
            return True
    return False


def _has_spaced_numbers(text: str) -> bool:
    return bool(re.search(r"\d,?\s+\d", text))


def _line_ends(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _plain(text: str) -> str:
    """Strips LaTeX, brackets and a leading `A =` from a list, leaving its numbers and separators on their lines."""
    if re.search(r"\d(\\,|[\u2009\u202f])\d{3}(?!\d)", text):
        raise Invalid(THOUSANDS)
    # Full-width forms only: a superscript must not become a digit.
    text = re.sub("[\uff01-\uff5e\u3000]", lambda match: unicodedata.normalize("NFKC", match[0]), text)
    text = re.sub(r"(?<=\d)\{,\}(?=\d{3})", "", text)  # LaTeX's thousands separator, which is never a list's comma
    text = _NAMED.sub(_line_ends, text)
    if "=" in text:
        raise Invalid("give one list, and leave out other equations: T follows from the numbers")
    text = _LATEX.sub(" ", text)
    text = _FILLER.sub(" ", text)
    return _FINAL_STOP.sub("", text)


def _is_one_number(first: str, second: str, first_value: int, second_value: int) -> bool:
    """Whether two neighbours look like the halves of a number such as 1,050."""
    alike = first_value < 2 * second_value and second_value < 2 * first_value
    return len(first) < 3 and not alike and bool(re.fullmatch(r"0\d\d", second))


def _numbers(value: Any, least: int) -> tuple[int, ...]:
    if isinstance(value, str):
        value = _plain(value)
        if re.search(r"\d,\d{3}\b", value) and _has_spaced_numbers(value):
            raise Invalid(THOUSANDS)
    elif isinstance(value, list):
        value = [_plain(entry) if isinstance(entry, str) else entry for entry in value]
    found = items(value)
    if len(found) > limits.NUMBERS:
        raise Invalid(f"{len(found):,} numbers are past the limit of {limits.NUMBERS:,}")
    numbers = tuple(integer(item, least, limits.NUMBER, n) for n, item in found)
    for k in range(1, len(found)):
        _, previous = found[k - 1]
        n, item = found[k]
        if _is_one_number(previous, item, numbers[k - 1], numbers[k]):
            raise Invalid(THOUSANDS, n)
    return numbers


_SCHEMA = WithJsonSchema({"type": ["array", "string", "integer"], "items": {"type": ["integer", "string"]}})
Numbers = Annotated[tuple[int, ...], PlainValidator(lambda value: _numbers(value, 0)), _SCHEMA]
Indices = Annotated[tuple[int, ...], PlainValidator(lambda value: _numbers(value, 1)), _SCHEMA]
