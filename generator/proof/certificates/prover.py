"""Finds the dead windows that the checker needs to prove a gadget sound for every size."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from ...rules.board import Board
from ...rules.pieces import MIRROR, Piece
from ...rules.rotation import Rotation
from ...verify import (
    MARGIN,
    ROW,
    Cells,
    Checker,
    CoverSearch,
    Rows,
    Turn,
    Window,
    all_covered,
    at_every_length,
    box,
    generous_turns,
    pattern_of,
    picture,
    read_window,
    remembered,
    tiles,
    visits,
)
from ...verify import Piece as Moves
from ..gadgets.gadget import Gadget

BANDS = (1, 2, 4, 7)  # heights at which a band of rows is tried as a window
RARE = 100  # A window that rules out fewer buckets than this is rare.


def describe(gadget: Gadget) -> dict[str, Any]:
    """The gadget as plain data for a certificate, in the same notation as a spec."""
    shape = gadget.shape
    floors = [Board(shape.width, 0).with_cells(floor.filled).rows for floor in gadget.floors]
    return {
        **{
            key: [str(piece) for piece in getattr(gadget, key)]
            for key in ("initiator", "filler", "terminator", "closer")
        },
        "shape": {"base": picture(bytes(shape.base), shape.width), "repeat": picture(bytes(shape.period), shape.width)},
        "floors": [{"rows": picture(bytes(rows), shape.width, ".#")} for rows in floors],
        "wall": 1,
    }


def _may_rest(cells: Cells, needed: Cells) -> bool:
    underneath = (cells >> ROW) & ~cells
    return bool(underneath & ~needed)


class _GuidedSearch(CoverSearch):
    """A quicker `CoverSearch` with the same answers. It finds a tiling first, and tries that tiling's moves first."""

    @remembered
    def _in_reach(self, name: str, usable: Cells, height: int, mouth: bool) -> list[Cells]:
        """The positions that the piece can reach in a window.

        They do not depend on which cells are needed, so windows that differ only in that share the work.
        """
        whole_window = box(self.routes.shape.width, 0, height)
        return sorted(self.options(name, whole_window, usable, height, mouth))

    def _tiling(self, needed: Cells, options: list[Cells]) -> list[Cells] | None:
        return tiles(needed, options, self.routes.budget) if all_covered(needed, options) else None

    def _plays_out(self, tiling: dict[Cells, str], needed: Cells, usable: Cells, height: int, mouth: bool) -> bool:
        """Whether the tiles can be played in the order given. They mostly can, and then no search is needed."""
        for cells, name in tiling.items():
            if not _may_rest(cells, needed) or cells not in self._in_reach(name, usable, height, mouth):
                return False
            needed &= ~cells
            usable ^= cells
        return True

    @remembered
    def can_cover(self, needed: Cells, usable: Cells, height: int, names: tuple[str, ...], mouth: bool) -> bool:
        if not needed:
            return True
        piece_at = {
            cells: name for name in names for cells in self._in_reach(name, usable, height, mouth) if cells & needed
        }
        options = list(piece_at)
        tiling = self._tiling(needed, options)
        if tiling is None:
            return False
        if self._plays_out({cells: piece_at[cells] for cells in tiling}, needed, usable, height, mouth):
            return True
        for cells in dict.fromkeys(tiling + options):
            if not _may_rest(cells, needed):
                continue
            left = needed & ~cells
            if cells not in tiling:
                disjoint = [other for other in options if not other & cells and other & left]
                if self._tiling(left, disjoint) is None:
                    continue
            if self.can_cover(left, usable ^ cells, height, names, mouth):
                return True
        return False


class Prover(Checker):
    """A checker that looks for a new dead window whenever none of its windows rules a bucket out.

    It starts with the `known` windows.
    """

    def __init__(
        self,
        gadget: Gadget,
        models: Sequence[Rotation],
        k: int,
        steps: float,
        known: Iterable[Any] = (),
        open_top: bool = False,
    ) -> None:
        self.head: dict[str, Any] = {"gadget": describe(gadget), "models": [str(model) for model in models], "K": k}
        if open_top:
            self.head["open_top"] = True
        super().__init__(self.head, steps)
        self.search = _GuidedSearch(self.routes)
        self._causes: dict[Rows, tuple[Window, int] | None] = {}
        self.searched: set[Rows] = set()  # buckets in which an earlier search found no window
        for entry in known:
            self._look_for(read_window(entry, self.shape.width))

    def _look_for(self, window: Window) -> None:
        self.patterns.append(pattern_of(window, self.shape.width))

    def also_mirrored(self) -> None:
        """Allow the mirror image of every turn too. The windows then serve for the gadget's mirror image."""
        pieces = self.routes.pieces
        for name, piece in pieces.items():
            # Orientation o of the twin, seen in a mirror, is this piece's orientation `flip` - o.
            flip = 2 if name in ("I", "LS", "RS") else 0
            turns = set(piece.turns)
            for before, after, (up, across), _ in generous_turns(MIRROR[Piece(name)], self.models):
                turns.add(Turn((flip - before) % 4, (flip - after) % 4, (up, -across), ()))
            pieces[name] = Moves(name, turns)

    def cause(self, bucket: Rows) -> tuple[Window, int] | None:
        if bucket not in self._causes:
            found = super().cause(bucket)
            # If the tallest band is not dead anywhere, no shorter one is worth trying.
            if not found and bucket not in self.searched and self._dead_band(bucket, BANDS[-1]):
                windows = (self._dead_band(bucket, height) for height in BANDS)
                window = next(filter(None, windows))
                self._look_for(self._generalised(window))
                found = super().cause(bucket)
                if not found and self.routes.open_top:  # Without its mouth, it no longer applies in the top row.
                    self._look_for(self._generalised(window, keep_mouth=True))
                    found = super().cause(bucket)
            self._causes[bucket] = found
        return self._causes[bucket]

    def _band(self, bucket: Rows, low: int, high: int) -> Window | None:
        """The window that needs the open cells of rows `low` up to `high`, with a margin of rows around them.

        Returns None unless those rows lie together at every length that the collapsed bucket stands for.
        """
        runs = self.shape.long_runs(bucket)
        start = max(-1, low - MARGIN)
        stop = min(len(bucket), high + MARGIN)
        for run in runs:
            if start < run.start and run.stop < stop:  # A margin gives way to a long run.
                if low >= run.start:
                    start = run.start
                else:
                    stop = max(high, run.stop)
        mouth = stop == len(bucket) and at_every_length(runs, start, stop, True)
        if not at_every_length(runs, start, stop, mouth):
            return None
        if self.routes.open_top and stop == len(bucket) and not mouth:
            return None
        needed = bytes(low - start) + bucket[low:high] + bytes(stop - high)
        below = (b"\0" + bucket)[start + 1 : low + 1]
        unknown = below + bytes(high - low) + bucket[high:stop]
        visitors = tuple(name for name in self.routes.pieces if visits(self.routes, name, bucket, start, needed))
        return Window(needed, unknown, visitors, mouth)

    def _dead_band(self, bucket: Rows, height: int) -> Window | None:
        """The window around the lowest band of `height` rows that cannot be covered, or None if there is none."""
        if not bucket:
            return None
        for low in range(max(1, len(bucket) - height + 1)):
            window = self._band(bucket, low, min(len(bucket), low + height))
            if window and self.search.is_dead(window):
                return window
        return None

    def _if_dead(self, looser: Window, otherwise: Window) -> Window:
        return looser if self.search.is_dead(looser) else otherwise

    def _trimmed(self, window: Window, keep_mouth: bool) -> Window:
        """The window without its mouth and without rows at either end, as far as it stays dead without them."""
        if window.mouth and not keep_mouth:
            window = self._if_dead(window._replace(mouth=False), window)
        all_but_lowest = slice(1, None)
        all_but_highest = slice(-1)
        for kept in [all_but_lowest] if window.mouth else [all_but_lowest, all_but_highest]:
            while self.search.is_dead(looser := _rows_of(window, kept)):
                window = looser
        return window

    def _generalised(self, window: Window, keep_mouth: bool = False) -> Window:
        """The window with more pieces allowed and more cells unknown, as far as it stays dead.

        The result applies wherever the window did, and in more places.
        """
        for name in self.routes.pieces:
            pieces = tuple(other for other in self.routes.pieces if other in (*window.pieces, name))
            window = self._if_dead(window._replace(pieces=pieces), window)
        for mark in "o#":  # First the needed cells, and then the filled ones.
            window = self._trimmed(window, keep_mouth)
            for row, column in product(range(len(window.needed)), range(self.shape.width)):
                if _mark(window, row, column) == mark:
                    window = self._if_dead(_forgetting(window, row, column), window)
        return self._trimmed(window, keep_mouth)

    def certificate(self) -> dict[str, Any]:
        """The certificate of the windows that are needed. The most used come first, where the checker looks first."""
        causes = {bucket: cause[0] for bucket, cause in self._causes.items() if cause}
        uses = Counter(causes.values())
        self.patterns.sort(key=lambda pattern: -uses[pattern.window])
        # A window that was found early may be covered by a later one. It is enough to look again at the rare ones.
        needed = set()
        for bucket, window in causes.items():
            first = super().cause(bucket) if uses[window] < RARE else (window, 0)
            if first:
                needed.add(first[0])
        windows = [pattern.window for pattern in self.patterns if pattern.window in needed]
        return self.head | {"windows": [_entry(window, self.shape.width) for window in windows]}


def _mark(window: Window, row: int, column: int) -> str:
    if (window.needed[row] >> column) & 1:
        return "o"
    return "?" if (window.unknown[row] >> column) & 1 else "#"


def _entry(window: Window, width: int) -> dict[str, Any]:
    """The window as plain data for a certificate."""
    top_first = reversed(range(len(window.needed)))
    rows = ["".join(_mark(window, row, column) for column in range(width)) for row in top_first]
    return {"rows": rows, "pieces": list(window.pieces), "mouth": window.mouth}


def _rows_of(window: Window, kept: slice) -> Window:
    return window._replace(needed=window.needed[kept], unknown=window.unknown[kept])


def _forgetting(window: Window, row: int, column: int) -> Window:
    """The window with this cell unknown."""
    needed = bytearray(window.needed)
    unknown = bytearray(window.unknown)
    needed[row] &= ~(1 << column)
    unknown[row] |= 1 << column
    return window._replace(needed=bytes(needed), unknown=bytes(unknown))
