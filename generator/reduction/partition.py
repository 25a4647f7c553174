"""3-Partition: validating, scaling, solving and checking an instance."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

BUDGET = 2_000_000  # candidate triples examined
Triple = tuple[int, ...]
Scale = Literal["minimal", "paper"]


def broken_condition(numbers: Sequence[int]) -> str | None:
    """Why the numbers are no question about triples of equal sum, if they are not."""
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
    """The numbers are those given, plus `shift`, times `factor`. Neither step changes which triples have equal sums."""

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

    def least_shift(self) -> int:
        """0 if each number lies between T/4 and T/2; else the least constant that brings them there with T even."""
        short = max(self.target - 4 * min(self.numbers), 2 * max(self.numbers) - self.target)
        return 0 if short < 0 else short + 1 + (self.target + short + 1) % 2

    def prepared(self, scale: Scale) -> "Instance":
        """As the reduction needs it: each number between T/4 and T/2, and T even."""
        shift = self.least_shift()
        factor = 4 * self.s if scale == "paper" else 1 + (self.target + shift) % 2
        return Instance(tuple((a + shift) * factor for a in self.numbers), shift, factor)


def partition_fault(instance: Instance, triples: Sequence[Sequence[int]]) -> str | None:
    """Why these triples are not a 3-partition of the instance, if they are not."""
    for triple in triples:
        if len(triple) != 3:
            return f"{list(triple)} is not a triple"
        if sum(triple) != instance.target:
            return f"{list(triple)} sums to {sum(triple)}, not T = {instance.target}"
    used, given = Counter(a for triple in triples for a in triple), Counter(instance.numbers)
    if extra := used - given:
        return f"it uses {min(extra)} more often than the numbers have it"
    if missing := given - used:
        return f"it leaves out {', '.join(map(str, sorted(missing.elements())))}"
    return None


class Answer(NamedTuple):
    answer: Literal["yes", "no", "undecided"]
    triples: tuple[Triple, ...] | None = None


def solve(instance: Instance, budget: int = BUDGET) -> Answer:
    with suppress(MemoryError):
        return _solve(instance, budget)
    return Answer("undecided")


def _solve(instance: Instance, budget: int) -> Answer:
    """Exact depth-first search over multisets, always placing the value with the fewest triples."""
    left, target = Counter(instance.numbers), instance.target
    values = sorted(left)
    if len(values) ** 2 // 2 > budget:
        return Answer("undecided")
    triples = [(a, b, c) for i, a in enumerate(values) for b in values[i:] if (c := target - a - b) >= b and c in left]

    def choices(usable: list[Triple]) -> tuple[list[Triple], Iterator[Triple]]:
        usable = [t for t in usable if all(left[a] >= t.count(a) for a in t)]
        ways = Counter(a for t in usable for a in t)
        scarce = min((a for a in values if left[a]), key=lambda a: ways[a] / left[a])
        options = [t for t in usable if scarce in t]
        return usable, iter(sorted(options, key=lambda t: sum(ways[a] / left[a] for a in t)))

    chosen: list[Triple] = []
    failed: set[tuple[int, ...]] = set()
    stack = [choices(list(triples))]
    while stack:
        usable, options = stack[-1]
        triple = next(options, None)
        if triple is None:
            failed.add(tuple(left[a] for a in values))
            stack.pop()
            left.update(chosen.pop() if chosen else ())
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
