"""The words of a spec, such as its title and caption, made ready to be shown: no comments, and no macros left."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from ..draw.mathematics import quoting
from ..draw.mathematics.delimiters import Formula, pieces
from ..draw.mathematics.latex import BadMathematics
from ..draw.mathematics.macros import Macros
from ..draw.mathematics.mathml import tree
from ..draw.mathematics.one_line import one_line, plain
from .files.document import MARKDOWN_KEYS, Document, Where, as_yaml
from .markdown.code import outside_code
from .markdown.comments import OPENER, UNCLOSED, without_comments
from .markdown.parser import new_parser
from .values.fields import Model

_KEYS = (*MARKDOWN_KEYS, "title", "label", "summary", "notes", "about", "note", "author", "date", "credit", "part")
LineWarning = tuple[int, str]  # a line and a cause
M = TypeVar("M", bound=Model)


def about_formula(latex: str, error: BadMathematics) -> str:
    return f"in the formula `{' '.join(latex.split())[:40]}`, {error}; it is shown as it was typed"


def expanded_in(text: str, macros: Macros, warn: Callable[[str, str], None], on_a_slide: bool = False) -> str:
    """The text with the macros of its formulas expanded. `warn` gets a formula that cannot be set, and why."""

    def expanded(formula: Formula) -> str:
        typed = text[formula.start : formula.stop]
        try:
            if quoting.RESULT.search(formula.latex):
                raise BadMathematics("a result is filled in only in a chapter's text")
            latex = macros.expanded(quoting.protected(formula.latex))
            tree(latex, formula.display)
            if on_a_slide:
                one_line(latex)
        except BadMathematics as error:
            warn(formula.latex, about_formula(formula.latex, error))
            return typed
        return typed.replace(formula.latex, latex.strip(), 1) if latex.strip() else ""

    return "".join(piece if isinstance(piece, str) else expanded(piece) for piece in pieces(text))


def _changed(value: Any, where: Where, change: Callable[[str, Where], str]) -> Any:
    if isinstance(value, Model):
        fields = [name for name in type(value).model_fields if name in value.model_fields_set]
        update = {name: _changed(getattr(value, name), (*where, name), change) for name in fields}
        return value.model_copy(update=update)
    if type(value) is tuple:
        return tuple(_changed(entry, (*where, n), change) for n, entry in enumerate(value))
    keys = [step for step in where if isinstance(step, str)]
    return change(value, where) if isinstance(value, str) and keys[-1] in _KEYS else value


def texts(spec: Model, keys: tuple[str, ...]) -> Iterator[tuple[str, Where]]:
    """What the spec says under any of these keys, with the place of each."""
    found = []

    def note(text: str, where: Where) -> str:
        found.append((text, where))
        return text

    _changed(spec, (), note)
    return ((text, where) for text, where in found if where[-1] in keys)


def line_of(document: Document, where: Where, words: str) -> int:
    """The line on which `words` begin in the text at `where`, or that text's first line if they are not found."""
    first = document.problem(where).line
    start = " ".join(words.split())[:12]
    lines = document.lines[first - 1 : first + 200]
    return first + next((n for n, line in enumerate(lines) if start in line), 0)


def _without_comments(data: Any, key: str = "") -> Any:
    """A document's data, with no comment in its prose."""
    if isinstance(data, dict):
        return {name: _without_comments(value, name) for name, value in data.items()}
    if isinstance(data, list):
        return [_without_comments(entry, key) for entry in data]
    return without_comments(data, new_parser).text if isinstance(data, str) and key in _KEYS else data


def ready(spec: M, document: Document, macros: Macros, draws: bool) -> tuple[M, list[LineWarning]]:
    """Returns the spec with its prose's comments removed and macros expanded, and the warnings that arose.

    It also takes the comments out of `document.text`, which the site publishes.
    """
    warnings: list[LineWarning] = []

    def change(text: str, where: Where) -> str:
        def warn(words: str, cause: str) -> None:
            warnings.append((line_of(document, where, words), cause))

        text, _, unclosed = without_comments(text, new_parser)
        if unclosed:
            warn(OPENER, UNCLOSED)
        on_a_slide = draws and ("title" in where or "text" in where)
        text = outside_code(text, lambda part: expanded_in(part, macros, warn, on_a_slide))
        is_in_a_drawing = draws and len(where) > 1 and where[-1] == "title" and where[0] != "slides"
        return plain(text) if is_in_a_drawing else text

    spec = _changed(spec, (), change)
    if OPENER in document.text:
        public = _without_comments(document.published_data())
        if public != document.published_data():
            document.text = as_yaml(public)
    return spec, warnings
