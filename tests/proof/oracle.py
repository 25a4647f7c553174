"""A brute force for gadgets. It has its own pieces and moves, and imports nothing from the engine.

A bucket is its set of open cells and its top row. Turns are instantaneous.
"""

from functools import cache, lru_cache

DRAWN = {
    "Sq": [(0, 0), (0, 1), (1, 0), (1, 1)],
    "LG": [(1, 0), (0, 0), (-1, 0), (-1, -1)],
    "RG": [(1, 0), (0, 0), (-1, 0), (-1, 1)],
    "LS": [(1, 0), (0, 0), (0, -1), (-1, -1)],
    "RS": [(1, -1), (0, -1), (0, 0), (-1, 0)],
    "I": [(0, -1), (0, 0), (0, 1), (0, 2)],
    "T": [(0, -1), (0, 0), (0, 1), (-1, 0)],
}


@cache
def offsets(piece, quarters):
    return DRAWN[piece] if piece == "Sq" or not quarters else [(-c, r) for r, c in offsets(piece, quarters - 1)]


@cache
def covered(piece, turn, row, column):
    """The cells of a piece that has made this many quarter turns, and has its centre at (row, column)."""
    return frozenset((row + r, column + c) for r, c in offsets(piece, turn))


@lru_cache(maxsize=50_000)
def landings(free, top, piece, resting=True):
    """Every resting place, or every place at all, inside the bucket, by walking from the sky one move at a time."""
    sky = {(r, c) for r in range(top + 1, top + 7) for c in range(-2, 9)}
    room = free | sky
    start = (0, top + 3, 2)
    queue = [start]
    seen = {start}
    found = set()
    for turn, r, c in queue:
        down = (turn, r - 1, c)
        for state in (down, (turn, r, c - 1), (turn, r, c + 1), ((turn + 1) % 4, r, c), ((turn - 1) % 4, r, c)):
            if state not in seen and covered(piece, *state) <= room:
                seen.add(state)
                queue.append(state)
        cells = covered(piece, turn, r, c)
        can_drop = down in seen
        if cells <= free and not (resting and can_drop):
            found.add(cells)
    return found


def regions(free):
    """The connected parts of a set of cells, each as a list of cells."""
    left = set(free)
    while left:
        region = [left.pop()]
        for r, c in region:
            near = {(r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1)} & left
            left -= near
            region += near
        yield region


class Oracle:
    def __init__(self, spec):
        self.base, self.repeat = spec["shape"]["base"][::-1], spec["shape"]["repeat"][::-1]
        self.floors = [floor["rows"][::-1] for floor in spec["floors"]]
        self.words = {key: spec[key].split() for key in ("initiator", "filler", "terminator", "closer")}
        self.pieces = sorted({piece for word in self.words.values() for piece in word})
        self.fillable = cache(self.fillable)
        self.empty = cache(self.empty)
        self.outline = cache(self.outline)

    def sequence(self, number):
        return self.words["initiator"] + self.words["filler"] * number + self.words["terminator"]

    def empty(self, notches):
        rows = self.base + self.repeat * notches
        cells = {(r, c) for r, row in enumerate(rows, 1) for c, mark in enumerate(row, 1) if mark == "."}
        return frozenset(cells), len(rows)

    def bucket(self, filled, notches):
        free, top = self.empty(notches)
        return free.difference(filled), top

    def floor(self, rows, notches):
        return self.bucket([(r, c) for r, row in enumerate(rows, 1) for c, m in enumerate(row, 1) if m == "#"], notches)

    def starts(self, most):
        every = [(rows, self.floor(rows, n)) for rows in self.floors for n in range(most + 1)]
        return [bucket for rows, bucket in every if bucket[1] >= len(rows)]

    def fillable(self, free, top):
        if any(len(region) % 4 or max(region)[0] < top for region in regions(free)):
            return False
        options = sorted((cells for piece in self.pieces for cells in landings(free, top, piece)), key=sorted)
        return not free or any(self.fillable(free - cells, top) for cells in options)

    def outline(self, free, top):
        """The lowest rows that are left, with the walls carried on upward, and where the repeats fall in them."""
        more, _ = self.empty((top + 80) // len(self.repeat))
        cells = free | {(r, c) for r, c in more if r > top}
        low = min(cells)[0]
        return {(r - low, c) for r, c in cells if r < low + 40}, (top - low) % len(self.repeat)

    def at_rest(self, bucket):
        return any(self.outline(*bucket) == self.outline(*self.floor(rows, 6)) for rows in self.floors)

    def cheats(self, number, most):
        """Whether buckets of up to `most` notches allow another play than the intended one."""
        starts, states = self.starts(most), {()}
        for piece in self.sequence(number):
            choices = {(bucket, s[:n] + s[n + 1 :]) for s in states for n, bucket in enumerate(s)}
            choices |= {(bucket, s) for s in states for bucket in starts}
            states = {
                tuple(sorted([*others, (free - cells, top)], key=lambda b: (b[1], sorted(b[0]))))
                for (free, top), others in choices
                for cells in landings(free, top, piece)
                if self.fillable(free - cells, top)
            }
        return any(len(state) > 1 or not self.at_rest(state[0]) for state in states)

    def plays(self, floor, number):
        """Whether the number can go into a tall bucket and leave it at rest."""
        free, top = self.floor(self.floors[floor], (4 * len(self.sequence(number)) + 16) // len(self.repeat))
        pieces = self.sequence(number)

        @cache
        def finishes(now, played):
            if any(max(region)[0] < top for region in regions(now)):
                return False
            if played == len(pieces):
                return self.at_rest((now, top))
            options = [cells for cells in landings(now, top, pieces[played]) if max(cells)[0] < top - 6]
            return any(finishes(now - cells, played + 1) for cells in sorted(options, key=max))

        return finishes(free, 0)

    def confirms(self, example):
        """Whether a published counterexample is a legal stray play that leaves every bucket fillable."""
        buckets = [self.bucket(map(tuple, f), n) for f, n in zip(example["buckets"], example["notches"], strict=True)]
        if not all(map(self.at_rest, buckets)):
            return False
        for step in example["placements"]:
            (free, top), cells = buckets[step["bucket"] - 1], frozenset(map(tuple, step["cells"]))
            if cells not in landings(free, top, step["piece"]):
                return False
            buckets[step["bucket"] - 1] = free - cells, top
        whole = [step["piece"] for step in example["placements"]] == self.sequence(example["number"])
        return whole and all(self.fillable(*b) for b in buckets) and (len(buckets) > 1 or not self.at_rest(buckets[0]))


class HopefulOracle(Oracle):
    """An oracle that calls more buckets fillable, and is quick in tall ones. If it finds no cheat, there is none."""

    def fillable(self, free, top):
        empty, _ = self.empty((top + 80) // len(self.repeat))
        highest_filled = max((r for r, c in empty - free if r <= top), default=0)
        within_reach = {cells for piece in self.pieces for cells in landings(free, top, piece, resting=False)}

        def can_cover(needed, options):
            if not needed:
                return True
            lowest = min(needed)
            chosen = (cells for cells in options if lowest in cells)
            return any(can_cover(needed - cells, [other for other in options if not other & cells]) for cells in chosen)

        return can_cover({cell for cell in free if cell[0] <= highest_filled + 1}, within_reach)
