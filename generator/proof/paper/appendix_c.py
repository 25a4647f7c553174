"""Appendix C's case analysis, generated: every placement of a piece in a family of buckets."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import permutations, product
from typing import NamedTuple

from ...rules.pieces import Cells, Piece, moved
from ...rules.rotation import Rotation
from ..buckets.bucket import Bucket
from ..buckets.families import Family, in_notch
from ..buckets.judgement import Judgement, Judges, placements
from ..buckets.obstructions import Kind, obstructions

LETTERS = "ijk"
ON_THE_FLOOR = 0
IN_A_NOTCH = 3


class Pattern(NamedTuple):
    """What placements for different indices have in common: their cells, measured from what holds them up."""

    turn: int  # which piece of the sequence
    floor: int
    anchor: int  # ON_THE_FLOOR, the number of a hanging LG, or IN_A_NOTCH
    cells: Cells


class Member(NamedTuple):
    """One placement in one bucket of the family."""

    floor: int
    indices: tuple[int, ...]  # of the hanging LGs and then, if the piece lands in one, of its notch
    before: Bucket
    earlier: tuple[Cells, ...]
    cells: Cells
    after: Judgement
    patterns: tuple[Pattern, ...]  # a piece may rest on two things at once
    stillborn: bool  # the bucket had a hole before the piece came

    @property
    def outcome(self) -> Hashable:
        after = self.after
        if after.kinds:
            return after.fillable, after.kinds[0]
        return after.fillable, after.name.family if after.name else None


class Case(NamedTuple):
    """The members that share a pattern and an outcome."""

    pattern: Pattern
    members: list[Member]
    span: str


def _anchored(family: Family, floor: int, indices: tuple[int, ...], cells: Cells) -> Iterator[tuple[int, int]]:
    """Yields the anchor (see `Pattern`) and the row of each thing that holds the piece up."""
    notch_rows = [r for r, c in cells if c > 3]
    if notch_rows:
        yield IN_A_NOTCH, notch_rows[0]
        return
    under = set(moved(cells, -1))
    hanging = [in_notch(family.notch_row(i)) for i in indices]
    for n, lg in enumerate(hanging, 1):
        if under & set(lg):
            yield n, lg[0][0]
    if not hanging or under & family.floors[floor].filled:
        yield ON_THE_FLOOR, 0


class _Start(NamedTuple):
    """A bucket that the next piece goes into, with the pieces that are drawn in it."""

    floor: int
    indices: tuple[int, ...]
    bucket: Bucket
    earlier: tuple[Cells, ...]


def _placed(
    family: Family, start: _Start, turn: int, piece: Piece, up_to: int, rotation: Rotation, judges: Judges
) -> Iterator[Member]:
    floor, indices, bucket, earlier = start
    notches = bucket.shape.notches_to_hold(family.notch_row(up_to + 1))
    stillborn = any(obstruction.kind is Kind.HOLE for obstruction in obstructions(bucket))
    for cells in placements(bucket, notches, piece, rotation):
        anchors = list(_anchored(family, floor, indices, cells))
        entered = tuple((row - family.notch_row(1)) // 6 + 1 for anchor, row in anchors if anchor == IN_A_NOTCH)
        if max(entered, default=0) <= up_to:
            patterns = tuple(Pattern(turn, floor, anchor, moved(cells, -row)) for anchor, row in anchors)
            after = judges.judge(bucket.with_cells(cells), rotation)
            yield Member(floor, indices + entered, bucket, earlier, cells, after, patterns, stillborn)


def members(family: Family, pieces: Sequence[Piece], up_to: int, rotation: Rotation) -> list[Member]:
    """Every placement with indices up to `up_to`. A later piece is tried wherever the last left no obstruction."""
    starts = []
    for floor, indices, bucket in family.members(up_to):
        hanging = tuple(in_notch(family.notch_row(index)) for index in indices)
        starts.append(_Start(floor, indices, bucket, hanging))
    judges = Judges()
    found: list[Member] = []
    for turn, piece in enumerate(pieces):
        now = [member for start in starts for member in _placed(family, start, turn, piece, up_to, rotation, judges)]
        found += now
        alive = [member for member in now if not member.after.obstructions]
        starts = [_Start(n, (), m.after.bucket, (*m.earlier, m.cells)) for n, m in enumerate(alive)]
    for member in found:
        if member.after.fillable:
            member.after.confirm(rotation)
    return found


def by_pattern(found: list[Member]) -> dict[Pattern, list[Member]]:
    patterns: dict[Pattern, list[Member]] = {}
    for member in found:
        for pattern in member.patterns:
            patterns.setdefault(pattern, []).append(member)
    return patterns


def cases(found: list[Member], hanging: int, up_to: int) -> list[Case]:
    """The distinct cases, leaving out buckets that had a hole to begin with."""
    patterns = by_pattern(found)
    groups: dict[tuple[Pattern, Hashable], list[Member]] = {}
    for member in found:
        if not member.stillborn:
            pattern = max(member.patterns, key=lambda p: len(patterns[p]))
            groups.setdefault((pattern, member.outcome), []).append(member)
    distinct = [
        Case(pattern, group, span({member.indices for member in group}, hanging, up_to))
        for (pattern, _), group in groups.items()
    ]
    return sorted(distinct, key=lambda case: (case.pattern, case.members[0].indices))


def _values(values: list[int]) -> str:
    if len(values) > 2 and values[-1] - values[0] == len(values) - 1:
        return f"{values[0]}–{values[-1]}"
    return ", ".join(map(str, values))


def span(tuples: set[tuple[int, ...]], hanging: int, up_to: int) -> str:
    """Describes exactly these tuples of indices in words, such as "i = 1, 2; j = 3".

    The indices in a tuple are distinct, and those of two hanging LGs ascend.
    """
    size = len(next(iter(tuples)))
    if not size:
        return ""
    sets = [sorted({t[n] for t in tuples}) for n in range(size)]
    possible = {t for t in permutations(range(1, up_to + 1), size) if list(t[:hanging]) == sorted(t[:hanging])}
    box = possible & set(product(*sets))
    words = "; ".join(f"{letter} = {_values(values)}" for letter, values in zip(LETTERS, sets, strict=False))
    if box == tuples:
        return words
    if size == 2:
        for relation, ascending in (("i < j", True), ("j < i", False)):
            if {t for t in box if (t[0] < t[1]) == ascending} == tuples:
                return f"{words}; {relation}"
    listed = " ".join(f"({','.join(map(str, t))})" for t in sorted(tuples))
    return f"({','.join(LETTERS[:size])}) = {listed}"
