"""Finds the dead windows that the checker needs to prove a gadget sound for every size."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, reduce
from itertools import product
from operator import or_
from typing import Any

from ..rules.board import Board
from ..rules.pieces import MIRROR, Piece
from ..rules.rotation import Rotation
from ..verify import ROW, Checker, Window, as_cells
from ..verify import Piece as Moves
from .gadget import Gadget

BANDS = (1, 2, 4, 7)  # heights at which a band of rows is tried as a window
RARE = 100  # buckets that a window rules out
MARGIN = 3  # rows on each side that a piece touching it can use


def describe(gadget: Gadget) -> dict[str, Any]:
    """The gadget as a certificate has it, which is how a spec has it."""
    shape = gadget.shape

    def picture(rows: Sequence[int], marks: str) -> list[str]:
        return ["".join(marks[row >> c & 1] for c in range(shape.width)) for row in reversed(rows)]

    floors = [Board(shape.width, 0).with_cells(floor.filled).rows for floor in gadget.floors]
    return {
        **{
            key: [str(piece) for piece in getattr(gadget, key)]
            for key in ("initiator", "filler", "terminator", "closer")
        },
        "shape": {"base": picture(shape.base, "#."), "repeat": picture(shape.period, "#.")},
        "floors": [{"rows": picture(rows, ".#")} for rows in floors],
        "wall": 1,
    }


class Prover(Checker):
    """The checker, but where no window rules a bucket out it looks for one. It starts from the `known` windows."""

    def __init__(
        self, gadget: Gadget, models: Sequence[Rotation], k: int, steps: float, known: Iterable[Any] = ()
    ) -> None:
        self.head = {"gadget": describe(gadget), "models": [str(model) for model in models], "K": k}
        super().__init__(self.head, steps)
        self._in_reach = cache(self._options)
        self._causes: dict[bytes, tuple[Window, int] | None] = {}
        self.searched: set[bytes] = set()  # buckets in which an earlier search found no window
        for entry in known:
            self.look_for(self.window(entry))

    def also_mirrored(self) -> None:
        """Allow the mirror image of every turn too. The windows then serve for the gadget's mirror image."""
        for name, piece in self.pieces.items():
            twin = Moves(MIRROR[Piece(name)], set(self.models) - {"continuous"})
            # Orientation o of the twin, seen in a mirror, is this piece's orientation `flip` - o.
            flip = 2 * (name in ("I", "LS", "RS"))
            for before, turns in enumerate(twin.turns):
                for after, by, _ in turns:
                    across = (by + ROW // 2) % ROW - ROW // 2
                    piece.turns[(flip - before) % 4].add(((flip - after) % 4, by - 2 * across, ()))

    def cause(self, bucket: bytes) -> tuple[Window, int] | None:
        if bucket not in self._causes:
            found = super().cause(bucket)
            if not found and bucket not in self.searched and self._dead_band(bucket, BANDS[-1]):
                window = next(filter(None, (self._dead_band(bucket, height) for height in BANDS)))
                self.look_for(self._generalised(window))
                found = super().cause(bucket)
            self._causes[bucket] = found
        return self._causes[bucket]

    def _dead_band(self, bucket: bytes, height: int) -> Window | None:
        """A band of rows that cannot be covered, with what lies around it."""
        padded, top = b"\0" + bucket, len(bucket)
        for low in range(max(bool(top), top - height + 1)):
            high = min(top, low + height)
            start, stop = max(-1, low - MARGIN), min(top, high + MARGIN)
            for run in self.runs(bucket):  # A margin gives way to a long run.
                if start < run.start and run.stop < stop:
                    start, stop = (run.start, stop) if low >= run.start else (start, max(high, run.stop))
            mouth = stop == top and self.in_every_size(bucket, start, stop, True)
            if self.in_every_size(bucket, start, stop, mouth):
                needed = bytes(low - start) + bucket[low:high] + bytes(stop - high)
                unknown = padded[start + 1 : low + 1] + bytes(high - low) + bucket[high:stop]
                visitors = tuple(name for name in self.pieces if self.visits(name, bucket, start, needed))
                if self.is_dead(window := Window(needed, unknown, visitors, mouth)):
                    return window
        return None

    def _options(self, name: str, usable: int, height: int, mouth: bool) -> list[int]:
        """Whichever cells are needed, so that windows which differ only in that share the work."""
        return sorted(self.options(name, as_cells(b"\xff" * height), usable, height, mouth))

    def _covers(self, needed: int, positions: list[int]) -> list[int] | None:
        """Disjoint positions that cover the needed cells, lowest first."""
        self.spend(len(positions) / 200)
        if not needed:
            return []
        low = needed & -needed
        for cells in positions:
            if cells & low:
                others = [other for other in positions if not other & cells]
                if (rest := self._covers(needed & ~cells, others)) is not None:
                    return [cells, *rest]
        return None

    def _fillable(self, needed: int, usable: int, height: int, names: tuple[str, ...], mouth: bool) -> bool:
        """As the checker decides it, but guided by a cover, and not asking what is in reach until there is one."""
        positions = [cells for name in names for cells in self._in_reach(name, usable, height, mouth) if cells & needed]
        if needed & ~reduce(or_, positions, 0) or (cover := self._covers(needed, positions)) is None:
            return False
        for cells in dict.fromkeys(cover + positions):
            if cells >> ROW & ~(needed | cells):
                left = needed & ~cells
                others = [other for other in positions if not other & cells and other & left]
                hopeful = cells in cover or (
                    not left & ~reduce(or_, others, 0) and self._covers(left, others) is not None
                )
                if not left or (hopeful and self.fillable(left, usable ^ cells, height, names, mouth)):
                    return True
        return not needed

    def _trimmed(self, window: Window) -> Window:
        if window.mouth and self.is_dead(looser := window._replace(mouth=False)):
            window = looser
        for kept in (slice(1, None), slice(-1))[: 2 - window.mouth]:
            while self.is_dead(looser := window._replace(needed=window.needed[kept], unknown=window.unknown[kept])):
                window = looser
        return window

    def _generalised(self, window: Window) -> Window:
        """Forget whatever the window can do without. It then applies wherever it did, and in more places."""
        for name in self.pieces:
            pieces = tuple(other for other in self.pieces if other in (*window.pieces, name))
            if self.is_dead(looser := window._replace(pieces=pieces)):
                window = looser
        for open_cells in (1, 0):
            window = self._trimmed(window)
            for r, c in product(range(len(window.needed)), range(self.width)):
                needed, unknown = window.needed, window.unknown
                if needed[r] >> c & 1 == open_cells and not unknown[r] >> c & 1:
                    needed, unknown = _with(needed, r, needed[r] & ~(1 << c)), _with(unknown, r, unknown[r] | 1 << c)
                    if self.is_dead(looser := window._replace(needed=needed, unknown=unknown)):
                        window = looser
        return self._trimmed(window)

    def certificate(self) -> dict[str, Any]:
        """The windows that are needed, the busiest first, so that the checker finds them soonest."""
        uses = Counter(cause[0] for cause in self._causes.values() if cause)
        self.windows.sort(key=lambda entry: -uses[entry[0]])
        # A window that was found early may be covered by a later one. It is enough to look again at the rare ones.
        rare = [bucket for bucket, cause in self._causes.items() if cause and uses[cause[0]] < RARE]
        needed = {cause[0] for bucket in rare if (cause := Checker.cause(self, bucket))}
        windows = [
            {"rows": self.window_picture(window), "pieces": list(window.pieces), "mouth": window.mouth}
            for window, _ in self.windows
            if window in needed or uses[window] >= RARE
        ]
        return self.head | {"windows": windows}

    def window_picture(self, window: Window) -> list[str]:
        rows = zip(window.needed[::-1], window.unknown[::-1], strict=True)
        return ["".join("#o?"[(n >> c & 1) + 2 * (u >> c & 1)] for c in range(self.width)) for n, u in rows]


def _with(rows: bytes, r: int, row: int) -> bytes:
    return rows[:r] + bytes([row]) + rows[r + 1 :]
