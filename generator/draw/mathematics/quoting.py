"""Computed values in a formula, which name them in double braces: `{{game.rows}}`, or on a slide `{{T}}`."""

import re
from collections.abc import Callable

# A chapter's results have a dot or a colon, which tells them from LaTeX's own double braces.
RESULT = re.compile(r"\{\{ *(errata: *\w+|(?=[\w-]*[a-zA-Z])[\w-]++(?:\.[\w-]++)+) *\}\}")
FACT = re.compile(r"\{\{ *(numbers|s|T|answer|first|key|rows|columns|pieces) *\}\}")
_NUMBERS = re.compile(r"[-\d,;./ ]+")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d)")


def protected(latex: str) -> str:
    r"""Wraps each `{{name}}` in a third pair of braces, since a macro strips one pair, as in `\size{{game.rows}}`."""
    return FACT.sub(r"{\g<0>}", RESULT.sub(r"{\g<0>}", latex))


def _as_latex(words: str) -> str:
    if _NUMBERS.fullmatch(words):
        return "{" + _THOUSANDS.sub("{,}", words) + "}"
    return r"{\text{" + re.sub(r"[{}$%]", r"\\\g<0>", words.replace("\\", "")) + "}}"


def filled(latex: str, quotation: re.Pattern[str], value: Callable[[str], str]) -> str:
    """The formula with `value(name)` in place of each `{{name}}`. Numbers stay mathematics, and words become text."""
    return quotation.sub(lambda match: _as_latex(value(match[1])), latex)
