"""Specs of buckets and gadgets."""

from collections.abc import Hashable
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from ...proof.buckets import fillability
from ...proof.buckets.bucket import Bucket, Shape, paper_shape
from ...proof.buckets.families import FAMILIES
from ...proof.buckets.obstructions import Kind
from ...proof.buckets.reach import Reach
from ...proof.gadgets import search
from ...proof.gadgets.gadget import PAPER, Gadget
from ...resources import BUNDLED_GADGETS, gadget_file
from ...rules.pieces import Piece, states_covering
from ...rules.rotation import Rotation
from .. import limits
from ..base import AcrossModels, Spec
from ..files.document import documents
from ..values.drawings import Drawing, Rows
from ..values.fields import (
    AgilityLimit,
    Budget,
    CellList,
    Invalid,
    Model,
    Name,
    OnePiece,
    Pieces,
    Title,
    between,
    distinct,
    one_of,
    suggestion,
    word,
)

FamilyName = Annotated[str, one_of("a named configuration", FAMILIES)]
Outcome = Annotated[str, one_of("an obstruction or a named configuration", [*FAMILIES, *Kind, "blocked", "valid"])]


class Placed(Model):
    piece: OnePiece
    cells: CellList

    @model_validator(mode="after")
    def _right_shape(self) -> Self:
        if not states_covering(self.piece, self.cells):
            raise Invalid(f"these cells are not the shape of {self.piece}", "cells")
        return self


class Contents(Model):
    """What is in one of the paper's buckets."""

    first_notch: Annotated[int, between(1, 30)] = 5
    """The row of the lowest notch."""
    notches: Annotated[int, between(0, limits.NOTCHES)] | None = None
    """If given, the bucket ends five rows above this notch."""
    rows: Rows = Drawing()
    """The filled cells, top row first: 3 wide, or 5 in a notch row."""
    placed: Annotated[tuple[Placed, ...], Field(max_length=limits.GAME_PIECES)] = ()
    """Pieces already in the bucket, drawn as pieces."""

    @property
    def bucket(self) -> Bucket:
        cells = self.rows.cells
        for piece in self.placed:
            cells.extend(piece.cells)
        return Bucket(paper_shape(self.first_notch), frozenset(cells), self.notches)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        shape = paper_shape(self.first_notch)
        top = shape.top(limits.NOTCHES if self.notches is None else self.notches)
        self._check_rows(shape, top)
        self._check_placed(shape, top)
        return self

    def _check_rows(self, shape: Shape, top: int) -> None:
        for r, (row, line) in enumerate(self.rows.rows_with_lines(), 1):
            if len(row) > 3 and not shape.is_open(r, 4):
                notches = f"{self.first_notch}, {self.first_notch + 6}, …"
                cause = f"row {r} has cells in the wall: it must be 3 wide, as notches are in rows {notches}"
                raise Invalid(cause, "rows", line)
            if len(row) not in (3, 5):
                raise Invalid(f"ragged rows: row {r} is {len(row)} wide, not 3 (or 5 in a notch row)", "rows", line)
            if r > top and any(row):
                raise Invalid(f"row {r} is above the bucket's top row, {top}; raise `notches`", "rows", line)

    def _check_placed(self, shape: Shape, top: int) -> None:
        taken = set(self.rows.cells)
        for n, piece in enumerate(self.placed):
            for cell in piece.cells:
                if cell in taken:
                    raise Invalid(f"this {piece.piece} overlaps the filled cell {list(cell)}", "placed", n)
                row, column = cell
                if not shape.is_open(row, column) or row > top:
                    raise Invalid(f"{list(cell)} is in a wall, or outside the bucket", "placed", n)
                taken.add(cell)


class BucketSpec(Spec, Contents):
    """One bucket, judged; with `piece`, every placement of that piece in it."""

    results = ("fillable", "obstructions", "configuration")
    question_parts = ("question",)
    question_keys = (*Spec.question_keys, "first_notch", "notches", "rows", "placed", "piece")

    piece: OnePiece | None = None
    budget: Budget = fillability.BUDGET
    """Positions to examine for one bucket before the answer is undecided."""

    @property
    def problems(self) -> set[Hashable]:
        return {self.bucket.ending(None)}


class BucketPanel(Contents):
    name: Name
    title: Title = ""
    says: Outcome | None = None
    """The paper's claim: an obstruction, or a named configuration."""
    at: CellList = ()
    """Cells that the claimed obstruction must cover."""


class BucketsSpec(AcrossModels):
    """Several buckets in one figure, each judged and compared with a claim."""

    panels: Annotated[tuple[BucketPanel, ...], Field(min_length=1, max_length=100), distinct()]
    possibly_valid: bool = False
    """The paper's claim that none of these buckets is ruled out."""
    plain: bool = False
    """Whether to give reasons in plain words, and not by the paper's names."""

    @property
    def problems(self) -> set[Hashable]:
        return {panel.bucket.ending(None) for panel in self.panels}


def _open_masks(drawing: Drawing) -> tuple[int, ...]:
    """For each row, a bit for each column that is not wall."""
    masks = []
    for row in drawing.rows:
        masks.append(sum(1 << column for column, wall in enumerate(row) if not wall))
    return tuple(masks)


class ShapeSpec(Model):
    """An empty bucket, with # for wall: `base`, then `repeat` over and over. It may end after any repeat."""

    base: Rows = Drawing()
    repeat: Rows

    @property
    def shape(self) -> Shape:
        return Shape(_open_masks(self.base), _open_masks(self.repeat))

    @model_validator(mode="after")
    def _is_bucket(self) -> Self:
        if not 1 <= len(self.repeat.rows) <= 12 or len(self.base.rows) > 12:
            raise Invalid("`repeat` needs 1 to 12 rows, and `base` has a limit of 12", "repeat")
        width = len(self.repeat.rows[0])
        for key, drawing in (("base", self.base), ("repeat", self.repeat)):
            for row, line in drawing.rows_with_lines():
                if len(row) != width:
                    raise Invalid(f"ragged rows: this one is {len(row)} wide, not {width}", key, line)
                if len(row) > 8 or all(row):
                    raise Invalid("a row needs an open cell, and has a limit of 8 columns", key, line)
        shape = self.shape
        for repeats in (1, 2):
            cavity = Bucket(shape, notches=repeats).cavity
            if Reach(shape, Rotation.INSTANTANEOUS).sealed(cavity):
                raise Invalid("some open cells of this shape have no path to the top", "repeat")
        return self


class Floor(Model):
    rows: Rows = Drawing()
    """The filled cells of a bucket at rest, from its first column. Wall cells may be drawn or left off."""

    def bucket(self, shape: Shape) -> Bucket:
        filled = frozenset(cell for cell in self.rows.cells if shape.is_open(*cell))
        return Bucket(shape, filled)


class Lemma(Model):
    """A claim: from these disturbed buckets, the pieces can lead only to those."""

    statement: Title
    start: tuple[FamilyName, ...] = ()
    pieces: Pieces
    only: tuple[tuple[FamilyName, ...], ...] = ()


class GadgetSpec(AcrossModels):
    """A way of spelling numbers with pieces, searched for completeness and soundness."""

    effort = 3
    results = ("complete", "sound", "certified", "windows")
    question_parts = ("floors",)
    question_keys = (
        *Spec.question_keys,
        "models", "initiator", "filler", "terminator", "closer", "shape", "floors", "notches", "agility", "credit",
    )  # fmt: skip

    initiator: Pieces
    filler: Pieces
    terminator: Pieces
    closer: Pieces = (Piece.I,)
    """What tops off a resting bucket at the end."""
    shape: ShapeSpec | None = None
    """By default, the paper's bucket."""
    floors: Annotated[tuple[Floor, ...], Field(max_length=8)] = ()
    """The states of a bucket between numbers. By default, the two unprepped ones."""
    notches: Annotated[int, between(2, limits.NOTCHES)] = search.NOTCHES
    """How far above a bucket's floor a piece may land."""
    budget: Budget = search.BUDGET
    agility: AgilityLimit = None
    """Slides and turns allowed between drops, or `hard-drop`."""
    credit: Title = ""
    """Where the design comes from. It goes under every drawing."""
    certify: bool = True
    """Whether to look for a proof of soundness for every size."""
    open_top: bool = False
    """Whether to prove the stronger statement that a timer needs, in which a bucket's top row never blocks a move."""
    lemmas: tuple[Lemma, ...] = ()
    explorer: bool = False
    """Whether to add "Try to cheat"."""

    @property
    def gadget(self) -> Gadget:
        shape = self.shape.shape if self.shape else paper_shape()
        floors = tuple(floor.bucket(shape) for floor in self.floors) or PAPER.floors
        return Gadget(shape, floors, self.initiator, self.filler, self.terminator, self.closer)

    @property
    def problems(self) -> set[Hashable]:
        return {self.gadget.unordered}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        shape = self.gadget.shape
        if len(self.gadget.sequence(1)) > limits.GADGET_PIECES:
            raise Invalid(f"the three sequences are past the limit of {limits.GADGET_PIECES} pieces", "filler")
        if shape != paper_shape() and not self.floors:
            raise Invalid("a shape of your own needs `floors`: the states of a bucket between numbers", "shape")
        if shape != paper_shape() and self.lemmas:
            raise Invalid("`lemmas` name the paper's configurations, so they need the paper's shape", "lemmas")
        for n, floor in enumerate(self.floors):
            for row, line in floor.rows.rows_with_lines():
                if len(row) > shape.width + 1:
                    cause = f"this row is wider than the bucket, which has {shape.width} columns"
                    raise Invalid(cause, "floors", n, "rows", line)
        return self


def _gadget(value: Any) -> Any:
    if isinstance(value, dict):
        return {"kind": "gadget"} | value
    if value is None or isinstance(value, GadgetSpec):
        return value
    name = word(value)
    names = ("paper", *BUNDLED_GADGETS)
    if name.endswith((".yaml", ".yml")):
        raise Invalid("a spec cannot name a gadget's file; paste that file's lines here, indented under the key")
    if name not in names:
        from .library import found_gadgets  # That module reads its gadgets with this one.

        found = {spec.name: spec for spec in found_gadgets()}
        if name not in found:
            raise Invalid(f"expected a mapping with a gadget's keys, or a name; {suggestion(name, [*names, *found])}")
        return found[name]
    if name == "paper":
        return None
    text = gadget_file(name).read_text("utf-8")
    document = documents("", text)[0]
    return document.data() | {"name": name}


# None stands for the paper's gadget.
AGadget = Annotated[GadgetSpec | None, BeforeValidator(_gadget), WithJsonSchema({"type": ["string", "object"]})]


class Step(Model):
    bucket: Annotated[int, between(1, 4)]
    cells: CellList


class CheatSpec(Spec):
    """The first pieces of a number, played as you say, and then every place for the next one."""

    results = ("survivors",)

    gadget: AGadget = None
    number: Annotated[int, between(1, 5)] = 1
    floors: Annotated[tuple[Annotated[int, between(1, 8)], ...], Field(min_length=1, max_length=4)] = (1, 1)
    """For each bucket, which of the gadget's floors it starts with."""
    play: Annotated[tuple[Step, ...], Field(min_length=1)]

    @property
    def played(self) -> Gadget:
        return self.gadget.gadget if self.gadget else PAPER

    @model_validator(mode="after")
    def _possible(self) -> Self:
        gadget = self.played
        pieces = gadget.sequence(self.number)
        if max(self.floors) > len(gadget.floors):
            raise Invalid(f"floors: this gadget has only {len(gadget.floors)}", "floors")
        if len(self.play) >= len(pieces):
            raise Invalid(f"the number {self.number} has {len(pieces)} pieces, and one must be left to try", "play")
        for n, (step, piece) in enumerate(zip(self.play, pieces, strict=False)):
            if step.bucket > len(self.floors):
                raise Invalid(f"there is no bucket {step.bucket}; give it an entry in `floors`", "play", n)
            if not states_covering(piece, step.cells):
                raise Invalid(f"these cells are not the shape of the {piece} that comes now", "play", n)
            if max(row for row, _ in step.cells) > limits.DRAWN_ROWS:
                raise Invalid(f"this is past the limit of {limits.DRAWN_ROWS} rows", "play", n)
        return self
