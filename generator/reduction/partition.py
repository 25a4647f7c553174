"""3-Partition: validating, scaling, solving and checking an instance."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

BUDGET = 2_000_000  # candidate triples examined
Triple = tuple[int, ...]
Scale = Literal["minimal", "paper"]


def broken_condition(numbers: Sequence[int]) -> str | None:
    """Why the numbers are not a 3-Partition instance, in words. None if they are one."""
    if not numbers or len(numbers) % 3:
        return f"3-Partition needs 3s numbers, a multiple of three, but there are {len(numbers)}"
    s = len(numbers) // 3
    if sum(numbers) % s:
        return (
            f"the numbers sum to {sum(numbers)}, which is not a multiple of s = {s}, so they cannot be split into "
            f"{s} triples of equal sum"
        )
    return None


@dataclass(frozen=True)
class Instance:
    """A 3-Partition instance. Its `numbers` are those that the user gave, plus `shift`, times `factor`.

    Neither step changes which triples have equal sums.
    """

    numbers: tuple[int, ...]
    shift: int = 0
    factor: int = 1

    @property
    def s(self) -> int:
        return len(self.numbers) // 3

    @property
    def target(self) -> int:
        return sum(self.numbers) // self.s

    @property
    def given(self) -> "Instance":
        return Instance(tuple(a // self.factor - self.shift for a in self.numbers))

    @property
    def changed(self) -> bool:
        return (self.shift, self.factor) != (0, 1)

    @property
    def has_papers_properties(self) -> bool:
        """Whether the paper reduces this instance as it stands, by the three properties of its Section 3.

        Those are: only triples sum to T; T is even; and any other sum of some of the numbers misses T by 3s or more.
        """
        sums = {0}
        for a in self.numbers:
            sums |= {total + a for total in sums}
        near_misses = [total for total in sums if 0 < abs(total - self.target) < 3 * self.s]
        return not self.least_shift() and self.target % 2 == 0 and not near_misses

    def least_shift(self) -> int:
        """The least constant to add to every number so that each lies between T/4 and T/2, with T even.

        Returns 0 if they lie there already, even if T is odd.
        """
        too_small_by = self.target - 4 * min(self.numbers)
        too_large_by = 2 * max(self.numbers) - self.target
        shortfall = max(too_small_by, too_large_by)
        if shortfall < 0:
            return 0
        shift = shortfall + 1
        if (self.target + 3 * shift) % 2:
            shift += 1
        return shift

    def shifted(self) -> "Instance":
        """The instance with each number between T/4 and T/2, which is all that a valve needs."""
        shift = self.least_shift()
        return Instance(tuple(a + shift for a in self.numbers), shift)

    def prepared(self, scale: Scale) -> "Instance":
        """The instance shifted and scaled as the reduction needs it: each number between T/4 and T/2, and T even."""
        shift = self.least_shift()
        if scale == "paper":
            factor = 4 * self.s
        elif (self.target + 3 * shift) % 2:
            factor = 2
        else:
            factor = 1
        return Instance(tuple((a + shift) * factor for a in self.numbers), shift, factor)


def partition_fault(instance: Instance, triples: Sequence[Sequence[int]]) -> str | None:
    """Why these triples are not a 3-partition of the instance, if they are not."""
    for triple in triples:
        if len(triple) != 3:
            return f"{list(triple)} is not a triple"
        if sum(triple) != instance.target:
            return f"{list(triple)} sums to {sum(triple)}, not T = {instance.target}"
    used = Counter(a for triple in triples for a in triple)
    given = Counter(instance.numbers)
    extra = used - given
    if extra:
        return f"it uses {min(extra)} more often than the numbers have it"
    missing = given - used
    if missing:
        return f"it leaves out {', '.join(map(str, sorted(missing.elements())))}"
    return None


class Answer(NamedTuple):
    answer: Literal["yes", "no", "undecided"]
    triples: tuple[Triple, ...] | None = None


def solve(instance: Instance, budget: int = BUDGET) -> Answer:
    with suppress(MemoryError):
        return _solve(instance, budget)
    return Answer("undecided")


def _triples_with_sum(values: list[int], target: int) -> list[Triple]:
    """Each ascending triple of these sorted values, with repeats, that has this sum."""
    present = set(values)
    triples: list[Triple] = []
    for i, a in enumerate(values):
        for b in values[i:]:
            c = target - a - b
            if c >= b and c in present:
                triples.append((a, b, c))
    return triples


def _solve(instance: Instance, budget: int) -> Answer:
    """Exact depth-first search over multisets, always placing the value with the fewest triples."""
    left = Counter(instance.numbers)
    values = sorted(left)
    if len(values) ** 2 // 2 > budget:
        return Answer("undecided")

    def choices(usable: list[Triple]) -> tuple[list[Triple], Iterator[Triple]]:
        """The triples that can still be made, and an iterator over the ones among them to try next."""
        usable = [triple for triple in usable if all(left[a] >= triple.count(a) for a in triple)]
        ways = Counter(a for triple in usable for a in triple)
        ways_per_copy = {a: ways[a] / left[a] for a in values if left[a]}
        scarcest = min(ways_per_copy, key=lambda a: ways_per_copy[a])
        options = [triple for triple in usable if scarcest in triple]
        options.sort(key=lambda triple: math.fsum(ways_per_copy[a] for a in triple))
        return usable, iter(options)

    chosen: list[Triple] = []
    failed: set[tuple[int, ...]] = set()
    stack = [choices(_triples_with_sum(values, instance.target))]
    while stack:
        usable, options = stack[-1]
        triple = next(options, None)
        if triple is None:
            failed.add(tuple(left[a] for a in values))
            stack.pop()
            if chosen:
                left.update(chosen.pop())
            continue
        budget -= len(usable) + len(values)
        if budget < 0:
            return Answer("undecided")
        left.subtract(triple)
        if len(chosen) + 1 == instance.s:
            return Answer("yes", tuple(sorted([*chosen, triple])))
        if tuple(left[a] for a in values) in failed:
            left.update(triple)
        else:
            chosen.append(triple)
            stack.append(choices(usable))
    return Answer("no")


def assignment(instance: Instance, triples: Sequence[Sequence[int]]) -> list[int]:
    """For each number in order, the index of its triple, which is its bucket."""
    homes: dict[int, list[int]] = {}
    for bucket, triple in reversed(list(enumerate(triples))):
        for a in triple:
            homes.setdefault(a, []).append(bucket)
    return [homes[a].pop() for a in instance.numbers]
