import random
from itertools import combinations

import pytest

from tetrisproof.reduction.partition import Instance, broken_condition, partition_fault, solve


def splits(numbers, target):
    return not numbers or any(
        splits([a for n, a in enumerate(numbers) if n not in (0, i, j)], target)
        for i, j in combinations(range(1, len(numbers)), 2)
        if numbers[0] + numbers[i] + numbers[j] == target
    )


def random_instance(rng, s, target):
    while True:
        numbers = [rng.randint(target // 4 + 1, int(target * 0.43)) for _ in range(3 * s - 1)]
        numbers.append(s * target - sum(numbers))
        if not Instance(tuple(numbers)).least_shift():
            return Instance(tuple(numbers))


def test_the_solver_agrees_with_brute_force():
    rng, answers = random.Random(1), set()
    for _ in range(300):
        instance = random_instance(rng, rng.randint(1, 4), rng.randint(20, 50))
        answer, triples = solve(instance)
        answers.add(answer)
        assert (answer == "yes") == splits(instance.numbers, instance.target)
        assert answer == "no" or partition_fault(instance, triples) is None
    assert answers == {"yes", "no"}


@pytest.mark.parametrize("target", [40, 100, 300, 5000])
def test_thirty_numbers_are_decided_within_the_default_budget(target):
    rng = random.Random(target)
    assert all(solve(random_instance(rng, 10, target)).answer != "undecided" for _ in range(20))


def test_past_the_budget_the_answer_is_undecided():
    assert solve(Instance((3, 3, 4) * 5), budget=3).answer == "undecided"


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        ((3, 3), "multiple of three"),
        ((3, 3, 4, 3, 3, 5), "sum to 21, which is not a multiple of s = 2"),
    ],
)
def test_the_broken_condition_is_named(numbers, cause):
    assert cause in broken_condition(numbers)


@pytest.mark.parametrize(
    ("triples", "cause"),
    [
        ([[3, 3, 3], [3, 4, 4]], "sums to 9"),
        ([[3, 3, 4]], "leaves out"),
        ([[2, 4, 4]], "uses 2"),
        ([[5, 5]], "not a triple"),
    ],
)
def test_a_wrong_partition_is_rejected(triples, cause):
    assert cause in partition_fault(Instance((3, 3, 4, 3, 3, 4)), triples)


def test_scaling():
    odd = Instance((3, 3, 3, 3, 3, 3))
    assert (odd.prepared("minimal").target, odd.prepared("paper").target) == (18, 72)


def fits(numbers):
    target = sum(numbers) * 3 // len(numbers)
    return all(target < 4 * a < 2 * target for a in numbers)


def test_the_shift_is_the_least_that_serves_and_keeps_the_answer():
    rng, shifts = random.Random(2), set()
    for _ in range(400):
        numbers = tuple(rng.randint(rng.choice([0, 9]), 16) for _ in range(rng.choice([3, 6, 9])))
        if broken_condition(numbers):
            continue
        given = Instance(numbers)
        made = given.prepared("minimal")
        serving = (c for c in range(99) if fits([a + c for a in numbers]) and (given.target + 3 * c) % 2 == 0)
        assert made.shift == (0 if fits(numbers) else next(serving))
        assert (fits(made.numbers), made.target % 2, made.given) == (True, 0, given)
        assert splits(numbers, given.target) == splits(made.numbers, made.target) == (solve(given).answer == "yes")
        shifts.add(made.shift)
    assert len(shifts) > 10
