"""Checks a certificate that a Tetris gadget is sound for every size.

    python verify.py CERTIFICATE.json

Status 0 and the statement proved, or status 1 and the first step that fails. Only the gadget is
taken from the certificate on trust, and it is printed. This file needs the standard library alone.
Its numbered steps are those of the argument, "Why the checker is right", on the site that it came from.

A bucket is a `bytes`: one byte for each row from its lowest unfinished one up to its mouth, with
bit c - 1 set if column c is open. A set of cells is an int, with bit 16 r + c - 1 for row r, column c.
"""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache, reduce
from itertools import groupby, product, zip_longest
from operator import and_, or_
from typing import Any, NamedTuple

MOST_BYTES, MOST_WINDOWS, MOST_ROWS, MOST_STEPS = 4_000_000, 5_000, 400, 1_000_000
ROW, PAD = 16, 6  # bits in a row; rows under row 0, so that no move shifts a cell off the end
LIFT = 4 * ROW  # added to every offset, to make it positive
Offsets = list[tuple[int, int]]  # up and across, from a piece's centre
Configuration = tuple[bytes, ...]  # the buckets that have taken a piece, in sorted order
STATEMENT = """Take any number of buckets of any heights, all at rest, and any number a >= {}.
  Play the initiator, a fillers and the terminator inside the buckets, with no row clearing.
  If every bucket can still be filled, then all went into one bucket, and it is at rest again."""


class Rejected(Exception):
    """The certificate does not prove its statement."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


# Step 1. The pieces, and every move that any of the chosen rotation models might make.

PIECES: dict[str, Offsets] = {
    "Sq": [(0, 0), (0, 1), (-1, 0), (-1, 1)],
    "LG": [(1, 0), (0, 0), (-1, 0), (-1, -1)],
    "RG": [(1, 0), (0, 0), (-1, 0), (-1, 1)],
    "LS": [(1, 0), (0, 0), (0, -1), (-1, -1)],
    "RS": [(1, -1), (0, -1), (0, 0), (-1, 0)],
    "I": [(0, -1), (0, 0), (0, 1), (0, 2)],
    "T": [(0, -1), (0, 0), (0, 1), (-1, 0)],
}
MODELS = ("instantaneous", "continuous", "tetris", "srs")
# The cells that the first clockwise turn passes through, if it is continuous: rows 2 to -3, columns -2 to 3.
SWEPT = {
    "LG": "..#... ####.. #####. ###... ..#... ......",
    "RG": "..#... ..##.. #####. .###.. .###.. ......",
    "LS": "..#... ####.. #####. ###... ...... ......",
    "RS": ".###.. .###.. ####.. .##... ..#... ......",
    "I": "..#... .##... ###### ..###. ..###. ..#...",
    "T": "..#... .##... #####. .###.. ..#... ......",
}
# SRS, as five offsets (across, up) for each of its four states, and the state of each piece as drawn above.
SRS = [
    [(0, 0)] * 5,
    [(0, 0), (1, 0), (1, -1), (0, 2), (1, 2)],
    [(0, 0)] * 5,
    [(0, 0), (-1, 0), (-1, -1), (0, 2), (-1, 2)],
]
SRS_I = [
    [(0, 0), (-1, 0), (2, 0), (-1, 0), (2, 0)],
    [(-1, 0), (0, 0), (0, 0), (0, 1), (0, -2)],
    [(-1, 1), (1, 1), (-2, 1), (1, 0), (-2, 0)],
    [(0, 1), (0, 1), (0, 1), (0, -1), (0, 2)],
]
SRS_STATE = {"I": 0, "RG": 1, "T": 2, "LG": 3, "LS": 3, "RS": 3}


def turned(cells: Offsets, quarters: int) -> Offsets:
    return turned([(-c, r) for r, c in cells], quarters - 1) if quarters else cells


def boxed(piece: str, quarters: int) -> tuple[int, int]:
    """The Tetris model centres a piece in a square box, rounding up and to the left. Where is its centre then?"""
    size, (rows, columns) = 4 if piece == "I" else 3, zip(*turned(PIECES[piece], quarters), strict=True)
    return (size - max(rows) - min(rows)) // 2, (size - 1 - max(columns) - min(columns)) // 2


def shifts(model: str, piece: str, before: int, after: int) -> Offsets:
    """How far a turn may move the centre. SRS takes the first kick that fits; here any may be taken."""
    if model == "srs":
        old, new = ((SRS_I if piece == "I" else SRS)[(SRS_STATE[piece] + o) % 4] for o in (before, after))
        return [(y0 - y1, x0 - x1) for (x0, y0), (x1, y1) in zip(old, new, strict=True)]
    (r0, c0), (r1, c1) = boxed(piece, before), boxed(piece, after)
    return [(r1 - r0, c1 - c0) if model == "tetris" else (0, 0)]


class Piece:
    """A set of positions is a list with an int for each orientation, which marks their centres."""

    def __init__(self, name: str, models: Iterable[str]) -> None:
        shapes = [turned(PIECES[name], o) for o in range(1 if name == "Sq" else 4)]  # a Sq turns onto itself
        self.shapes = [sorted(LIFT + r * ROW + c for r, c in shape) for shape in shapes]
        self.turns: list[set[tuple[int, int, tuple[int, ...]]]] = [set() for _ in shapes]
        self.masks, self.fits = [sum(1 << cell for cell in shape) for shape in self.shapes], lru_cache(4096)(self._fits)
        self.span = 5  # the most rows that one move involves; an upright I that drops involves five
        for model, before, way in product(models, range(4), (1, 3)) if name != "Sq" else ():
            after = (before + way) % 4
            first = [(2 - n // 7, n % 7 - 2) for n, mark in enumerate(SWEPT[name]) if mark == "#"]
            swept = turned(first, before if way == 1 else after) if model == "continuous" else []
            for up, across in shifts(model, name, before, after):
                self.turns[before].add((after, LIFT + up * ROW + across, tuple(LIFT + r * ROW + c for r, c in swept)))
                old, new = shapes[before], [(r + up, c + across) for r, c in shapes[after]]
                # Step 2. The two ends of a move touch, so no move crosses a wall or a floor.
                require(min(abs(r - y) + abs(c - x) for r, c in old for y, x in new) <= 1, f"{name} can jump a wall")
                self.span = max(self.span, max(old + new + swept)[0] - min(old + new + swept)[0] + 1)

    def _fits(self, free: int) -> list[int]:
        free <<= LIFT
        return [free >> a & free >> b & free >> c & free >> d for a, b, c, d in self.shapes]

    def touching(self, positions: list[int], cells: int) -> list[int]:
        return [centres & ~clear for centres, clear in zip(positions, self.fits(~cells), strict=True)]

    def reach(self, inside: int, outside: int, runs: Iterable[int] = ()) -> list[int]:
        """Every position that the piece can get to. It starts from all that are not wholly inside."""
        fits, free = self.fits(inside | outside), (inside | outside) << LIFT
        reached, done = self.touching(fits, outside), [0] * len(fits)
        in_runs = [self.touching(fits, run) for run in runs]
        while reached != done:
            for o, fit in enumerate(fits):
                grown = 0
                while grown != reached[o]:
                    grown = reached[o]
                    reached[o] |= (grown >> ROW | grown << 1 | grown >> 1) & fit
                fresh, done[o] = grown & ~done[o], grown
                for after, by, swept in self.turns[o] if fresh else ():
                    turning = reduce(and_, [free >> cell for cell in swept], fresh) if swept else fresh
                    reached[after] |= turning << by >> LIFT & fits[after]
            for run in in_runs:  # Step 3. A piece that touches a long run may be anywhere in it.
                if any(map(and_, reached, run)):
                    reached = list(map(or_, reached, run))
        return reached

    def cells(self, positions: list[int], within: int) -> set[int]:
        """The cells of each position that lies within these cells."""
        found = set()
        for mask, centres in zip(self.masks, map(and_, positions, self.fits(within)), strict=True):
            while centres:
                found.add(mask * (centres & -centres) >> LIFT)
                centres &= centres - 1
        return found


@lru_cache(4096)
def as_cells(rows: bytes, first: int = 0) -> int:
    spaced = bytearray(2 * len(rows))
    spaced[::2] = rows
    return int.from_bytes(spaced, "little") << (PAD + first) * ROW


def as_rows(cells: int, height: int) -> bytes:
    return (cells >> PAD * ROW).to_bytes(2 * height, "little")[::2]


@lru_cache(None)
def surroundings(width: int, height: int, floor: bool) -> int:
    """Step 2. All is taken to be open around some rows of a bucket, but for one column of wall on each side."""
    box = as_cells(bytes([(1 << width) - 1]) * (height + floor), -floor)
    return (1 << (height + 2 * PAD) * ROW) - 1 & ~(box | box << 1 | box >> 1)


# Step 5. Dead windows.


class Window(NamedTuple):
    """Rows of a bucket, in which `needed` cells are open, `unknown` ones may be, and the rest are filled."""

    needed: bytes
    unknown: bytes
    pieces: tuple[str, ...]  # it applies where no other piece can get to it
    mouth: bool  # it applies only at the top of a bucket


class Checker:
    def __init__(self, certificate: Any, steps: float = MOST_STEPS) -> None:
        gadget, self.steps = certificate["gadget"], steps
        self.models, self.K, repeat = certificate["models"], certificate["K"], gadget["shape"]["repeat"]
        require(self.models and all(model in MODELS for model in self.models), f"the models must be among {MODELS}")
        self.width = len(repeat[0])
        self.period, base = self.read(repeat, "."), self.read(gadget["shape"]["base"], ".")
        require(all(base + self.period), "every row of the shape needs an open cell")
        self.words = {key: list(gadget[key]) for key in ("initiator", "filler", "terminator", "closer")}
        for key, word in self.words.items():
            require(0 < len(word) <= 200 and set(word) <= set(PIECES), f"the {key} must list 1 to 200 pieces")
        names = sorted({name for word in self.words.values() for name in word})
        # A continuous turn is an instantaneous one with more to get in its way.
        models = set(self.models) - ({"continuous"} if "instantaneous" in self.models else set())
        self.pieces = {name: Piece(name, models) for name in names}
        require(gadget["wall"] >= 1, "buckets need a wall between them, at least one column thick")
        require(type(self.K) is int and 1 <= self.K <= 12, "K must be a whole number from 1 to 12")
        span = max(piece.span for piece in self.pieces.values())
        require(self.K * len(self.period) >= span, f"K is too small: K periods must hold a move, {span} rows")
        self.runs, self.stretches = lru_cache(None)(self._runs), lru_cache(4096)(self._stretches)
        self.resting = {bucket for floor in gadget["floors"] for bucket in self.heights(base, floor["rows"])}
        require(self.resting, "the gadget needs a floor")
        self.windows: list[tuple[Window, re.Pattern[bytes]]] = []
        self.fillable, self.alive = lru_cache(None)(self._fillable), lru_cache(None)(self._alive)
        self.results, self.reached = lru_cache(None)(self._results), lru_cache(None)(self._reached)

    def spend(self, steps: float = 1) -> None:
        self.steps -= steps
        require(self.steps >= 0, "the proof is too large to check")

    def read(self, picture: Any, mark: str, marks: str = ".#") -> bytes:
        """From rows of text, top row first: where each has this mark."""
        require(isinstance(picture, list) and len(picture) <= MOST_ROWS, f"a picture lists up to {MOST_ROWS} rows")
        for row in picture:
            require(len(row) == self.width <= 8, "all rows must have one width, of 8 at most")
            require(set(row) <= set(marks), f"a row may hold only {marks}")
        return bytes(sum(1 << c for c, m in enumerate(row) if m == mark) for row in reversed(picture))

    # Step 3. A run of K clean periods is long: it stands for K or more.

    def _stretches(self, bucket: bytes) -> list[tuple[bool, bytes]]:
        """The bucket cut into long runs and the rows between them, bottom first. Periods count from the mouth."""
        size = len(self.period)
        blocks = [bucket[max(0, end - size) : end] for end in range(len(bucket), 0, -size)][::-1]
        groups = [(clean, b"".join(group)) for clean, group in groupby(blocks, self.period.__eq__)]
        return [(clean and len(rows) >= self.K * size, rows) for clean, rows in groups]

    def collapse(self, bucket: bytes) -> bytes:
        return b"".join(self.period * self.K if long else rows for long, rows in self.stretches(bucket.lstrip(b"\0")))

    def _runs(self, bucket: bytes) -> list[range]:
        found, row = [], 0
        for long, rows in self.stretches(bucket):
            found += [range(row, row + len(rows))] * long
            row += len(rows)
        return found

    def heights(self, base: bytes, floor: Any) -> list[bytes]:
        """A bucket at rest on this floor, at every height."""
        filled, empty = self.read(floor, "#"), base
        while len(empty) < len(filled):
            empty += self.period
        form = bytes(row & ~taken for row, taken in zip_longest(empty, filled, fillvalue=0)).lstrip(b"\0")
        while form.endswith(self.period):
            form = form.removesuffix(self.period)
        require(not self.runs(form), "K is too small: a floor holds a long run")
        return [form + self.period * n for n in range(self.K + 1)]

    def _reached(self, bucket: bytes, name: str) -> list[int]:
        """The positions inside the bucket that the piece can get to."""
        self.spend(1 + len(bucket) / 16)
        inside, piece = as_cells(bucket), self.pieces[name]
        runs = [as_cells(bucket[run.start : run.stop], run.start) for run in self.runs(bucket)]
        reached = piece.reach(inside, surroundings(self.width, len(bucket), floor=True), runs)
        return list(map(and_, reached, piece.fits(inside)))

    # Step 4. Every way for a piece to land.

    def lengthened(self, bucket: bytes) -> set[bytes]:
        """The bucket with each long run at every length that a landing could tell apart."""
        size, parts, found = len(self.period), self.stretches(bucket), {bucket}
        spoiled, touched = 1 + -(-3 // size), 1 if size >= 3 else 2  # the most periods, and long runs, in one piece
        longs = [n for n, (long, _) in enumerate(parts) if long]
        for k, extra in product(range(len(longs)), product(range(self.K + spoiled + 1), repeat=touched)):
            more = dict(zip(longs[k:], extra, strict=False))
            found.add(b"".join(rows + self.period * more.get(n, 0) for n, (_, rows) in enumerate(parts)))
        return found

    def _results(self, bucket: bytes, name: str) -> list[bytes]:
        require(len(bucket) <= MOST_ROWS, "the proof does not close: its buckets keep growing")
        found, piece = set(), self.pieces[name]
        for longer in self.lengthened(bucket):
            free = as_cells(longer)
            resting = piece.touching(self.reached(longer, name), ~free << ROW)
            found |= {as_rows(free ^ cells, len(longer)) for cells in piece.cells(resting, free)}
        self.spend(len(found) / 4)
        return sorted({self.collapse(rows) for rows in found}, key=lambda rows: (len(rows), rows))

    # Step 5, continued.

    def tiles(self, needed: int, positions: list[int]) -> bool:
        """Whether disjoint positions cover the needed cells, never mind in which order."""
        self.spend(len(positions) / 200)
        options = (cells for cells in positions if cells & needed & -needed)
        return not needed or any(self.tiles(needed & ~c, [p for p in positions if not p & c]) for c in options)

    def options(self, name: str, needed: int, usable: int, height: int, mouth: bool) -> set[int]:
        """The cells of each position in which the piece could cover a needed cell of a window."""
        self.spend()
        piece, full = self.pieces[name], bytes([(1 << self.width) - 1])
        inside, columns = usable & as_cells(full * height), as_cells(full * (height + 3 + 3 * (not mouth)), -3)
        outside = surroundings(self.width, height, floor=False) & ~columns | usable & ~inside
        return piece.cells(piece.touching(piece.reach(inside, outside), needed), usable)

    def _fillable(self, needed: int, usable: int, height: int, names: tuple[str, ...], mouth: bool) -> bool:
        """Can reachable pieces, each resting on something other than a needed cell, cover all the needed cells?"""
        if not needed:
            return True
        positions = sorted(cells for name in names for cells in self.options(name, needed, usable, height, mouth))
        if needed & ~reduce(or_, positions, 0) or not self.tiles(needed, positions):
            return False
        resting = (cells for cells in positions if cells >> ROW & ~(needed | cells))
        return any(self.fillable(needed & ~cells, usable ^ cells, height, names, mouth) for cells in resting)

    def is_dead(self, window: Window) -> bool:
        needed, height, margin = as_cells(window.needed), len(window.needed), bytes([(1 << self.width) - 1]) * 3
        usable = needed | as_cells(margin + window.unknown + margin * (not window.mouth), -3)
        return not self.fillable(needed, usable, height, window.pieces, window.mouth)

    def admit(self, window: Window, label: str) -> None:
        require(set(window.pieces) <= set(self.pieces), f"{label} names a piece that the gadget does not use")
        require(self.is_dead(window), f"{label} is not dead: its cells can be covered")
        self.look_for(window)

    def look_for(self, window: Window) -> None:
        rows = [
            bytes(row for row in range(1 << self.width) if row & ~unknown == needed)
            for needed, unknown in zip(window.needed, window.unknown, strict=True)
        ]
        pattern = b"".join(b"[" + re.escape(options) + b"]" for options in rows) + rb"\Z" * window.mouth
        self.windows.append((window, re.compile(b"(?=" + pattern + b")")))

    # Step 6. Where a window applies.

    def in_every_size(self, bucket: bytes, start: int, stop: int, mouth: bool) -> bool:
        """Whether these rows lie together in every bucket that this one stands for."""
        return not any(start < run.start and run.stop < stop + mouth for run in self.runs(bucket))

    def visits(self, name: str, bucket: bytes, start: int, needed: bytes) -> bool:
        """Whether the piece can get to a needed cell, or to a long run that the window overlaps."""
        target = as_cells(needed, start)
        for run in self.runs(bucket):
            if start < run.stop and run.start < start + len(needed):
                target |= as_cells(bucket[run.start : run.stop], run.start)
        return any(self.pieces[name].touching(self.reached(bucket, name), target))

    def cause(self, bucket: bytes) -> tuple[Window, int] | None:
        """A dead window in the bucket, and its first row. Row -1 is the solid one underneath."""
        self.spend(1 + len(self.windows) / 50)
        for window, pattern in self.windows:
            for match in pattern.finditer(b"\0" + bucket):
                start = match.start() - 1
                others = (self.visits(p, bucket, start, window.needed) for p in self.pieces if p not in window.pieces)
                if self.in_every_size(bucket, start, start + len(window.needed), window.mouth) and not any(others):
                    return window, start
        return None

    def _alive(self, bucket: bytes, name: str) -> list[bytes]:
        return [result for result in self.results(bucket, name) if not self.cause(result)]

    # Step 7. Every way to play a number.

    def moves(self, configuration: Configuration, name: str, alone: bool = False) -> Iterator[Configuration]:
        """The piece goes into a bucket that has taken one already or, unless `alone`, into another that is at rest."""
        choices = [(bucket, configuration[:n] + configuration[n + 1 :]) for n, bucket in enumerate(configuration)]
        for bucket, others in choices + [(rest, configuration) for rest in sorted(self.resting) if not alone]:
            self.spend((1 + len(self.alive(bucket, name))) * (4 + len(others)) / 50)
            yield from (tuple(sorted((*others, result))) for result in self.alive(bucket, name))

    def play(self, configurations: set[Configuration], names: Iterable[str], alone: bool = False) -> set[Configuration]:
        for name in names:
            configurations = {after for before in sorted(configurations) for after in self.moves(before, name, alone)}
        return configurations

    def strays(self, configurations: set[Configuration]) -> list[Configuration]:
        ends = self.play(configurations, self.words["terminator"])
        return sorted(end for end in ends if len(end) != 1 or end[0] not in self.resting)

    def soundness(self) -> int:
        """Returns the least number from which on the gadget is sound: 0 or 1."""
        opened = self.play({()}, self.words["initiator"])
        seen, new, number = set[Configuration](), opened, 0
        while new := self.play(new, self.words["filler"]) - seen:
            seen, number = seen | new, number + 1
            for stray in self.strays(new):
                raise Rejected(f"for the number {number}, no window rules out this end:\n{self.drawn(stray)}")
        return 1 if self.strays(opened) else 0

    def claim(self, claim: Any) -> str:
        """A single step, such as one proposition of the paper's Appendix C."""
        starts, ends = (
            {tuple(sorted(self.collapse(self.read(picture, ".")) for picture in pictures)) for pictures in claim[key]}
            for key in ("from", "to")
        )
        require(starts and set(claim["pieces"]) <= set(self.pieces), "a claim needs a start, and the gadget's pieces")
        for stray in sorted(self.play(starts, claim["pieces"], claim["alone"] is True) - ends):
            raise Rejected(f"in the claim {claim['name']!r}, no window rules out this end:\n{self.drawn(stray)}")
        others = "" if claim["alone"] is True else ", beside any buckets at rest"
        return (
            f"{claim['name']!r}: from the {len(starts)} configurations listed{others}, {' '.join(claim['pieces'])} "
            f"can leave every bucket fillable only as one of the {len(ends)} listed."
        )

    def picture(self, bucket: bytes) -> list[str]:
        return ["".join("#."[row >> c & 1] for c in range(self.width)) for row in reversed(bucket)]

    def drawn(self, configuration: Configuration) -> str:
        return "\n".join(f"  {' '.join(self.picture(bucket)) or 'full'} (top row first)" for bucket in configuration)

    def window(self, entry: Any) -> Window:
        needed, unknown = (self.read(entry["rows"], mark, "o?#") for mark in "o?")
        return Window(needed, unknown, tuple(entry["pieces"]), entry["mouth"] is True)


def verify(certificate: Any) -> tuple[str, Checker]:
    """The statement that the certificate proves, and the checker that found it so. Raises Rejected."""
    try:
        checker, gadget = Checker(certificate), certificate["gadget"]
        for n, entry in enumerate(certificate["windows"], 1):
            require(n <= MOST_WINDOWS and len(entry["rows"]) <= 24, f"window {n} is one too many, or too high")
            checker.admit(checker.window(entry), f"window {n}")
        if "claims" in certificate:
            require(certificate["claims"], "the list of claims is empty")
            proved = [f"With K = {checker.K}, {checker.claim(claim)}" for claim in certificate["claims"]]
        else:
            proved = [STATEMENT.format(checker.soundness())]
        shown = [f"{key}: {' '.join(word)}" for key, word in checker.words.items()]
        shown += [f"{key}, top row first: {' '.join(gadget['shape'][key])}" for key in ("base", "repeat")]
        shown += [f"floor: {' '.join(floor['rows']) or 'empty'}" for floor in gadget["floors"]]
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise Rejected(f"this is not a well-formed certificate: {error!r}") from None
    shown += [f"rotation: {', '.join(checker.models)}", f"buckets are filled with: {' '.join(checker.pieces)}"]
    return "\n  ".join(["Gadget", *shown]) + "\n" + "\n  ".join(["Proved", *proved]), checker


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 1, "usage: python verify.py CERTIFICATE.json")
        with open(arguments[0], "rb") as file:
            data = file.read(MOST_BYTES + 1)
        require(len(data) <= MOST_BYTES, f"the file is larger than {MOST_BYTES:,} bytes")
        print(verify(json.loads(data))[0])
    except (Rejected, OSError, ValueError, RecursionError, MemoryError) as error:
        print(f"Rejected: {error or 'out of memory'}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
