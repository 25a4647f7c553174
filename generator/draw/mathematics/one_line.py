"""A formula on one line of ordinary type, for slides and tooltips. Parentheses keep what the layout said."""

import re
import unicodedata
from itertools import groupby
from xml.etree.ElementTree import Element

from ..scene import LOWERED, RAISED, Run
from .delimiters import pieces
from .latex import BadMathematics
from .mathml import tree

_SMALL = {
    RAISED: dict(zip("0123456789+−()ni", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱ", strict=True)),
    LOWERED: dict(zip("0123456789+−()ijksn", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₛₙ", strict=True)),
}
_MARKS = {RAISED: "^", LOWERED: "_"}
_SCRIPTS = {
    **dict.fromkeys(("msub", "munder"), (LOWERED,)),
    **dict.fromkeys(("msup", "mover"), (RAISED,)),
    **dict.fromkeys(("msubsup", "munderover"), (LOWERED, RAISED)),
}
_ACCENTS = {
    **dict.fromkeys("¯‾", "\N{COMBINING MACRON}"),
    **dict.fromkeys("ˆ^\N{COMBINING CIRCUMFLEX ACCENT}", "\N{COMBINING CIRCUMFLEX ACCENT}"),
    **dict.fromkeys("˜~", "\N{COMBINING TILDE}"),
    **dict.fromkeys("→\N{COMBINING RIGHT ARROW ABOVE}", "\N{COMBINING RIGHT ARROW ABOVE}"),
    "˙": "\N{COMBINING DOT ABOVE}",
    "¨": "\N{COMBINING DIAERESIS}",
    "ˇ": "\N{COMBINING CARON}",
}
_ROOTS = {"2": "√", "3": "∛", "4": "∜"}
_LEAVES = ("mi", "mn", "mo", "mtext")
_ROWS = ("math", "mrow", "mstyle", "mtd")
_LARGE = "∑∏∐∫∮⋀⋁⋂⋃⨁⨂⨀⨄⨆"
_NOT_INFIX = f"/|‖¬∀∃∄∞∅∂∇⊤⊥△⋯{_LARGE}"
_BINDS_TIGHTLY = "·⋅×÷∘∗"
_INVISIBLE = dict.fromkeys(map(ord, "\u2061\u2062\u2063\u200b\ufe00\ufe01"))
_STROKES = re.compile("line|strike")  # in the classes that site.css draws
_SPACE = Run(" ")


def _needs_two_lines(what: str) -> BadMathematics:
    return BadMathematics(f"{what} cannot be written on one line")


def _letters(element: Element) -> str:
    """The text of an element, with italic and bold mathematical letters made ordinary, since few fonts have them.

    Script, Fraktur and double-struck letters and bold vectors are kept, because their style carries meaning.
    """
    text = "".join(element.itertext()).translate(_INVISIBLE).replace("\N{NO-BREAK SPACE}", " ")

    def ordinary(character: str) -> str:
        name = unicodedata.name(character, "")
        is_styled = name.startswith("MATHEMATICAL") or name == "PLANCK CONSTANT"
        is_marked = any(word in name for word in ("SCRIPT", "FRAKTUR", "DOUBLE-STRUCK"))
        is_a_vector = "BOLD" in name and "CAPITAL" not in name and len(text) == 1
        return (
            unicodedata.normalize("NFKC", character) if is_styled and not is_marked and not is_a_vector else character
        )

    return "".join(map(ordinary, text))


def _is_a_variable(element: Element) -> bool:
    """Whether LaTeX would set the element in italics."""
    text = "".join(element.itertext()).translate(_INVISIBLE)
    if element.tag != "mi" or not text:
        return False
    is_styled_so = all("ITALIC" in unicodedata.name(ch, "") or ch == "\N{PLANCK CONSTANT}" for ch in text)
    is_a_letter = len(text) == 1 and text.isalpha() and text < "\u0400" and element.get("mathvariant") != "normal"
    return is_styled_so or is_a_letter


def _is_space(element: Element) -> bool:
    if element.tag == "mspace":
        return not element.get("width", "0em").startswith(("-", "0em"))
    return element.text == "\N{FUNCTION APPLICATION}" and "lspace" in element.attrib


def _is_binomial(element: Element) -> bool:
    if element.tag != "mrow" or len(element) != 3:
        return False
    return element[0].text == "(" and element[1].get("linethickness") == "0" and element[2].text == ")"


def _items(element: Element) -> list[Element]:
    """The visible items and spaces that stand side by side in an element, with plain groups flattened."""
    if element.tag in _ROWS and not _STROKES.search(element.get("class", "")) and not _is_binomial(element):
        return [item for child in element for item in _items(child)]
    is_unseen = element.tag in ("mspace", "mphantom") or (element.tag in _LEAVES and not _letters(element))
    return [] if is_unseen and not _is_space(element) else [element]


def _operator(element: Element | None) -> str:
    """The operator or punctuation sign of an element, ignoring any scripts on it. Empty if it is not a sign."""
    while element is not None and element.tag in _SCRIPTS:
        base = [item for item in _items(element[0]) if not _is_space(item)]
        element = base[0] if len(base) == 1 else None
    text = _letters(element) if element is not None and element.tag in ("mo", "mi") else ""
    return text if text and not text[0].isalnum() else ""


def _is_infix(sign: str) -> bool:
    return bool(sign) and sign not in _NOT_INFIX and (unicodedata.category(sign[0]) == "Sm" or sign in "·:")


def _bracket(element: Element | None) -> str:
    """The Unicode category of an element's sign: Ps for an opening bracket, Pe for a closing one."""
    sign = _operator(element)
    return unicodedata.category(sign[0]) if sign else ""


def _ends_a_term(neighbour: Element | None, bracket: str) -> bool:
    if neighbour is None or _bracket(neighbour) == bracket:
        return True
    sign = _operator(neighbour)
    return sign in (",", ";", ".") or (_is_infix(sign) and sign not in _BINDS_TIGHTLY)


def _parenthesised(runs: list[Run]) -> list[Run]:
    return [Run("("), *runs, Run(")")]


def _as_one(element: Element, scripts: bool = False) -> list[Run]:
    """An element's text, in parentheses unless it is one symbol or number. With `scripts`, x² counts as one too."""
    items = _items(element)
    simple = (*_LEAVES, *_SCRIPTS) if scripts else _LEAVES
    runs = _row(element)
    is_one = len(items) == 1 and items[0].tag in simple and " " not in flattened(runs)
    return runs if is_one else _parenthesised(runs)


def _accented(base: Element, mark: str) -> list[Run]:
    runs = _row(base)
    text = flattened(runs)
    if len(text) != 1 or not mark:
        raise _needs_two_lines("a mark over or under several symbols")
    return [Run(unicodedata.normalize("NFC", text + mark), italic=runs[0].italic)]


def _script(element: Element, level: int) -> list[Run]:
    runs = _row(element, spaced=False)
    text = flattened(runs)
    if level == RAISED and text == "∘":
        return [Run("°")]
    if level == RAISED and not text.strip("′″‴∗*"):  # These are raised already.
        return [Run(text.replace("∗", "*"))]
    if any(run.level for run in runs):  # A script's own scripts cannot be smaller still.
        return [Run(text, level)]
    return [run._replace(level=level) for run in runs]


def _scripted(element: Element) -> list[Run]:
    base, *scripts = list(element)
    is_marked = "true" in (element.get("accent"), element.get("accentunder"), scripts[0].get("accent"))
    sign = _letters(scripts[0])
    if is_marked or (element.tag == "mover" and sign in _ACCENTS and not _operator(base)):
        return _accented(base, _ACCENTS.get(sign, "") if element.tag == "mover" else "")
    if element.tag in ("mover", "munder") and scripts[0].tag == "mspace":  # It only makes an arrow long.
        return _row(base)
    inner = _items(base)
    runs = _row(base)
    if inner and (inner[-1].tag in ("mfrac", "msqrt", "mroot") or (runs and runs[-1].level)):
        runs = _parenthesised(runs)
    for script, level in zip(scripts, _SCRIPTS[element.tag], strict=True):
        runs += _script(script, level)
    return runs


def _root(element: Element) -> list[Run]:
    if element.tag == "msqrt":
        radicand = Element("mrow")
        radicand.extend(element)
        return [Run("√"), *_as_one(radicand)]
    index = _script(element[1], RAISED)
    degree = "".join(run.text for run in index)
    sign = [Run(_ROOTS[degree])] if degree in _ROOTS else [*index, Run("√")]
    return [*sign, *_as_one(element[0])]


def _table(element: Element) -> list[Run]:
    if len(element) != 1:
        raise _needs_two_lines("several rows")
    return [run for cell in element[0] for run in (_SPACE, *_row(cell))]


def _item(element: Element) -> list[Run]:
    if element.tag in _LEAVES:
        return [Run(_letters(element), italic=_is_a_variable(element))]
    if _is_binomial(element):
        top, bottom = element[1]
        return [Run("C("), *_row(top), Run(", "), *_row(bottom), Run(")")]
    if element.tag == "mfrac" and element.get("linethickness") != "0":
        return [*_as_one(element[0], scripts=True), Run("/"), *_as_one(element[1], scripts=True)]
    if element.tag in _SCRIPTS:
        return _scripted(element)
    if element.tag in ("msqrt", "mroot"):
        return _root(element)
    if element.tag == "mtable":
        return _table(element)
    if element.tag == "mpadded":
        return [run for child in element for run in _row(child)]
    if element.get("class") == "overline":
        return _accented(element[0], _ACCENTS["¯"])
    raise _needs_two_lines("what is stacked, underlined or struck out")


def _needs_parentheses(before: Element | None, item: Element, after: Element | None) -> bool:
    """Whether an item is a fraction or a root that, on one line, would seem to take in the factor beside it."""
    if item.tag not in ("mfrac", "msqrt", "mroot"):
        return False
    if not _ends_a_term(after, "Pe"):
        return True
    return item.tag != "msqrt" and not _ends_a_term(before, "Ps")


def _row(element: Element, spaced: bool = True) -> list[Run]:
    items = _items(element)
    seen = [None, *(item for item in items if not _is_space(item)), None]
    runs: list[Run] = []
    place = 0
    for item in items:
        if _is_space(item):
            runs.append(_SPACE)
            continue
        before, _, after = seen[place : place + 3]
        place += 1
        own = _item(item)
        if _needs_parentheses(before, item, after):
            own = _parenthesised(own)
        sign = _operator(item)
        is_between = _is_infix(sign) and after is not None and not _ends_a_term(before, "Ps")
        if spaced and is_between:
            own = [_SPACE, *own] if sign + _operator(after) == ":=" else [_SPACE, *own, _SPACE]
        elif spaced and (sign + _operator(before) == "=:" or (sign and sign in f",;{_LARGE}")):
            own = [*own, _SPACE]
        runs += own
    return _tidied(runs)


def _tidied(runs: list[Run]) -> list[Run]:
    """Joins neighbouring runs that look alike, collapses repeated spaces, and strips the spaces at both ends."""
    tidy: list[Run] = []
    for look, alike in groupby((run for run in runs if run.text), lambda run: run._replace(text="")):
        text = "".join(run.text for run in alike)
        text = re.sub(" +", " ", text).replace("...", "…").replace("· · ·", "⋯")
        tidy.append(look._replace(text=text))
    if tidy:
        tidy[0] = tidy[0]._replace(text=tidy[0].text.lstrip())
        tidy[-1] = tidy[-1]._replace(text=tidy[-1].text.rstrip())
    return [run for run in tidy if run.text]


def one_line(latex: str) -> list[Run]:
    """Converts a LaTeX formula to runs of text on one line. Raises BadMathematics if it is invalid or needs more."""
    return _row(tree(latex, False))


def runs_of(text: str) -> list[Run]:
    """Converts text with formulas to runs. A formula that cannot be written on one line stays as it was typed."""
    runs = []
    for piece in pieces(text):
        if isinstance(piece, str):
            runs.append(Run(piece.replace(r"\$", "$")))
            continue
        try:
            runs += one_line(piece.latex)
        except BadMathematics:
            runs.append(Run(text[piece.start : piece.stop]))
    return [run for run in runs if run.text]


def flattened(runs: list[Run]) -> str:
    """Joins runs into a plain string, writing scripts as Unicode's small characters or else with ^ and _."""
    runs = [Run("".join(run.text for run in alike), level) for level, alike in groupby(runs, lambda run: run.level)]
    parts = []
    for run, following in zip(runs, [*runs[1:], _SPACE], strict=False):
        if not run.level:
            parts.append(run.text)
        elif all(character in _SMALL[run.level] for character in run.text):
            parts += [_SMALL[run.level][character] for character in run.text]
        elif len(run.text) == 1 and (following.level or not following.text[:1].isalnum()):
            parts.append(_MARKS[run.level] + run.text)
        else:
            parts.append(f"{_MARKS[run.level]}({run.text})")
    return "".join(parts)


def plain(text: str) -> str:
    """The text with its formulas in ordinary characters."""
    return flattened(runs_of(text))
