"""Random instances of 3-Partition with a wanted answer, for homework."""

import hashlib
import math
from collections.abc import Iterator
from itertools import combinations_with_replacement, count, islice

from .partition import Instance, solve

WORK = 2400  # tries times s, so that a request which cannot be met fails within about a second
STEPS_FOR_A_TRIPLE = 3000  # of the solver's budget for one try
MOST_LISTS = 40_000  # times s, for all of them to be solved
MOST_MISSES = 200


class Lots:
    """Random numbers that depend on the seed alone. `random` does not promise that between versions of Python."""

    def __init__(self, seed: str) -> None:
        self._hashes = (hashlib.sha256(f"{seed} {n}".encode()).digest() for n in count())

    def between(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + int.from_bytes(next(self._hashes)) % (high - low + 1)

    def shuffled(self, numbers: list[int]) -> tuple[int, ...]:
        return tuple(sorted(numbers, key=lambda _: next(self._hashes)))


def allowed(target: int) -> range:
    """The numbers strictly between T/4 and T/2. It is empty if no three of them sum to T."""
    numbers = range(target // 4 + 1, (target + 1) // 2)
    return numbers if numbers and 3 * numbers[0] <= target <= 3 * numbers[-1] else range(0)


def _share_out(numbers: list[int], i: int, j: int, target: int, lots: Lots) -> None:
    """Deals the sum of two of the numbers between them afresh."""
    total = numbers[i] + numbers[j]
    low, high = allowed(target)[0], allowed(target)[-1]
    numbers[i] = lots.between(max(low, total - high), min(high, total - low))
    numbers[j] = total - numbers[i]


def _candidates(s: int, target: int, in_triples: bool, lots: Lots) -> Iterator[tuple[int, ...]]:
    """Lists of 3s allowed numbers with the sum sT. With `in_triples`, each is made of triples with the sum T."""
    numbers = [(target + n) // 3 for n in range(3)] * s
    while True:
        for i in [*range(3 * s)] * 3:
            first = i - i % 3 if in_triples else 0
            j = lots.between(first, first + 2 if in_triples else 3 * s - 1)
            if i != j:
                _share_out(numbers, i, j, target, lots)
        yield lots.shuffled(numbers)


def giveaways(instance: Instance) -> int:
    """How many of the usual quick checks show that a no-instance is one."""
    numbers = sorted(instance.numbers)
    target = instance.target
    largest_is_too_large = numbers[-1] + numbers[0] + numbers[1] > target
    smallest_is_too_small = numbers[0] + numbers[-1] + numbers[-2] < target
    step = math.gcd(*(a - numbers[0] for a in numbers))
    remainders_are_wrong = step > 1 and (target - 3 * numbers[0]) % step != 0
    # With two triples, one that sums to T would leave another. So there every number of a no-instance is in none.
    values = set(numbers)  # How often a value occurs is ignored. Counting would change the numbers of every seed.
    pairs = {a + b for a, b in combinations_with_replacement(values, 2)}
    one_is_in_no_triple = instance.s > 2 and any(target - a not in pairs for a in values)
    return largest_is_too_large + smallest_is_too_small + remainders_are_wrong + one_is_in_no_triple


def tries(s: int) -> int:
    return max(3, WORK // s)


def draw(s: int, target: int, answer: str, lots: Lots) -> Instance | None:
    """An instance to which the solver gives this answer, or None if none of the tries has it.

    A no-instance has no giveaway if any of the tries has none, and otherwise the fewest.
    """
    best: Instance | None = None
    for numbers in islice(_candidates(s, target, answer == "yes", lots), tries(s)):
        instance = Instance(numbers)
        if best and giveaways(instance) >= giveaways(best):
            continue
        if solve(instance, STEPS_FOR_A_TRIPLE * s).answer == answer:
            best = instance
            if not giveaways(instance):
                break
    return best


def _lists(count: int, total: int, values: range) -> Iterator[tuple[int, ...]]:
    """Every rising list of so many of these values with this total."""
    if not count:
        yield ()
    for first in values if count else ():
        if (count - 1) * first <= total - first <= (count - 1) * values[-1]:
            yield from ((first, *rest) for rest in _lists(count - 1, total - first, range(first, values.stop)))


def _every_instance(s: int, target: int, answer: str) -> list[tuple[int, ...]] | None:
    """All the instances that `draw` prefers, each sorted. None if there are too many lists to try them all."""
    lists = list(islice(_lists(3 * s, s * target, allowed(target)), MOST_LISTS // s + 1))
    if len(lists) > MOST_LISTS // s:
        return None
    found = [numbers for numbers in lists if solve(Instance(numbers), STEPS_FOR_A_TRIPLE * s).answer == answer]
    if answer == "yes":
        return found
    fewest = min((giveaways(Instance(numbers)) for numbers in found), default=0)
    return [numbers for numbers in found if giveaways(Instance(numbers)) == fewest]


def different_draws(s: int, target: int, answer: str, lots: Lots) -> Iterator[tuple[int, ...]]:
    """Yields the numbers of instances like those of `draw`, no two the same even in another order.

    Where they are few, it yields every one. Otherwise it stops after many draws in a row that bring nothing new.
    """
    every = _every_instance(s, target, answer)
    if every is not None:
        yield from (lots.shuffled(list(every[n])) for n in lots.shuffled(list(range(len(every)))))
        return
    seen: set[tuple[int, ...]] = set()
    misses = 0
    while misses < MOST_MISSES and (instance := draw(s, target, answer, lots)):
        misses += 1
        if tuple(sorted(instance.numbers)) not in seen:
            seen.add(tuple(sorted(instance.numbers)))
            misses = 0
            yield instance.numbers
