"""Checks a certificate that a Tetris gadget is sound for every size.

    python verify.py [--no-limit] CERTIFICATE.json

It ends with status 0 and what it has shown, or with status 1 and the first step that fails. It needs
the standard library alone. Only the gadget, the rotation models and the choice of an open top are
taken from the certificate on trust, and they are printed.

Read it beside the argument: the section "Why the checker is right" of the site that it came from.
Each part is headed by its lemma there. `verify`, near the end, is the way in.

Terms

    bucket         A base, under any whole number of copies of the period. (A certificate calls the
                   period `repeat`.) Some of its cells may have been filled. Solid cells enclose it at
                   the sides and underneath, and its top is the mouth.
    at rest        Filled as one of the gadget's floors, apart from finished rows at the bottom and
                   clean periods at the top. A row is finished if it has no open cell.
    fillable       Pieces of the kinds that the gadget uses can be played, one after another, so as
                   to fill every open cell. Each is fixed wholly inside, and no row clears.
    open top       A stronger statement, in which a bucket's top row never blocks a move: a moving piece
                   passes through all its cells, walls and earlier pieces too. It is fixed only on open ones.
    clean period   Rows that are open exactly where the period is. Periods count down from the mouth.
    long run       K or more clean periods together, with no further one above or below.
    collapsed      Without finished rows at the bottom, and with each long run cut to K periods. A
                   collapsed bucket stands for all the buckets that collapse to it.
    position       An orientation of a piece, and a place for its centre.
    window         A few rows, in which each cell is needed (and open), filled, or unknown.
    configuration  The collapsed buckets that have taken a piece. All the others are at rest.

Bits

    Rows count upward and columns rightward, both from 0 at the bottom left of a bucket.

    Rows       A `bytes`, with one byte for each row. Bit c is set if column c is open.
    Cells      An `int`. The cell in row r and column c is bit (PAD + r) * ROW + c. So `>> ROW` moves a
               whole set down one row, `<< 1` moves it right, and `&` and `|` are as for sets.
    Positions  A list with one Cells for each orientation, which holds the centres.

    Column -1 is the last bit of the row below. A bucket and its walls take at most 10 of a row's 16
    bits, so six columns lie between its right wall and its left. A move that ends inside cannot use
    a cell that far out.

Calls of `spend` only limit the work. They can reject a certificate, and never help to accept one.
"""

import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, wraps
from itertools import product, zip_longest
from operator import and_, or_
from typing import Any, NamedTuple, TypeVar, cast

ROW = 16  # bits in a row
PAD = 6  # rows under row 0, so that no move shifts a cell off the end
LIFT = 4 * ROW  # added to an offset in bits, because a shift may not be negative

Rows = bytes
Cells = int
Positions = list[Cells]
Offset = tuple[int, int]  # rows up and columns across, from a piece's centre
Configuration = tuple[Rows, ...]  # in sorted order


# == Tools ==

MOST_BYTES = 4_000_000
MOST_STEPS = 400_000  # about nine times what the paper's gadget takes
MOST_ROWS = 400  # of a picture, and of a collapsed bucket
MOST_WINDOW_ROWS = 24
MOST_PIECES = 200  # in one of the gadget's sequences

Method = TypeVar("Method", bound=Callable[..., Any])


class Rejected(Exception):
    """The certificate does not prove its statement."""


def require(condition: object, reason: str) -> None:
    """Returns only if the condition holds."""
    if not condition:
        raise Rejected(reason)


class Budget:
    """The work that may still be done. It is counted, not timed, so every machine gives the same answer."""

    def __init__(self, steps: float) -> None:
        """Allows this many steps."""
        self.steps = steps

    def spend(self, steps: float, rows: int = 0) -> None:
        """Returns only if there were steps enough. Work on many rows at once costs more."""
        self.steps -= steps * (1 + rows / 150)
        if self.steps < 0:
            raise Rejected("the proof is too large to check; --no-limit tries for as long as it takes")


def remembered(method: Method) -> Method:
    """The same method, but it works out each answer once and keeps it in its object's `memory`."""

    @wraps(method)
    def recall(self: Any, *arguments: Any) -> Any:
        key = (method, *arguments)
        answer = self.memory.get(key)
        if answer is None:
            answer = method(self, *arguments)
            self.memory[key] = answer
        return answer

    return cast(Method, recall)


@lru_cache(maxsize=1024)
def as_cells(rows: Rows, first: int = 0) -> Cells:
    """The open cells of these rows, if the lowest of them is row `first`."""
    two_bytes_each = bytearray(2 * len(rows))
    two_bytes_each[::2] = rows
    return int.from_bytes(two_bytes_each, "little") << ((PAD + first) * ROW)


def as_rows(cells: Cells, height: int) -> Rows:
    """Rows 0 to height - 1, with just these cells open."""
    two_bytes_each = (cells >> (PAD * ROW)).to_bytes(2 * height, "little")
    return two_bytes_each[::2]


@lru_cache(maxsize=1024)
def box(width: int, first: int, stop: int) -> Cells:
    """All of a bucket's columns, in rows `first` to `stop` - 1."""
    whole_row = bytes([(1 << width) - 1])
    return as_cells(whole_row * (stop - first), first)


def bits(cells: Cells) -> Iterator[int]:
    """The number of each set bit, lowest first."""
    while cells:
        lowest = cells & -cells
        yield lowest.bit_length() - 1
        cells ^= lowest


def read_picture(picture: Any, width: int, mark: str, marks: str = ".#") -> Rows:
    """From lines of text, top row first, the rows with a bit set wherever the text has this mark."""
    require(isinstance(picture, list) and len(picture) <= MOST_ROWS, f"a picture lists up to {MOST_ROWS} rows")
    rows = bytearray()
    for line in reversed(picture):
        require(isinstance(line, str) and len(line) == width <= 8, "all rows must have one width, of 8 at most")
        require(set(line) <= set(marks), f"a row may hold only {marks}")
        rows.append(sum(1 << column for column in range(width) if line[column] == mark))
    return bytes(rows)


def picture(rows: Rows, width: int, marks: str = "#.") -> list[str]:
    """The rows as lines of text, top row first, with the second mark for a set bit."""
    return ["".join(marks[(row >> column) & 1] for column in range(width)) for row in reversed(rows)]


# == Lemma P.0: Buckets at rest ==


class Shape:
    """The buckets of one gadget."""

    def __init__(self, entry: Any, k: Any) -> None:
        """Makes sure that no row of an empty bucket is finished."""
        self.width = len(entry["repeat"][0])
        self.period = read_picture(entry["repeat"], self.width, ".")
        self.base = read_picture(entry["base"], self.width, ".")
        require(all(self.base + self.period), "every row of the shape needs an open cell")
        require(type(k) is int and 1 <= k <= 12, "K must be a whole number from 1 to 12")
        self.K: int = k
        self.shortest_run = self.period * k

    def long_runs(self, bucket: Rows) -> list[range]:
        """The rows of each long run, lowest run first."""
        size = len(self.period)
        runs = []
        start = bucket.find(self.shortest_run)
        while start >= 0:
            out_of_step = (len(bucket) - start) % size
            if not out_of_step:
                stop = start + len(self.shortest_run)
                while bucket.startswith(self.period, stop):
                    stop += size
                runs.append(range(start, stop))
                start = bucket.find(self.shortest_run, stop)
            else:  # These rows look like periods, but are out of step with the mouth.
                start = bucket.find(self.shortest_run, start + out_of_step)
        return runs

    def collapse(self, bucket: Rows) -> Rows:
        """The collapsed bucket that stands for this one."""
        bucket = bucket.lstrip(b"\0")
        for run in reversed(self.long_runs(bucket)):
            bucket = bucket[: run.start] + self.shortest_run + bucket[run.stop :]
        return bucket

    def form(self, floor: Rows) -> Rows:
        """What all buckets at rest on this floor share: the rows between the finished ones and the clean periods."""
        empty = self.base
        while len(empty) < len(floor):
            empty += self.period
        form = bytes(row & ~filled for row, filled in zip_longest(empty, floor, fillvalue=0))
        form = form.lstrip(b"\0")
        while form.endswith(self.period):
            form = form.removesuffix(self.period)
        return form

    def heights(self, form: Rows) -> list[Rows]:
        """Collapsed buckets that stand for this form under any number of clean periods, and for nothing else."""
        require(not self.long_runs(form), "K is too small: a floor holds a long run")
        return [form + self.period * periods for periods in range(self.K + 1)]


# == Lemma P.1: Generous moves ==

MODELS = ("instantaneous", "continuous", "tetris", "srs")

# Each piece in orientation 0. Orientation n is n quarter turns clockwise from there.
PIECES: dict[str, list[Offset]] = {
    "Sq": [(0, 0), (0, 1), (-1, 0), (-1, 1)],
    "LG": [(1, 0), (0, 0), (-1, 0), (-1, -1)],
    "RG": [(1, 0), (0, 0), (-1, 0), (-1, 1)],
    "LS": [(1, 0), (0, 0), (0, -1), (-1, -1)],
    "RS": [(1, -1), (0, -1), (0, 0), (-1, 0)],
    "I": [(0, -1), (0, 0), (0, 1), (0, 2)],
    "T": [(0, -1), (0, 0), (0, 1), (-1, 0)],
}

# The cells that a continuous turn from orientation 0 to 1 passes through: rows 2 to -3, columns -2 to 3.
SWEPT = {
    "LG": "..#... ####.. #####. ###... ..#... ......",
    "RG": "..#... ..##.. #####. .###.. .###.. ......",
    "LS": "..#... ####.. #####. ###... ...... ......",
    "RS": ".###.. .###.. ####.. .##... ..#... ......",
    "I": "..#... .##... ###### ..###. ..###. ..#...",
    "T": "..#... .##... #####. .###.. ..#... ......",
}

# SRS in its published form: five offsets (x, y) for each of its four states. A kick is an offset of
# the state that is left, minus the same offset of the state that is entered.
SRS = [
    [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)],
    [(0, 0), (1, 0), (1, -1), (0, 2), (1, 2)],
    [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)],
    [(0, 0), (-1, 0), (-1, -1), (0, 2), (-1, 2)],
]
SRS_FOR_I = [
    [(0, 0), (-1, 0), (2, 0), (-1, 0), (2, 0)],
    [(-1, 0), (0, 0), (0, 0), (0, 1), (0, -2)],
    [(-1, 1), (1, 1), (-2, 1), (1, 0), (-2, 0)],
    [(0, 1), (0, 1), (0, 1), (0, -1), (0, 2)],
]
SRS_STATE = {"I": 0, "RG": 1, "T": 2, "LG": 3, "LS": 3, "RS": 3}  # of orientation 0


class Turn(NamedTuple):
    """One way in which a turn may end. It is allowed whenever the piece fits there and `swept` is open."""

    before: int
    after: int
    shift: Offset  # of the centre
    swept: tuple[Offset, ...]


def turned(offsets: list[Offset], quarters: int) -> list[Offset]:
    """The offsets after this many quarter turns clockwise."""
    for _ in range(quarters):
        offsets = [(-across, up) for up, across in offsets]
    return offsets


def centre_in_box(name: str, orientation: int) -> Offset:
    """Where the Tetris model has the centre: it centres the piece in a square box, rounding up and to the left."""
    size = 4 if name == "I" else 3
    rows, columns = zip(*turned(PIECES[name], orientation), strict=True)
    return (size - max(rows) - min(rows)) // 2, (size - 1 - max(columns) - min(columns)) // 2


def shifts(model: str, name: str, before: int, after: int) -> list[Offset]:
    """Every way in which the model may move the centre in this turn. For SRS that is all five kicks."""
    if model == "srs":
        table = SRS_FOR_I if name == "I" else SRS
        left = table[(SRS_STATE[name] + before) % 4]
        entered = table[(SRS_STATE[name] + after) % 4]
        return [(y0 - y1, x0 - x1) for (x0, y0), (x1, y1) in zip(left, entered, strict=True)]
    if model == "tetris":
        old_row, old_column = centre_in_box(name, before)
        new_row, new_column = centre_in_box(name, after)
        return [(new_row - old_row, new_column - old_column)]
    return [(0, 0)]


def swept_between(name: str, orientation: int) -> tuple[Offset, ...]:
    """The cells that a continuous turn passes through, between this orientation and the next clockwise."""
    offsets = []
    for line_number, line in enumerate(SWEPT[name].split()):
        offsets += [(2 - line_number, n - 2) for n, mark in enumerate(line) if mark == "#"]
    return tuple(turned(offsets, orientation))


def generous_turns(name: str, models: Sequence[str]) -> set[Turn]:
    """Turns that allow whatever any of the models allows."""
    if name == "Sq":  # It turns onto itself.
        return set()
    turns = set()
    for model, first in product(models, range(4)):
        if model == "continuous" and "instantaneous" in models:
            continue  # It is the same turn, with more to get in its way.
        second = (first + 1) % 4
        swept = swept_between(name, first) if model == "continuous" else ()
        for before, after in (first, second), (second, first):
            turns |= {Turn(before, after, shift, swept) for shift in shifts(model, name, before, after)}
    return turns


def in_bits(offset: Offset) -> int:
    """The offset as a number of bits, plus LIFT."""
    up, across = offset
    return LIFT + up * ROW + across


class Piece:
    """A kind of piece, and its generous moves: a slide, a drop, or one of its turns."""

    def __init__(self, name: str, turns: set[Turn]) -> None:
        """Writes out its shapes and its turns in bits, for each orientation."""
        self.name = name
        self.turns = turns
        self.orientations = range(1 if name == "Sq" else 4)
        self.shapes = [turned(PIECES[name], orientation) for orientation in self.orientations]
        self.shapes_in_bits = [list(map(in_bits, shape)) for shape in self.shapes]
        self.masks = [sum(1 << bit for bit in shape) for shape in self.shapes_in_bits]
        # For each orientation: from the one after a turn and the cells that it sweeps, to the shifts that it may make.
        self.turns_in_bits: list[dict[tuple[int, tuple[int, ...]], list[int]]] = [{} for _ in self.orientations]
        for before, after, shift, swept in sorted(turns):
            kind = (after, tuple(map(in_bits, swept)))
            self.turns_in_bits[before].setdefault(kind, []).append(in_bits(shift))

    def within(self, cells: Cells) -> Positions:
        """The positions in which all four of its cells are among these."""
        cells <<= LIFT
        return [(cells >> a) & (cells >> b) & (cells >> c) & (cells >> d) for a, b, c, d in self.shapes_in_bits]

    def touching(self, cells: Cells) -> Positions:
        """The positions in which at least one of its cells is among these."""
        cells <<= LIFT
        return [(cells >> a) | (cells >> b) | (cells >> c) | (cells >> d) for a, b, c, d in self.shapes_in_bits]

    def covered(self, positions: Positions) -> set[Cells]:
        """The four cells of each of these positions."""
        found = set()
        for mask, centres in zip(self.masks, positions, strict=True):
            while centres:
                highest = centres.bit_length() - 1
                found.add((mask << highest) >> LIFT)
                centres ^= 1 << highest
        return found


def both(some: Positions, others: Positions) -> Positions:
    """The positions that are in both sets."""
    return list(map(and_, some, others))


# == Lemma P.2: Walls and the mouth ==


def ends(piece: Piece, turn: Turn) -> tuple[list[Offset], list[Offset]]:
    """The piece's cells before the turn and after it, both measured from where its centre was."""
    up, across = turn.shift
    return piece.shapes[turn.before], [(row + up, column + across) for row, column in piece.shapes[turn.after]]


def require_no_jumps(piece: Piece) -> None:
    """Returns only if the two ends of each turn overlap or share an edge, as those of a slide or a drop do."""
    for turn in piece.turns:
        old, new = ends(piece, turn)
        distance = min(abs(r0 - r1) + abs(c0 - c1) for (r0, c0), (r1, c1) in product(old, new))
        require(distance <= 1, f"{piece.name} can jump a wall")


@lru_cache(maxsize=1024)
def beyond_walls(width: int, first: int, stop: int) -> Cells:
    """Every cell near these rows of a bucket, but for the rows themselves and one column of wall on each side."""
    everything = (1 << ((PAD + stop + PAD) * ROW)) - 1
    rows = box(width, first, stop)
    return everything & ~(rows | (rows << 1) | (rows >> 1))


def flood(piece: Piece, inside: Cells, outside: Cells, shortcuts: list[Positions], budget: Budget) -> Positions:
    """Every position that generous moves lead to, through these cells, from any that has a cell outside.

    A piece that gets to one position of a shortcut gets to all of them.
    """
    free = inside | outside
    fitting = piece.within(free)
    shortcuts = [both(shortcut, fitting) for shortcut in shortcuts]
    reached = both(fitting, piece.touching(outside))
    explored = [0 for _ in piece.orientations]  # the positions from which every move has been tried
    work = 0
    while reached != explored:
        for orientation in piece.orientations:
            centres = reached[orientation]
            if centres == explored[orientation]:
                continue
            # Drops and slides, until they lead to nothing new.
            fits = fitting[orientation]
            before = 0
            while centres != before:
                before = centres
                centres |= ((centres >> ROW) | (centres << 1) | (centres >> 1)) & fits
                work += 1
            reached[orientation] = centres
            explored[orientation] = centres
            # Turns, unless they could lead to nothing new.
            for (after, swept), shifts_in_bits in piece.turns_in_bits[orientation].items():
                if reached[after] == fitting[after]:
                    continue
                turning = centres
                for cell in swept:
                    turning &= (free << LIFT) >> cell
                arriving = 0
                for shift in shifts_in_bits:
                    arriving |= turning << shift
                reached[after] |= (arriving >> LIFT) & fitting[after]
                work += len(swept) + len(shifts_in_bits)
        for shortcut in shortcuts:
            if any(both(reached, shortcut)):
                reached = list(map(or_, reached, shortcut))
            work += 8
    budget.spend(1 + work / 60, rows=free.bit_length() // ROW)
    return reached


# == Lemma P.3: Long runs ==


def span(piece: Piece) -> int:
    """No move of the piece involves more rows than this."""
    most = 5  # as when an upright I drops
    for turn in piece.turns:
        old, new = ends(piece, turn)
        rows = [row for row, _ in (*old, *new, *turn.swept)]
        most = max(most, max(rows) - min(rows) + 1)
    return most


def run_cells(bucket: Rows, run: range) -> Cells:
    """The open cells of a long run."""
    return as_cells(bucket[run.start : run.stop], run.start)


class Routes:
    """Where pieces can get to in a bucket, whatever the lengths of its long runs."""

    def __init__(self, shape: Shape, pieces: dict[str, Piece], budget: Budget, open_top: bool = False) -> None:
        """Makes sure that no move crosses a wall, and that none reaches past both ends of a long run."""
        for piece in pieces.values():
            require_no_jumps(piece)
            rows = span(piece)
            require(len(shape.shortest_run) >= rows, f"K is too small: K periods must hold a move, {rows} rows")
        self.shape = shape
        self.pieces = pieces
        self.budget = budget
        self.open_top = open_top
        self.memory: dict[Any, Any] = {}

    @remembered
    def reached(self, bucket: Rows, name: str) -> Positions:
        """Positions inside the bucket. They include all that the piece could get to, were the long runs longer."""
        piece = self.pieces[name]
        inside = as_cells(bucket)
        rows_that_block = len(bucket) - 1 if self.open_top else len(bucket)
        outside = beyond_walls(self.shape.width, -1, rows_that_block)  # Row -1 is the solid one underneath.
        shortcuts = [piece.touching(run_cells(bucket, run)) for run in self.shape.long_runs(bucket)]
        return both(flood(piece, inside, outside, shortcuts, self.budget), piece.within(inside))


# == Lemma P.4: Landings ==


def lengthened(shape: Shape, bucket: Rows) -> set[Rows]:
    """The collapsed bucket, with its long runs at every length that one landing could tell apart."""
    size = len(shape.period)
    periods_spoiled = 1 + math.ceil(3 / size)
    runs_touched = 1 if size >= 3 else 2
    extra_periods = range(shape.K + periods_spoiled + 1)
    runs = shape.long_runs(bucket)
    found = {bucket}
    for first in range(len(runs)):
        touched = runs[first : first + runs_touched]
        for extras in product(extra_periods, repeat=len(touched)):
            longer = bucket
            for run, extra in zip(reversed(touched), extras, strict=True):
                longer = longer[: run.stop] + shape.period * extra + longer[run.stop :]
            found.add(longer)
    return found


def landings(routes: Routes, bucket: Rows, name: str) -> set[Cells]:
    """The cells of each position that the piece gets to, and that has something solid under it."""
    piece = routes.pieces[name]
    on_something = piece.touching(~as_cells(bucket) << ROW)
    return piece.covered(both(routes.reached(bucket, name), on_something))


def results(routes: Routes, bucket: Rows, name: str) -> list[Rows]:
    """Whichever bucket this one stands for, and wherever the piece is fixed in it, the collapsed result is listed."""
    require(len(bucket) <= MOST_ROWS, f"a collapsed bucket is past the limit of {MOST_ROWS} rows")
    steps_to_collapse = (2 + len(routes.shape.long_runs(bucket))) / 12
    found = set()
    for longer in lengthened(routes.shape, bucket):
        free = as_cells(longer)
        places = landings(routes, longer, name)
        routes.budget.spend(len(places) * steps_to_collapse, rows=len(longer))
        for cells in places:
            found.add(routes.shape.collapse(as_rows(free ^ cells, len(longer))))
    return sorted(found, key=lambda rows: (len(rows), rows))


# == Lemma P.5: Dead windows ==

MARGIN = 3  # A piece with a cell in a window reaches at most this many rows past it.


class Window(NamedTuple):
    """Rows in which the `needed` cells are open, the `unknown` ones may be, and the rest are filled."""

    needed: Rows
    unknown: Rows
    pieces: tuple[str, ...]  # It applies where no other kind of piece can get to it.
    mouth: bool  # If so, it applies only at the top of a bucket.


def read_window(entry: Any, width: int) -> Window:
    """A window as a certificate has it. Nothing is yet known about it."""
    needed = read_picture(entry["rows"], width, "o", "o?#")
    unknown = read_picture(entry["rows"], width, "?", "o?#")
    return Window(needed, unknown, tuple(dict.fromkeys(entry["pieces"])), entry["mouth"] is True)


def tiles(needed: Cells, options: list[Cells], budget: Budget) -> list[Cells] | None:
    """Disjoint options that cover the needed cells, never mind how they get there. None only if there are none."""
    if not needed:
        return []
    lowest = needed & -needed
    for cells in options:
        if cells & lowest:
            budget.spend(0.1 + len(options) / 80)
            disjoint = [other for other in options if not other & cells]
            rest = tiles(needed & ~cells, disjoint, budget)
            if rest is not None:
                return [cells, *rest]
    return None


def all_covered(needed: Cells, options: list[Cells]) -> bool:
    """Whether each needed cell lies in some option. If not, it is quick to see that nothing tiles them."""
    for cells in options:
        needed &= ~cells
    return not needed


class CoverSearch:
    """Tries every way to cover a window's needed cells, a piece at a time."""

    def __init__(self, routes: Routes) -> None:
        """Uses the same pieces and moves as `routes`."""
        self.routes = routes
        self.memory: dict[Any, Any] = {}

    def room(self, height: int, mouth: bool) -> Cells:
        """The cells of a window and its margins. Nothing may be fixed above the mouth."""
        stop = height if mouth else height + MARGIN
        return box(self.routes.shape.width, -MARGIN, stop)

    def options(self, name: str, needed: Cells, usable: Cells, height: int, mouth: bool) -> set[Cells]:
        """Each place among the usable cells that covers a needed one, and that the piece gets to from any side."""
        piece = self.routes.pieces[name]
        width = self.routes.shape.width
        inside = usable & box(width, 0, height)
        # The margins are as wide as the bucket, so they count its wall cells as open. They lie outside the window, so
        # a piece may start in them. So it may anywhere further out, but for the walls beside the window itself.
        margins = usable & ~inside
        further_out = beyond_walls(width, 0, height) & ~self.room(height, mouth)
        if self.routes.open_top:
            # The bucket's top row is the window's own if it is at the mouth. Otherwise it may be any row above.
            may_be_top = box(width, height - 1 if mouth else height, height + MARGIN)
            further_out |= may_be_top | (may_be_top << 1) | (may_be_top >> 1)
        reached = flood(piece, inside, margins | further_out, [], self.routes.budget)
        return piece.covered(both(reached, both(piece.within(usable), piece.touching(needed))))

    @remembered
    def can_cover(self, needed: Cells, usable: Cells, height: int, names: tuple[str, ...], mouth: bool) -> bool:
        """False only if no play of these kinds of piece covers all the needed cells."""
        if not needed:
            return True
        options: list[Cells] = []
        for name in names:
            options += self.options(name, needed, usable, height, mouth)
        options.sort()
        self.routes.budget.spend(len(names) + len(options) / 8)
        if not all_covered(needed, options) or tiles(needed, options, self.routes.budget) is None:
            return False
        for cells in options:
            underneath = (cells >> ROW) & ~cells
            may_rest = underneath & ~needed  # A needed cell is open, and so holds nothing up.
            if may_rest and self.can_cover(needed & ~cells, usable ^ cells, height, names, mouth):
                return True
        return False

    def is_dead(self, window: Window) -> bool:
        """True only if no play of the window's pieces covers its needed cells, whatever the other cells are."""
        height = len(window.needed)
        needed = as_cells(window.needed)
        margins = self.room(height, window.mouth) & ~box(self.routes.shape.width, 0, height)
        usable = needed | as_cells(window.unknown) | margins
        return not self.can_cover(needed, usable, height, window.pieces, window.mouth)


# == Lemma P.6: Where a window applies ==


class Pattern(NamedTuple):
    """A window, with its open and its filled cells as distances in bits from its bottom left corner."""

    window: Window
    needed: list[int]
    filled: list[int]


def pattern_of(window: Window, width: int) -> Pattern:
    """The window in the form in which it is looked for."""
    needed = as_cells(window.needed)
    filled = box(width, 0, len(window.needed)) & ~needed & ~as_cells(window.unknown)
    return Pattern(window, list(bits(needed >> (PAD * ROW))), list(bits(filled >> (PAD * ROW))))


def occurrences(patterns: list[Pattern], bucket: Rows, budget: Budget) -> Iterator[tuple[Window, int]]:
    """Each window with each row at which it starts: it lies between row -1 and the mouth, and its cells agree."""
    free = as_cells(bucket)
    solid = ~free
    first_column = box(1, -1, len(bucket))
    for window, needed, filled in patterns:
        budget.spend((5 + len(needed) + len(filled)) / 120, rows=len(bucket))
        # Keep the corners at which the window fits under the mouth, then those at which each cell agrees.
        corners = first_column & (first_column >> ((len(window.needed) - 1) * ROW))
        if window.mouth:
            corners &= ~(corners >> ROW)  # only the highest
        for distance in needed:
            corners &= free >> distance
        if not corners:
            continue
        for distance in filled:
            corners &= solid >> distance
        if corners:
            for corner in bits(corners):
                yield window, corner // ROW - PAD


def at_every_length(runs: list[range], start: int, stop: int, mouth: bool) -> bool:
    """Whether these rows lie together however long the runs are: each run can grow at an end that is clear of them."""
    for run in runs:
        held_below = start < run.start
        # A run that ends at the mouth could grow upward, but that would take the mouth away from the window.
        held_above = run.stop < stop or (mouth and run.stop == stop)
        if held_below and held_above:
            return False
    return True


def visits(routes: Routes, name: str, bucket: Rows, start: int, needed: Rows) -> bool:
    """False only if the piece can get to none of a window's needed cells, in any bucket that this one stands for."""
    target = as_cells(needed, start)
    for run in routes.shape.long_runs(bucket):
        if start < run.stop and run.start < start + len(needed):
            target |= run_cells(bucket, run)
    return any(both(routes.reached(bucket, name), routes.pieces[name].touching(target)))


def dead_window_in(routes: Routes, patterns: list[Pattern], bucket: Rows) -> tuple[Window, int] | None:
    """A window and its first row, only if every bucket that this one stands for is unfillable because of it."""
    runs = routes.shape.long_runs(bucket)
    routes.budget.spend(0.4, rows=len(bucket))
    for window, start in occurrences(patterns, bucket, routes.budget):
        others = [name for name in routes.pieces if name not in window.pieces]
        routes.budget.spend((1 + len(others)) * (3 + len(runs)) / 16, rows=len(bucket))
        stop = start + len(window.needed)
        if not at_every_length(runs, start, stop, window.mouth):
            continue
        if routes.open_top and stop == len(bucket) and not window.mouth:
            continue  # It was found dead with its highest row in the way.
        if not any(visits(routes, name, bucket, start, window.needed) for name in others):
            return window, start
    return None


# == Lemma P.7: The gadget is sound ==

SEQUENCES = ("initiator", "filler", "terminator", "closer")


class Soundness(NamedTuple):
    """The gadget is sound for every number from `least` on."""

    least: int  # 0 or 1
    playable: bool  # False if, for every number from 1 on, every play leaves some bucket unfillable


class Checker:
    """A gadget, the dead windows that have been admitted for it, and every way to play its pieces."""

    def __init__(self, certificate: Any, steps: float = MOST_STEPS) -> None:
        """Reads all but the windows and the claims, and checks the premises of Lemmas P.0 to P.3."""
        gadget = certificate["gadget"]
        self.budget = Budget(steps)
        self.memory: dict[Any, Any] = {}

        self.models = list(dict.fromkeys(certificate["models"]))
        require(self.models and set(self.models) <= set(MODELS), f"the models must be among {MODELS}")
        self.words: dict[str, list[str]] = {key: list(gadget[key]) for key in SEQUENCES}
        for key, word in self.words.items():
            known = set(word) <= set(PIECES)
            require(known and 0 < len(word) <= MOST_PIECES, f"the {key} must list 1 to {MOST_PIECES} pieces")
        names = sorted({name for word in self.words.values() for name in word})
        pieces = {name: Piece(name, generous_turns(name, self.models)) for name in names}

        require(gadget["wall"] >= 1, "buckets need a wall between them, at least one column thick")
        self.wall: float = +gadget["wall"]  # Only a number gets this far. The sign turns JSON's `true` into 1.
        self.shape = Shape(gadget["shape"], certificate["K"])
        self.routes = Routes(self.shape, pieces, self.budget, certificate.get("open_top") is True)
        self.search = CoverSearch(self.routes)
        self.patterns: list[Pattern] = []

        require(gadget["floors"], "the gadget needs a floor")
        self.floors = [self.read(floor["rows"], "#") for floor in gadget["floors"]]
        self.resting: set[Rows] = set()
        for floor in self.floors:
            self.budget.spend(10, rows=len(self.shape.base) + len(self.shape.shortest_run))
            self.resting.update(self.shape.heights(self.shape.form(floor)))
        self.resting_in_order = sorted(self.resting)

    def read(self, lines: Any, mark: str) -> Rows:
        """A picture as wide as the buckets."""
        self.budget.spend(1 + len(lines))
        return read_picture(lines, self.shape.width, mark)

    def admit(self, entry: Any, label: str) -> None:
        """Adds a window to those that rule buckets out, but only if it is dead."""
        require(len(entry["rows"]) <= MOST_WINDOW_ROWS, f"{label} has more than {MOST_WINDOW_ROWS} rows")
        self.budget.spend(3 + 2 * len(entry["rows"]))
        window = read_window(entry, self.shape.width)
        require(set(window.pieces) <= set(self.routes.pieces), f"{label} names a piece that the gadget does not use")
        require(self.search.is_dead(window), f"{label} is not dead: its cells can be covered")
        self.patterns.append(pattern_of(window, self.shape.width))

    def cause(self, bucket: Rows) -> tuple[Window, int] | None:
        """The admitted window that rules the bucket out, and its first row, if there is one."""
        return dead_window_in(self.routes, self.patterns, bucket)

    @remembered
    def judged(self, bucket: Rows, name: str) -> dict[Rows, tuple[Window, int] | None]:
        """Each result of fixing the piece in the bucket, with its cause if it is ruled out."""
        return {result: self.cause(result) for result in results(self.routes, bucket, name)}

    @remembered
    def alive(self, bucket: Rows, name: str) -> list[Rows]:
        """The results that have no cause. All the fillable ones are among them."""
        return [result for result, cause in self.judged(bucket, name).items() if not cause]

    def takers(self, configuration: Configuration, alone: bool) -> Iterator[tuple[Rows, Configuration]]:
        """Each bucket that the next piece can go into, with the others. Unless `alone`, it may be one at rest."""
        for n, bucket in enumerate(configuration):
            yield bucket, configuration[:n] + configuration[n + 1 :]
        if not alone:
            for bucket in self.resting_in_order:
                yield bucket, configuration

    def moves(self, configuration: Configuration, name: str, alone: bool = False) -> Iterator[Configuration]:
        """Configurations after one more piece. All those whose buckets are fillable are among them."""
        for bucket, others in self.takers(configuration, alone):
            alive = self.alive(bucket, name)
            self.budget.spend((1 + len(alive)) * (5 + len(others)) / 25)
            for result in alive:
                yield tuple(sorted((*others, result)))

    def play(self, configurations: set[Configuration], names: Iterable[str], alone: bool = False) -> set[Configuration]:
        """The same, after each of these pieces in turn, and from any of these configurations."""
        for name in names:
            following: set[Configuration] = set()
            for configuration in sorted(configurations):
                following.update(self.moves(configuration, name, alone))
            configurations = following
        return configurations

    def strays(self, ends: set[Configuration]) -> list[Configuration]:
        """Those that are anything but one bucket, at rest."""
        return sorted(end for end in ends if len(end) != 1 or end[0] not in self.resting)

    def soundness(self) -> Soundness:
        """Returns only if the gadget is sound for every number from 1 on."""
        opened = self.play({()}, self.words["initiator"])
        seen: set[Configuration] = set()
        new = self.play(opened, self.words["filler"])  # those first seen after `number` fillers
        number = 1
        playable = False
        while new:
            ends = self.play(new, self.words["terminator"])
            self.require_none(self.strays(ends), f"for the number {number}")
            playable = playable or bool(ends)
            seen |= new
            new = self.play(new, self.words["filler"]) - seen
            number += 1
        strays_for_zero = self.strays(self.play(opened, self.words["terminator"]))
        return Soundness(1 if strays_for_zero else 0, playable)

    def require_none(self, strays: list[Configuration], when: str) -> None:
        """Returns only if the list is empty. Otherwise the reason shows the first."""
        if strays:
            raise Rejected(f"{when}, no window rules out this end, top row first:\n  {drawn(self.shape, strays[0])}")


# == Lemma P.8: Single steps ==
# A certificate with `claims` is checked for those in place of Lemma P.7. Nothing above uses this part.


class Claim(NamedTuple):
    """From any of `starts`, these pieces can leave every bucket fillable only as one of `ends`."""

    starts: set[Configuration]
    pieces: list[str]
    alone: bool  # If so, the pieces must go into the buckets of the start.
    ends: set[Configuration]


def read_configurations(checker: Checker, entries: Any) -> set[Configuration]:
    """Lists of pictures of buckets, each collapsed."""
    found = set()
    for pictures in entries:
        buckets = [checker.shape.collapse(checker.read(lines, ".")) for lines in pictures]
        found.add(tuple(sorted(buckets)))
    return found


def checked_claim(checker: Checker, entry: Any, label: str) -> Claim:
    """Returns the claim only if it is true. Its name is a label for people, and is neither read nor printed."""
    starts = read_configurations(checker, entry["from"])
    ends = read_configurations(checker, entry["to"])
    claim = Claim(starts, list(entry["pieces"]), entry["alone"] is True, ends)
    require(starts, f"{label} needs a start")
    require(set(claim.pieces) <= set(checker.routes.pieces), f"{label} names a piece that the gadget does not use")
    checker.budget.spend(3 + len(claim.pieces) / 10)
    left = checker.play(starts, claim.pieces, claim.alone)
    checker.require_none(sorted(left - ends), f"in the {label}")
    return claim


# == What is printed ==
# Every word is this file's own, or a piece, model or picture that it has read and checked.

TERMS = """\
Terms
  Rows are written top row first. A dot is an open cell, and # is a solid one.
  A bucket is the base under any number of whole repeats, perhaps with some cells filled.
    It is solid at the sides and underneath. One that ends partway through a repeat is not covered.
  Pieces move as the models under "rotation" allow. Each is fixed wholly inside a bucket, and no row clears.
  A bucket can be filled if pieces of the kinds under "buckets are filled with", in some number and order,
    can be played so as to cover all its open cells.
  Repeats are counted down from the top of a bucket. One is clean if it is open exactly where the repeat is.
  A bucket is at rest if, leaving out solid rows at the bottom and any clean repeats at the top,
    its rows are those of one of these lines:"""

TOP_ROW = {
    False: "  top row: it blocks moves, as any other row does",
    True: "  top row: open. A piece may also move as it could if that whole row were empty; it is fixed on open cells",
}

SOUND = """\
Proved{with_open_top}
  Take any number of buckets, all at rest, and any number a >= {least}.
  Play the initiator, then the filler a times, then the terminator.
  If every bucket can still be filled, then all the pieces went into one bucket, and it is at rest again."""

PLAYABLE = "  This is soundness only. It does not say that any such play exists."

UNPLAYABLE = """\
  But no play survives: for a >= 1, every play leaves a bucket that cannot be filled.
  So this gadget is sound only because it cannot be played."""

SINGLE_STEPS = """\
Single steps, which do not show that the gadget is sound
  Each line under "from" or "to" is a configuration: some buckets, in any order, with | between them.
  A bucket is shown without the solid rows at its bottom. [{k}+ repeats] stands for {k} or more clean
  repeats, so a line that has it also stands for longer buckets, and each such stretch may have any such length.
  Each step says: start from a configuration under "from", and play the pieces. If every bucket can still be
  filled, then the buckets of the start, with any others that took a piece, are a configuration under "to"."""


def drawn(shape: Shape, configuration: Configuration) -> str:
    """The buckets on one line, with each long run marked as standing for longer ones."""
    texts = []
    for bucket in configuration:
        words = picture(bucket, shape.width)[::-1]
        for run in reversed(shape.long_runs(bucket)):
            words[run.start : run.stop] = [f"[{shape.K}+ repeats]"]
        texts.append(" ".join(reversed(words)) or "(no rows)")
    return " | ".join(texts) or "(no buckets)"


def gadget_in_words(checker: Checker) -> list[str]:
    """All that was taken on trust, and the meaning of each term that the conclusion uses."""
    shape = checker.shape
    lines = ["Gadget"]
    lines += [f"  {key}: {' '.join(word)}" for key, word in checker.words.items()]
    lines.append(f"  base, top row first: {' '.join(picture(shape.base, shape.width)) or '(no rows)'}")
    lines.append(f"  repeat, top row first: {' '.join(picture(shape.period, shape.width))}")
    lines += [f"  floor: {' '.join(picture(floor, shape.width, '.#')) or 'empty'}" for floor in checker.floors]
    lines.append(f"  columns of wall between buckets: {checker.wall} or more")
    lines.append(f"  rotation: {', '.join(checker.models)}")
    lines.append(TOP_ROW[checker.routes.open_top])
    lines.append(f"  buckets are filled with: {' '.join(checker.routes.pieces)}")
    lines.append(TERMS)
    forms = {shape.form(floor) for floor in checker.floors}
    lines += [f"      {drawn(shape, (form,))}" for form in sorted(forms)]
    return lines


def claim_in_words(shape: Shape, claim: Claim, number: int) -> list[str]:
    """The claim as it was checked: with its buckets collapsed."""
    where = "the buckets of the start" if claim.alone else "those buckets, or any number of others at rest"
    lines = [f"  Step {number}: {' '.join(claim.pieces) or 'no piece'}, played into {where}"]
    for heading, configurations in ("from", claim.starts), ("to", claim.ends):
        lines.append(f"    {heading}" if configurations else f"    {heading} nothing: no play survives")
        lines += [f"      {drawn(shape, configuration)}" for configuration in sorted(configurations)]
    return lines


# == The whole check ==


def check(certificate: Any, steps: float) -> tuple[list[str], Checker]:
    """Admits each window, and then proves either the gadget sound or each of the claims."""
    checker = Checker(certificate, steps)
    for number, entry in enumerate(certificate["windows"], 1):
        checker.admit(entry, f"window {number}")
    if "claims" in certificate:
        require(certificate["claims"], "the list of claims is empty")
        conclusion = [SINGLE_STEPS.format(k=checker.shape.K)]
        for number, entry in enumerate(certificate["claims"], 1):
            claim = checked_claim(checker, entry, f"claim numbered {number}")
            conclusion += claim_in_words(checker.shape, claim, number)
    else:
        least, playable = checker.soundness()
        with_open_top = ", with an open top" if checker.routes.open_top else ""
        conclusion = [SOUND.format(least=least, with_open_top=with_open_top), PLAYABLE if playable else UNPLAYABLE]
    return gadget_in_words(checker) + conclusion, checker


def verify(certificate: Any, steps: float = MOST_STEPS) -> tuple[str, Checker]:
    """What the certificate shows, and the checker that found it so. Otherwise it raises Rejected."""
    try:
        lines, checker = check(certificate, steps)
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise Rejected(f"this is not a well-formed certificate: {error!r}") from None
    return "\n".join(lines), checker


def main(arguments: list[str]) -> int:
    """The exit status: 0 only if the file is a certificate that `verify` accepts."""
    steps = math.inf if "--no-limit" in arguments else MOST_STEPS
    paths = [argument for argument in arguments if argument != "--no-limit"]
    try:
        require(len(paths) == 1, "usage: python verify.py [--no-limit] CERTIFICATE.json")
        with open(paths[0], "rb") as file:
            data = file.read(MOST_BYTES + 1)
        require(len(data) <= MOST_BYTES, f"the file is larger than {MOST_BYTES:,} bytes")
        statement, _ = verify(json.loads(data), steps)
    except (Rejected, OSError, ValueError, RecursionError) as error:
        reason = str(error)
    except MemoryError:
        reason = "the check ran out of memory"
    else:
        print(statement)
        return 0
    print(f"Rejected: {reason}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
