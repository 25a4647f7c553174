"""A chapter's formulas, which share its macros and its equation numbers."""

from typing import TYPE_CHECKING

from markupsafe import escape

from ...draw.mathematics import quoting
from ...draw.mathematics.latex import BadMathematics
from ...draw.mathematics.macros import Macros
from ...draw.mathematics.mathml import mathml
from ...draw.mathematics.numbering import REFERENCE, Equations
from ...spec.files.source import slug
from ...spec.prose import about_formula, expanded_in
from ..record import Item, Passage
from ..text.markup import as_typed, frame
from .complaints import Complaints

if TYPE_CHECKING:
    from markdown_it.token import Token


class Formulas:
    """Typesets a chapter's formulas. Call `prepare` on every formula's token, in order, before any `passage`."""

    def __init__(self, definitions: str, complaints: Complaints) -> None:
        self.macros = Macros(definitions)
        self.anchors: dict[str, str] = {}  # by label
        self._equations = Equations()
        self._complaints = complaints

    def _complain(self, token: "Token", error: BadMathematics) -> None:
        self._complaints.warn(about_formula(token.content, error))

    def prepare(self, token: "Token") -> None:
        """Expands a formula's macros and numbers its equations.

        Stores `latex`, which is None if the formula is faulty, and `anchor` in the token's `meta`.
        """
        token.meta |= {"latex": None, "anchor": ""}
        labels: list[str] = []
        try:
            latex = self.macros.expanded(quoting.protected(token.content))
            if token.meta["display"] and latex.strip():
                latex, labels = self._equations.numbered(latex, token.meta["label"])
        except BadMathematics as error:
            self._complain(token, error)
            return
        token.meta["latex"] = latex
        for label in labels:
            if label in self.anchors:
                self._complaints.warn(f"an earlier equation has the label `{label}` too, and references go to that")
                continue
            token.meta["anchor"] = token.meta["anchor"] or f"on--equation-{len(self.anchors) + 1}-{slug(label)}"
            self.anchors[label] = token.meta["anchor"]

    def passage(self, token: "Token") -> Passage:
        """The formula's HTML. A formula that quotes a computed result becomes an item, to be filled in later."""
        latex = token.meta["latex"]
        opening, closing = frame(token)
        typed = as_typed(token.content, token.meta["display"])
        if latex is None:
            return [opening, typed, closing]
        if not latex.strip():  # It only defines macros.
            return []
        try:
            resolved = self._equations.resolved(latex)
        except BadMathematics as error:
            self._complaints.warn(str(error))
            return [opening, typed, closing]
        reference = REFERENCE.fullmatch(latex.strip())
        if reference:
            opening = f'<a class="equation" href="#{self.anchors[reference["label"].strip()]}">'
            closing = "</a>"
        elif token.meta["anchor"]:
            opening += f'<span id="{token.meta["anchor"]}"></span>'
        return [opening, self._set(token, resolved), closing]

    def _set(self, token: "Token", latex: str) -> str | Item:
        display = token.meta["display"]
        typed = as_typed(token.content, display)
        if quoting.RESULT.search(latex):
            kind = "display" if display else "formula"
            place = self._complaints
            return Item(kind=kind, target=latex, words="", line=place.line, source=place.source, encloses=[typed])
        try:
            return mathml(latex, display)
        except BadMathematics as error:
            self._complain(token, error)
            return typed

    def number(self, label: str) -> str:
        """The number of the equation with this label, as HTML. If that cannot be typeset, the label itself."""
        try:
            return mathml(self._equations.resolved(rf"\eqref{{{label}}}"))
        except BadMathematics:  # The equation itself is reported.
            return str(escape(label))

    def in_title(self, title: str) -> str:
        return expanded_in(title, self.macros, lambda _, cause: self._complaints.warn(cause))
