"""The fillability search. It knows the rules and nothing of the paper's obstructions.

"Fillable" comes with a play. "Unfillable" comes from a relaxation that every real filling would
satisfy, or from exhausting the plays. docs/verdicts.md gives the argument for each.
"""

from dataclasses import dataclass
from math import ceil, gcd

from ...rules.bitboard import bits
from ...rules.pieces import Cells, Piece, moved
from ...rules.rotation import Rotation
from .bucket import Bucket, Cavity, Placement, Shape
from .budget import Budget
from .reach import Cover, Reach, Tile, tiling, uncovered

BUCKET_PIECES = (Piece.LG, Piece.LS, Piece.SQ, Piece.I)
BUDGET = 20_000  # positions examined for one bucket
CLEARANCE = 6  # rows over a window that can bear on it: a piece sticks out three, and turns in three more


class _TooHard(Exception):
    """One bucket has used up the judge's own budget."""


@dataclass(frozen=True)
class Refutation:
    reason: str
    cells: int = 0  # a bitboard of the cells at fault, where there are any


@dataclass(frozen=True)
class Fillability:
    fillable: bool | None  # None: undecided
    reason: str
    cells: Cells = ()
    filling: tuple[Placement, ...] = ()
    notches: int | None = None  # the height of the bucket that `filling` fills


SEALED = "open cells are sealed off"
_EXHAUSTED = Refutation("every order of play fails")
_NO_TILING = Refutation("the positions that pieces can take do not tile it")


def _lowest_cell(position: int) -> int:
    return position & -position


class Judge:
    """Decides whether buckets can be filled, for one shape, rotation model and set of pieces, and remembers its work.

    A bucket that takes more than `budget` positions is undecided. All work is also charged to `total`, which raises
    OutOfBudget when it runs out.
    """

    def __init__(
        self, shape: Shape, rotation: Rotation, pieces: tuple[Piece, ...], budget: int, total: Budget | None = None
    ) -> None:
        self.shape = shape
        self.rotation = rotation
        self.pieces = pieces
        self.budget = budget
        self._total = total or Budget()
        self.reach = Reach(shape, rotation, self._total)
        self._window = max(7, len(shape.period) + 1)
        self._spent: float = 0
        self._windows: dict[tuple[Cavity, int, tuple[Piece, ...]], bool] = {}
        self._refuted: dict[tuple[Cavity, int], Refutation | None] = {}
        self._relaxed: dict[tuple[Cavity, int], Refutation | None] = {}
        self._next: dict[Cavity, tuple[Piece, int] | Refutation] = {}
        self._open: dict[Cavity, int | Refutation | None] = {}

    def judge(self, bucket: Bucket) -> Fillability:
        cavity = self.shape.settled(bucket.cavity)
        outcome = self.at_any_height(cavity) if bucket.notches is None else self.at_this_height(cavity)
        if outcome is None:
            return Fillability(None, f"the budget of {self.budget:,} ran out")
        if isinstance(outcome, Refutation):
            return Fillability(False, outcome.reason, moved(self.shape.unpack(outcome.cells), bucket.finished_rows))
        cavity = self.shape.grown(cavity, outcome)
        top = bucket.finished_rows + cavity.top
        filling = self._filling_of(cavity, top)
        return Fillability(True, f"{len(filling)} pieces fill it", (), filling, self.shape.notches_to_hold(top))

    def _filling_of(self, cavity: Cavity, top: int) -> tuple[Placement, ...]:
        """The placements of the filling that the search has found, in a bucket whose mouth is at row `top`."""
        steps = []
        while cavity.free:
            step = self._next[cavity]
            assert isinstance(step, tuple)
            piece, position = step
            steps.append((piece, moved(self.shape.unpack(position), top - cavity.top)))
            cavity = self.shape.settled(cavity.without(position))
        return tuple(steps)

    def at_this_height(self, cavity: Cavity) -> int | Refutation | None:
        """Judges a settled cavity at its own height.

        Returns 0 if it can be filled, a Refutation, or None if undecided.
        """
        self._spent = 0
        try:
            refutation = self._fill(cavity) if cavity.free else None
        except (_TooHard, RecursionError):
            return self._miscount(cavity)
        return refutation or 0

    def by_count_or_search(self, cavity: Cavity) -> int | Refutation | None:
        """Judges like `at_this_height`, but counts cells first. That is quicker, and may give a less telling reason."""
        return self._miscount(cavity) or self.at_this_height(cavity)

    def at_any_height(self, form: Cavity) -> int | Refutation | None:
        """Judges a settled cavity whose bucket may have any number of notches more.

        Returns how many more make it fillable, a Refutation if no number does, or None if undecided.
        """
        if form not in self._open:
            self._open[form] = self._try_heights(form)
        return self._open[form]

    def _try_heights(self, form: Cavity) -> int | Refutation | None:
        """Does the work of `at_any_height`, without remembering the answer.

        Ever larger windows of the lowest rows are tried, to rule out all tall buckets at once. The shorter buckets are
        judged one by one.
        """
        sealed = self.reach.sealed(form)
        if sealed:
            return Refutation(SEALED, sealed)
        period = len(self.shape.period)
        all_decided = True
        tried = 0
        for rows in range(self._window, max(form.top, period) + 2 * self._window, period):
            tall = self._notches_to_clear(form, rows)
            self._spent = 0
            try:
                refutation = self._refute(self.shape.grown(form, tall), rows)
            except (_TooHard, RecursionError):
                break
            tallest_left = tall - 1 if refutation else tall
            for notches in range(tried, tallest_left + 1):
                outcome = self.by_count_or_search(self.shape.grown(form, notches))
                if outcome == 0:
                    return notches
                if outcome is None:
                    all_decided = False
                tried = notches + 1
            if refutation and all_decided:
                return refutation
            if refutation or self._miscount(form, any_height=True):
                break
        return self._miscount(form, any_height=True)

    def ruled_out(self, cavity: Cavity) -> bool:
        """Whether a settled cavity is certainly unfillable at its own height. It looks for no filling."""
        if not cavity.free:
            return False
        form = self.shape.trimmed(cavity)
        rows = 2 * self._window - 1
        # Cutting off untouched notches far above changes nothing below, and lets heights share the work.
        cavity = min(cavity, self.shape.grown(form, self._notches_to_clear(form, rows)), key=lambda c: c.top)
        self._spent = 0
        try:
            return bool(self._refute(cavity, self._window) or self._refute(cavity, rows))
        except (_TooHard, RecursionError):
            return False

    def _notches_to_clear(self, form: Cavity, rows: int) -> int:
        """How many notches to add so that a window of the lowest `rows` rows is the same in every taller bucket."""
        return max(1, ceil((rows + CLEARANCE - form.top) / len(self.shape.period)))

    def _cropped(self, cavity: Cavity, rows: int) -> Cavity:
        """As much of the cavity as can bear on its lowest `rows` rows."""
        top = min(cavity.top, rows + CLEARANCE)
        return Cavity(cavity.free & self.shape.lowest_rows(top), top)

    def _imbalance(self, board: int) -> int:
        """The bitboard's black cells less its white ones, when it is coloured as a chessboard."""
        stride = self.shape.stride
        even_columns = 0x55555555 & self.shape.lowest_rows(1)
        odd_columns = 0xAAAAAAAA & self.shape.lowest_rows(1)
        black = 0
        for row, shift in enumerate(range(0, board.bit_length(), stride)):
            black += ((board >> shift) & (odd_columns if row % 2 else even_columns)).bit_count()
        return 2 * black - board.bit_count()

    def _miscount(self, cavity: Cavity, any_height: bool = False) -> Refutation | None:
        """Refutes the cavity by its area or by a chessboard colouring, if either argument applies.

        With `any_height`, an argument is used only if further notches leave its count as it is.
        """
        period = self.shape.period_bits
        divisor = gcd(4, period.bit_count()) if any_height else 4
        if cavity.free.bit_count() % divisor:
            return Refutation("the open area is not a multiple of four")
        if Piece.T in self.pieces or (any_height and self._imbalance(period)):
            return None
        if self._imbalance(cavity.free):
            return Refutation("the open cells are unevenly split between the colours of a chessboard")
        return None

    def _spend(self, positions: float = 1) -> None:
        self._spent += positions
        self._total.spend()
        if self._spent > self.budget:
            raise _TooHard

    def _tiling(self, free: int, need: int, tiles: list[Tile]) -> Cover | None:
        return tiling(free, need, tiles, lambda: self._spend(0.1))

    def _refute(self, cavity: Cavity, rows: int) -> Refutation | None:
        """Looks in the lowest `rows` rows for a reason why the cavity cannot be filled, cheapest test first."""
        key = (cavity, rows)
        if key not in self._refuted:
            self._refuted[key] = self._find_reason(cavity, min(rows, cavity.top))
        return self._refuted[key]

    def _find_reason(self, cavity: Cavity, rows: int) -> Refutation | None:
        # Rows near the mouth are left out, so that the reason holds for taller buckets too.
        below = cavity.free & self.shape.lowest_rows(max(rows, cavity.top - CLEARANCE))
        key = (cavity, below)  # In a tall bucket this key is the same for every window.
        if key not in self._relaxed:
            self._relaxed[key] = self._why_not_covered(cavity, below)
        if self._relaxed[key]:
            return self._relaxed[key]
        tiles = self.reach.tiles(cavity, self.pieces)
        window = self.shape.lowest_rows(rows)
        entering = tuple(dict.fromkeys(piece for piece, _, at in tiles if at & window))
        if not self._window_fills(self._cropped(cavity, rows), rows, entering):
            return Refutation(f"no order of play fills its lowest {rows} unfinished rows")
        return None

    def _why_not_covered(self, cavity: Cavity, need: int) -> Refutation | None:
        """A reason why the cells of `need` cannot be covered in any order of play, or None if it finds none."""
        self._total.spend(0.5)
        sealed = self.reach.sealed(cavity)
        if sealed:
            return Refutation(SEALED, sealed)
        self._spend()
        tiles = self.reach.tiles(cavity, self.pieces)
        missed = uncovered(need, tiles)
        if missed:
            return Refutation("no piece can reach some cells", missed)
        if self._tiling(cavity.free, need, tiles) is None:
            return _NO_TILING
        return None

    def _window_fills(self, cavity: Cavity, rows: int, pieces: tuple[Piece, ...]) -> bool:
        """Whether pieces that touch the lowest `rows` rows can fill them.

        A piece that sticks out of them by two rows or more needs no support.
        """
        if not cavity.free & self.shape.lowest_rows(rows):
            return True
        settled = self.shape.settled(cavity)
        unfinished_rows = rows - (cavity.top - settled.top)
        key = (settled, unfinished_rows, pieces)
        if key not in self._windows:
            self._windows[key] = self._search_window(settled, unfinished_rows, pieces)
        return self._windows[key]

    def _search_window(self, cavity: Cavity, rows: int, pieces: tuple[Piece, ...]) -> bool:
        self._total.spend(0.5)
        free = cavity.free
        need = free & self.shape.lowest_rows(rows)
        if self.reach.sealed(cavity) & need:
            return False
        if rows > self._window and not self._window_fills(self._cropped(cavity, self._window), self._window, pieces):
            return False
        self._spend()
        tiles = self.reach.tiles(cavity, pieces)
        cover = self._tiling(free, need, tiles)
        if cover is None:
            return False
        likely = [position for _, position in cover]
        others = sorted(mask * low for _, mask, at in tiles for low in bits(at & need))
        # A piece that sticks out by two rows may rest on a piece that misses the window.
        supported = ~(free << self.shape.stride)
        exempt = ~self.shape.lowest_rows(rows + 1)
        return any(
            self._window_fills(cavity.without(position), rows, pieces)
            for position in dict.fromkeys(likely + others)
            if position & (supported | exempt)
        )

    def _fill(self, cavity: Cavity) -> Refutation | None:
        if cavity not in self._next:
            self._next[cavity] = self._first_piece(cavity)
        step = self._next[cavity]
        return step if isinstance(step, Refutation) else None

    def _first_piece(self, cavity: Cavity) -> tuple[Piece, int] | Refutation:
        """The first placement of a filling, found by depth-first search, or a Refutation if there is no filling."""
        refutation = self._refute(cavity, self._window)
        if refutation:
            return refutation
        tiles = self.reach.tiles(cavity, self.pieces)
        cover = self._tiling(cavity.free, cavity.free, tiles)
        if cover is None:
            deeper = self._refute(cavity, 2 * self._window - 1)
            return deeper or self._miscount(cavity) or _NO_TILING
        self._spend()
        options = [(piece, position) for piece in self.pieces for position in self.reach.placements(cavity, piece)]
        # The lowest cells first, and for each the tiling's own choice.
        options.sort(key=lambda option: (_lowest_cell(option[1]), option not in cover))
        rows = self._window
        for piece, position in options:
            after = self.shape.settled(cavity.without(position))
            refutation = self._fill(after) if after.free else None
            if not refutation:
                return piece, position
            # A branch that failed late suggests trouble higher up: look there before trying more.
            if not self._refute(after, self._window) and rows < cavity.top:
                rows += len(self.shape.period)
                refutation = self._refute(cavity, rows)
                if refutation:
                    return refutation
        return _EXHAUSTED
