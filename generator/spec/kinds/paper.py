"""Specs that hold the paper's claims about pieces, rotations and cases."""

import operator
import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from ...proof.buckets.families import FAMILIES
from ...proof.paper.appendix_c import LETTERS
from ..base import AcrossModels, Spec
from ..values.fields import CellList, Invalid, Model, OnePiece, Pieces, Title, between, distinct, one_of
from ..values.numbers import Indices
from .buckets import FamilyName, Outcome, Placed

_TEST = re.compile(r"\s*([ijk])\s*([=<>])\s*(\d{1,2})\s*")
_OPERATORS = {"=": operator.eq, "<": operator.lt, ">": operator.gt}


def meets(condition: str, indices: tuple[int, ...]) -> bool:
    """Whether indices meet a condition such as "i=1, j>2", or "always"."""
    values = dict(zip(LETTERS, indices, strict=False))
    for letter, sign, number in _TEST.findall(condition):
        compare = _OPERATORS[sign]
        if letter not in values or not compare(values[letter], int(number)):
            return False
    return True


def _conditions(value: Any) -> Any:
    if not isinstance(value, dict):
        return {"always": value}
    for condition in value:
        if condition == "always":
            continue
        if not all(_TEST.fullmatch(test) for test in condition.split(",")):
            raise Invalid(f'`{condition}` is not a condition such as "i>1" or "i=1, j>2"', condition)
    return value


class DrawnPiece(Placed):
    """A piece as the paper draws it."""

    panel: Title
    centre: tuple[float, float] | None = None
    """As x and y from the bottom left corner."""


class PiecesSpec(Spec):
    """The seven pieces."""

    has_an_answer = False

    centres: bool = False
    paper: tuple[DrawnPiece, ...] = ()


class RotationsSpec(Spec):
    """The rotation table of a model."""

    has_an_answer = False

    paper: tuple[DrawnPiece, ...] = ()
    """Each piece's positions in its box, in clockwise order."""


class DrawnCase(Model):
    """One panel of Appendix C, and what the paper says of it."""

    panel: Title
    floor: Annotated[int, between(1, 9)] = 1
    """Which of the family's floors; for a second piece, which result of the first."""
    hanging: Indices = ()
    """The notches that hold an LG in the drawing."""
    cells: CellList
    colour: Annotated[Literal["red", "yellow", "green"], one_of("a colour", ("red", "yellow", "green"))]
    says: Annotated[dict[str, Outcome], BeforeValidator(_conditions, json_schema_input_type=dict[str, str] | str)]


class CasesSpec(AcrossModels):
    """Every placement of a piece in a family of buckets."""

    effort = 1

    family: FamilyName
    pieces: Pieces
    up_to: Annotated[int, between(2, 8)] = 4
    """The largest notch index."""
    leaves: tuple[FamilyName, ...] | None = None
    """The claim: the only configurations that a valid placement can leave."""
    paper: tuple[DrawnCase, ...] = ()

    @model_validator(mode="after")
    def _small(self) -> Self:
        most_pieces = 1 if FAMILIES[self.family].hanging else 2
        if len(self.pieces) > most_pieces:
            raise Invalid("give one piece, or two for a family without indices", "pieces")
        return self


class DrawnPredecessor(Model):
    panel: Title
    cells: CellList
    blocked: bool = False


class Entry(Model):
    """A position in a notch whose predecessors are drawn. The notch is in row 3."""

    name: Title
    title: Title
    filled: CellList
    piece: OnePiece
    cells: CellList
    centre: CellList = ()
    """Which cell is the centre, where the cells leave a choice."""
    paper: tuple[DrawnPredecessor, ...] = ()

    @model_validator(mode="after")
    def _right_shape(self) -> Self:
        Placed.model_validate({"piece": self.piece, "cells": [list(cell) for cell in self.cells]})
        middle_cells = set(self.cells[1:3])
        if not set(self.centre) <= middle_cells:
            raise Invalid("the centre must be one of the piece's two middle cells", "centre")
        return self


class ReasonablenessSpec(Spec):
    """The four conditions of a reasonable rotation model."""

    results = ("reasonable", "broken")

    claimed: bool = False
    """Whether the paper says that this model is reasonable."""
    entries: Annotated[tuple[Entry, ...], distinct("conditions", "verdicts", "errata", "spec", "all")] = ()


class BalconySpec(Spec):
    """Lemma A.2, against a rotation model made to refute it."""

    results = ("premise", "passes")


class ObstructionsSpec(AcrossModels):
    """Lemmas B.1-B.7 against the fillability search."""

    effort = 4

    depth: Annotated[int, between(1, 4)] = 3
    """How many pieces are played to make the family of buckets."""
