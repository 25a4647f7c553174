"""latex2mathml, for what math-core cannot do: run in the workbench, name rare symbols, and say what once built."""

import html
import re
import unicodedata
from itertools import pairwise
from xml.etree.ElementTree import Element

from .latex import MISSING, BadMathematics

_CHILDREN = {"mfrac": 2, "msub": 2, "msup": 2, "mroot": 2, "msubsup": 3}
_ONLY_IN_A_BUILD = "the workbench cannot set it, though a built site may"
# It sets these wrongly, or in a way that browsers do not draw.
_UNSOUND = re.compile(
    r"\\(?:begin|[bx]?cancel|boxed|fbox|[a-z]*color|(?:over|under)brace|text(?:bf|it|sf|tt)|rm|bf|sf|it|cal)(?![a-zA-Z])|(?<!\\)&"
)
_SLASH = "\N{BIG SOLIDUS}"
_BARS = {"mover": "\N{HORIZONTAL BAR}", "munder": "\N{HORIZONTAL BAR}"}
_THIN = "0.1667em"


def symbol(command: str) -> str:
    """The character that the command stands for in unicode-math or a symbol package; empty if none."""
    from latex2mathml.symbols_parser import convert_symbol

    code = convert_symbol(command) if command.startswith("\\") else None
    character = chr(int(code, 16)) if code else ""
    is_accent = character and unicodedata.category(character).startswith("M")
    return "" if is_accent or character.isascii() else character


def _as_released(latex: str, display: bool) -> Element:
    from latex2mathml.converter import convert_to_element

    try:
        root = convert_to_element(latex, display="block" if display else "inline")
    except Exception:  # The library has no common base for its errors.
        raise BadMathematics(MISSING) from None
    for element in root.iter():
        if re.fullmatch(r"\\[a-zA-Z]+", element.text or ""):
            raise BadMathematics(f"`{element.text}` is not known")
        if element.tag in _CHILDREN and len(element) != _CHILDREN[element.tag]:
            raise BadMathematics(MISSING)
        element.text = html.unescape(element.text or "")
    return root


def once_built(latex: str) -> bool:
    """Whether release 0689164 let a chapter have this formula, which must then not stop a build."""
    try:
        _as_released(latex, display=False)
    except BadMathematics:
        return False
    return True


def _in_variant(character: str, variant: str) -> str:
    """MathML Core has no `mathvariant`, so the letter itself must be the bold or the script one."""
    style = variant.upper().replace("BOLD-", "BOLD ")
    letter = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(character, ""))
    for name in (f"MATHEMATICAL {style} {letter}", f"{style} {letter}"):
        try:
            return unicodedata.lookup(name)
        except KeyError:
            continue
    return character


def _mend(element: Element) -> None:
    variant = element.get("mathvariant", "normal")
    if variant != "normal":
        del element.attrib["mathvariant"]
        element.text = "".join(_in_variant(character, variant) for character in element.text or "")
    if element.text == "\N{REVERSE SOLIDUS OPERATOR}":  # Common fonts leave it blank.
        element.text = "\N{SET MINUS}"
    if element.tag == "mo" and element.text == "/":  # Browsers would space it like a plus sign.
        element.attrib |= {"lspace": "0", "rspace": "0"}
    if element.tag in _BARS and element[-1].text == _BARS[element.tag]:
        element[-1].text = "\N{COMBINING LOW LINE}"  # as math-core writes it
    for slash, struck in pairwise(list(element)):
        if "".join(slash.itertext()) == _SLASH:
            leaf = next(each for each in struck.iter() if each.text)
            leaf.text = unicodedata.normalize("NFC", f"{leaf.text}\N{COMBINING LONG SOLIDUS OVERLAY}")
            element.remove(slash)


def _is_function(element: Element) -> bool:
    name = element[0] if element.tag in ("msub", "msup", "msubsup", "munder") else element
    text = name.text or ""
    return name.tag in ("mi", "mo") and len(text) > 1 and text.isascii() and text.isalpha()


def _space_functions(row: Element) -> None:
    """As in `n log n`."""
    children = list(row)
    spaced = children[:1]
    for before, after in pairwise(children):
        neighbours = [each for each in (before, after) if not _is_function(each)]
        if len(neighbours) < 2 and all(each.tag != "mo" for each in neighbours):
            spaced.append(Element("mspace", width=_THIN))
        spaced.append(after)
    row[:] = spaced


def converted(latex: str, display: bool) -> Element:
    """Only formulas that it can be trusted with. Raises BadMathematics."""
    if _UNSOUND.search(latex):
        raise BadMathematics(_ONLY_IN_A_BUILD)
    try:
        root = _as_released(latex or "{}", display)
    except BadMathematics as error:
        raise BadMathematics(f"{error} in the workbench") from None
    root.attrib = {"display": "block"} if display else {}
    for element in list(root.iter()):
        _mend(element)
        if element.tag == "mrow":
            _space_functions(element)
    return root
