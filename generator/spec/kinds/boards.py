"""Specs of boards that are drawn as they are typed, with marks and perhaps a play."""

from collections.abc import Hashable
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from ...rules.board import Board
from ...rules.moves import TURNING_ROOM, Rules
from ...rules.objectives import Score
from ...rules.pieces import Cell
from .. import limits
from ..base import Spec
from ..values.drawings import Drawing, Rows
from ..values.fields import AgilityLimit, CellList, Invalid, Model, OnePiece, Title, between, cells_in_order


def _arrow(value: Any) -> tuple[Cell, ...]:
    ends = cells_in_order(value)
    if len(ends) != 2 or ends[0] == ends[1]:
        raise Invalid("expected two different cells, [from, to], such as [[5, 2], [1, 2]]")
    return ends


class MarkSpec(Model):
    cells: CellList = ()
    """Cells to highlight."""
    arrow: Annotated[tuple[Cell, ...], PlainValidator(_arrow), WithJsonSchema({"type": "array"})] = ()
    """The cell that it starts at, and the cell that it points to."""
    label: Title = ""

    @model_validator(mode="after")
    def _one_sort(self) -> Self:
        if bool(self.cells) == bool(self.arrow):
            raise Invalid("a mark has `cells` or an `arrow`, and not both")
        return self


class MoveSpec(Model):
    """Where a piece is said to come to rest. Whether it can is for the referee."""

    piece: OnePiece
    cells: CellList


class TypedBoard(Model):
    rows: Rows = Drawing()
    """The cells, top row first. A piece's letter gives a cell that piece's colour."""
    height: Annotated[int, between(1, limits.GAME_HEIGHT)] | None = None
    """By default, as high as the rows and marks need, with room above for the pieces of a play."""
    marks: Annotated[tuple[MarkSpec, ...], Field(max_length=limits.MARKS)] = ()
    play: Annotated[tuple[MoveSpec, ...], Field(max_length=limits.GAME_PIECES)] = ()
    """Moves for the referee to judge, each on the board as it then stands."""

    @property
    def width(self) -> int:
        return len(self.rows.rows[0])

    @property
    def top(self) -> int:
        """The highest row that is drawn."""
        marked = [row for mark in self.marks for row, _ in (*mark.cells, *mark.arrow)]
        return self.height or max([len(self.rows.rows), *marked])

    @property
    def top_of_play(self) -> int:
        """The highest row that is drawn once the moves are."""
        played = [row for move in self.play for row, _ in move.cells]
        return self.height or min(max([self.top, *played]) + 1, limits.GAME_HEIGHT)

    def board(self, rules: Rules) -> Board:
        """The gameboard. Unless `height` is given, a piece has room to turn and to cross it above every move."""
        room = TURNING_ROOM + (self.width if isinstance(rules.agility, int) else 0)
        return Board(self.width, self.height or self.top_of_play + room).with_cells(self.rows.cells)

    @property
    def position(self) -> tuple[int, tuple[int, ...]]:
        return self.width, self.board(Rules()).rows

    def check(self) -> None:
        rows = self.rows.rows
        if not rows:
            raise Invalid("a board needs `rows`; for an empty one, give one row of dots and a `height`")
        for row, line in self.rows.rows_of_a_board():
            if all(row) and self.play:
                raise Invalid("a play cannot start with a full row: it would have been cleared", "rows", line)
        if len(rows) > limits.GAME_HEIGHT:
            raise Invalid(f"{len(rows)} rows are past the limit of {limits.GAME_HEIGHT}", "rows")
        if len(rows) > self.top:
            raise Invalid(f"{len(rows)} rows are drawn, but the height is {self.height}; raise `height`", "rows")
        highest = self.height or limits.GAME_HEIGHT
        for n, mark in enumerate(self.marks):
            for r, c in (*mark.cells, *mark.arrow):
                if not (1 <= r <= highest and 1 <= c <= self.width):
                    size = f"it has {self.width} columns, and up to {highest} rows"
                    raise Invalid(f"[{r}, {c}] is off the board: {size}. A cell is [row, column]", "marks", n)


class BoardPanel(TypedBoard):
    title: Title = ""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.check()
        return self


class BoardSpec(Spec, TypedBoard):
    """Any board, or several side by side, drawn as typed. With `play`, the referee judges the moves."""

    results = ("legal", "first_illegal", *Score._fields)
    question_parts = ("board",)
    question_keys = (*Spec.question_keys, "rows", "height", "agility", "panels")

    agility: AgilityLimit = None
    panels: Annotated[tuple[BoardPanel, ...], Field(max_length=limits.BOARD_PANELS)] = ()
    """Several boards, each with a `title`, in place of `rows`."""

    @property
    def boards(self) -> tuple[BoardPanel, ...]:
        own = {key: getattr(self, key) for key in TypedBoard.model_fields}
        return self.panels or (BoardPanel.model_construct(**own),)

    @property
    def problems(self) -> set[Hashable]:
        """Each position that is not empty, with the pieces of its play if it has one."""
        return {
            (*each.position, tuple(move.piece for move in each.play)) if each.play else each.position
            for each in self.boards
            if each.play or each.rows.cells
        }

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.panels:
            self.check()
        for key in sorted(self.model_fields_set & set(TypedBoard.model_fields)) if self.panels else ():
            raise Invalid(f"with `panels`, each of them has its own `{key}`", key)
        return self
