"""A formula as MathML Core, which is all of MathML that browsers implement."""

import re
from functools import cache
from importlib.util import find_spec
from typing import Any
from xml.etree.ElementTree import Element, ParseError, SubElement, fromstring, tostring

from .latex import MISSING, MOST_DEPTH, TOO_DEEP, BadMathematics
from .macros import Macros
from .rewriting import rewritten

MOST_COMMANDS = 600  # math-core recurses once for each, and a few thousand crash the process
# Users' text stays text, so no link, id or other style gets through.
_ELEMENTS = {
    *("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mpadded", "mphantom", "mstyle"),
    *("msub", "msup", "msubsup", "munder", "mover", "munderover", "mmultiscripts", "mprescripts"),
    *("mtable", "mtr", "mtd", "span", "b", "i", "em", "code"),
}
_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "linethickness", "accent", "accentunder", "class"),
    *("stretchy", "symmetric", "form", "fence", "largeop", "movablelimits", "lspace", "rspace", "minsize", "maxsize"),
    *("width", "height", "depth", "voffset", "columnspan", "style"),
}
_STYLE = re.compile(
    r"(?: ?(?:color|font-[a-z-]+|text-[a-z-]+|justify-items|width|(?:padding|margin|border)[a-z-]*):[\w #%.-]+;?)*"
)
_UNKNOWN = re.compile(r'Unknown (?:command|environment) "(.*)"')
# At small sizes Chromium sets the macron of `\bar` on its letter, where it cannot be seen.
_BARS = ("\N{COMBINING LOW LINE}", "\N{MACRON}")


@cache  # Making a converter takes as long as converting dozens of formulas.
def _converter() -> Any:
    if not find_spec("math_core"):  # It has no wheel for the browser.
        raise BadMathematics("the workbench sets no LaTeX, though a built site does")
    from math_core import LatexToMathML

    return LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)


def _cause(message: str) -> str:
    _, _, cause = message.partition(": ")
    if cause.startswith(("Expected argument", 'Expected closing token "}"')):
        return MISSING
    return cause[:1].lower() + cause[1:].rstrip(".").replace('"', "`")


def _by_math_core(latex: str, display: bool) -> Element:
    converter = _converter()
    from math_core import LatexError

    try:
        text = converter.convert_with_local_state(latex, displaystyle=display)
    except LatexError as error:
        unknown = _UNKNOWN.search(str(error))
        raise BadMathematics(f"`{unknown[1]}` is not known" if unknown else _cause(str(error))) from None
    try:
        return fromstring(text.replace("&ApplyFunction;", "\N{FUNCTION APPLICATION}"))
    except ParseError:
        raise BadMathematics("it holds a character that is not text") from None


def _draw_lines_by_style(element: Element) -> None:
    """Replaces an <menclose>, overline or underline with an <mrow> whose class site.css draws.

    Chromium has no <menclose>, and stretches a bar only in some fonts.
    """
    if element.tag == "menclose":
        element[:] = [child for child in element if not child.get("class", "").startswith("menclose")]
        classes = element.get("notation", "")
    elif element.tag in ("mover", "munder") and element[1].text in _BARS:
        del element[1]
        classes = "overline" if element.tag == "mover" else "underline"
    else:
        return
    element.tag = "mrow"
    element.attrib = {"class": classes}


def _mend_vector(element: Element) -> None:
    """Gives a vector an ordinary arrow, because Chromium sets a combining arrow beside its letter."""
    if element.tag == "mover" and element[1].text == "\N{COMBINING RIGHT ARROW ABOVE}":
        element[1].text = "→"
        element[1].set("class", "vector")


def _make_safe(element: Element, depth: int) -> None:
    if depth > 3 * MOST_DEPTH:
        raise BadMathematics(TOO_DEEP)
    _draw_lines_by_style(element)
    _mend_vector(element)
    if element.tag not in _ELEMENTS:
        raise BadMathematics(f"it needs `<{element.tag}>`, which a formula may not have")
    element.attrib = {key: value for key, value in element.attrib.items() if key in _ATTRIBUTES}
    if not _STYLE.fullmatch(element.get("style", "")):
        del element.attrib["style"]
    for child in element:
        _make_safe(child, depth + 1)


def _converted(latex: str, display: bool) -> Element:
    if latex.count("\\") > MOST_COMMANDS:
        raise BadMathematics(f"it is past the limit of {MOST_COMMANDS} commands")
    root = _by_math_core(latex, display)
    _make_safe(root, depth=1)
    return root


def _add_tags(root: Element, tags: list[str]) -> None:
    """Puts each row's equation number in a cell at the margin, with an empty cell opposite to centre the formula."""
    if len(tags) > 1:
        table = next(root.iter("mtable"))
    else:
        table = Element("mtable", displaystyle="true")
        SubElement(SubElement(table, "mtr"), "mtd").extend(root)
        root[:] = [table]
    table.set("class", "tagged")
    columns = max(map(len, table))
    for row, tag in zip(table, tags, strict=False):
        row.extend(Element("mtd") for _ in range(columns - len(row)))
        row.insert(0, Element("mtd", {"class": "margin"}))
        SubElement(row, "mtd", {"class": "margin"}).extend(_converted(tag, display=False))


def tree(latex: str, display: bool) -> Element:
    """The formula as a `<math>` element. Raises BadMathematics if it cannot be set."""
    formula, tags = rewritten(Macros().expanded(latex))
    root = _converted(formula, display)
    if any(tags):
        _add_tags(root, tags)
    return root


def mathml(latex: str, display: bool = False) -> str:
    """Converts a LaTeX formula to a string of MathML. Raises BadMathematics if it cannot be typeset."""
    return tostring(tree(latex, display), encoding="unicode", short_empty_elements=False)
