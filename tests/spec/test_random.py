"""Instances that are drawn by lot."""

import json
from itertools import combinations

import pytest

from tests.helpers import figure, run, specs, write
from tetrisproof.errors import SpecError
from tetrisproof.reduction.drawing_lots import Lots, draw, giveaways
from tetrisproof.reduction.partition import Instance


def splits(numbers, target):
    """By trying every triple for the first number."""
    if not numbers:
        return True
    first, *rest = numbers
    pairs = [(i, j) for i, j in combinations(range(len(rest)), 2) if first + rest[i] + rest[j] == target]
    return any(splits([a for n, a in enumerate(rest) if n not in pair], target) for pair in pairs)


@pytest.mark.parametrize("answer", ["yes", "no"])
@pytest.mark.parametrize(("s", "target"), [(2, 41), (2, 1000), (3, 50), (4, 100)])
def test_a_draw_has_the_wanted_answer_and_no_giveaway(s, target, answer):
    drawn = [draw(s, target, answer, Lots(str(seed))) for seed in range(12)]
    assert len(set(drawn)) == 12
    for instance in drawn:
        numbers = instance.numbers
        assert (len(numbers), sum(numbers), instance.least_shift(), giveaways(instance)) == (3 * s, s * target, 0, 0)
        assert splits(numbers, target) == (answer == "yes")
    assert not all(sum(instance.numbers[:3]) == target for instance in drawn)


@pytest.mark.parametrize(
    "numbers", [(6, 6, 6, 6, 7, 9), (12, 12, 14, 14, 14, 16), (11, 11, 13, 13, 13, 13, 14, 15, 17)]
)
def test_a_no_instance_at_a_glance_is_noticed(numbers):
    assert giveaways(Instance(numbers))


def test_the_seed_picks_the_draw_in_every_command(tmp_path):
    write(tmp_path, {"a.yaml": "kind: instance\nrandom: {s: 2, T: 40, answer: no}\nshow: board\nexpect: {T: 40, s: 2}"})
    first, second = (json.loads(run("check", "a.yaml", "--json", "--seed", n, cwd=tmp_path).stdout)[0] for n in (7, 8))
    assert (first["numbers"], first["answer"], first["failures"]) == (
        [14, 11, 16, 17, 11, 11],
        "no",
        [],
    )  # on every computer
    assert second["numbers"] != first["numbers"]
    for seed, report in (7, first), (8, second):
        run("build", "a.yaml", "--seed", seed, cwd=tmp_path)
        run("render", "a.yaml", "--seed", seed, "-o", "a.svg", cwd=tmp_path)
        assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "site/figures/a.svg").read_bytes()
        assert list(specs((tmp_path / "site/figures/a/spec.yaml").read_bytes())[0].spec.numbers) == report["numbers"]


def test_each_key_is_optional_and_results_are_of_the_numbers_as_given():
    assert [figure(f"kind: instance\nrandom: {keys}\nshow: board").results["s"] for keys in ("{}", "", "{s: 1}")] == [
        2,
        2,
        1,
    ]
    results = figure("kind: instance\nnumbers: 1 2 4").results
    assert (results["numbers"], results["s"], results["T"], results["shift"] > 0) == ((1, 2, 4), 1, 7, True)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("{T: 8}", "no three whole numbers"),
        ("{s: 1, answer: no}", "always a yes-instance"),
        ("{T: 10, answer: no}", "found no no-instance in 1,200 tries"),
        ("{s: 100, T: 100000}", "limit"),
        ("{answr: no}", "did you mean `answer`"),
        ("{}\nnumbers: 3 3 4", "not both"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused(keys, cause):
    with pytest.raises(SpecError, match=f"spec.yaml:2:.*{cause}"):
        specs(f"kind: instance\nrandom: {keys}")
