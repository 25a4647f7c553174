import random
from dataclasses import replace
from fractions import Fraction

import pytest

from tetrisproof.reduction import approximation
from tetrisproof.reduction.construction import reduce
from tetrisproof.reduction.design import PAPERS
from tetrisproof.reduction.partition import Instance, assignment, solve
from tetrisproof.reduction.strategy import staging_needed, winning_play
from tetrisproof.rules.moves import Loss, Rules
from tetrisproof.rules.objectives import Objective
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Unreachable
from tetrisproof.rules.referee import IllegalMove
from tetrisproof.rules.rotation import Rotation

EXAMPLE, BUCKETS = Instance((3, 3, 4, 3, 3, 4)), [0, 0, 0, 1, 1, 1]


def yes_instance(rng):
    target, numbers, s = rng.randint(13, 26), [], rng.randint(1, 5)
    while len(numbers) < 3 * s:
        a, b = rng.randint(1, target), rng.randint(1, target)
        if all(target < 4 * n < 2 * target for n in (a, b, target - a - b)):
            numbers += [a, b, target - a - b]
    rng.shuffle(numbers)
    return Instance(tuple(numbers)).prepared("minimal")


@pytest.mark.parametrize("seed", range(60))
def test_random_yes_instances_clear_under_random_rules(seed):
    rng = random.Random(seed)
    instance, key = yes_instance(rng), rng.choice(PAPERS.keys)
    rules = Rules(rng.choice(list(Rotation)), rng.choice([None, 2, 3]), rng.choice(list(Loss)))
    game = reduce(instance, rng.choice(list(Objective)), key, mirror=rng.random() < 0.5)
    if rules.agility:
        game = replace(game, staging=staging_needed(game, rules))
    played = winning_play(game, assignment(instance, solve(instance).triples), rules)
    assert [landing.path[0].piece for landing in played.landings] == list(game.pieces())
    assert (played.score.cleared_rows, played.lost) == (game.top, False)
    assert bool(played.end.rows) == (key is Piece.RS)
    assert all(count.expected == count.counted for count in game.counts())


def test_the_running_example():
    game = reduce(EXAMPLE)
    assert (game.top, game.width, game.piece_count) == (82, 15, 153)
    assert winning_play(game, BUCKETS, Rules()).score == (82, 20, 153, 82)
    assert winning_play(reduce(EXAMPLE, Objective.TETRISES), BUCKETS, Rules()).score.tetrises == 21


def test_the_counts_notice_a_wrong_sequence(monkeypatch):
    monkeypatch.setitem(PAPERS.__dict__, "terminator", (Piece.SQ,))
    wrong = {c.what for c in reduce(EXAMPLE).counts() if c.expected != c.counted}
    assert {"pieces", "cells of the pieces before the key"} <= wrong


@pytest.mark.parametrize("agility", [1, "hard-drop"])
def test_the_slide_into_the_first_notch_needs_two_moves(agility):
    with pytest.raises(IllegalMove, match=r"piece 2 \(LG\).*right"):
        winning_play(reduce(EXAMPLE), BUCKETS, Rules(agility=agility))


def test_one_staging_row_fewer_is_not_enough():
    rules = Rules(agility=2)
    with pytest.raises(Unreachable):
        winning_play(reduce(EXAMPLE, staging=staging_needed(reduce(EXAMPLE), rules) - 1), BUCKETS, rules)


def test_the_survival_reservoir_is_the_least_even_one_over_2a():
    game = reduce(EXAMPLE, Objective.PLACED_PIECES)
    assert game.reservoir % 2 == 0
    assert (game.reservoir - 2) * 18 <= 2 * game.area_above_reservoir < game.reservoir * 18


@pytest.mark.parametrize("epsilon", ["1/100", "1/8", "0.333", "1/2", "0.999"])
@pytest.mark.parametrize("theorem", approximation.THEOREMS)
def test_the_inequalities_hold(theorem, epsilon):
    assert all(holds for _, holds in theorem(reduce(EXAMPLE), Fraction(epsilon)).inequalities)


def test_a_reservoir_two_rows_short_fails_its_inequality():
    game = approximation.placed_pieces(reduce(EXAMPLE), Fraction(1, 10)).game
    assert game.reservoir == (3648**10 // 36 + 1) * 2 > 10**30
    assert game.filled(10**30, 1)
    assert not game.filled(10**30, 2)
    short = approximation.check_placed_pieces(replace(game, reservoir=game.reservoir - 2), Fraction(1, 10))
    assert not short.inequalities[0].holds
