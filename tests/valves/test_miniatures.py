"""The checker against an exhaustive search of whole games, whose numbers need not be triples.

A valve with a large unit has too many plays for this search, so only its spoiled forms are here.
"""

import pytest

from tests.valves.miniatures import DESIGNS, HARD_DROPS, SLIDES, miniature, winning_play

SMALLEST = ["sq-i", "t-i", "lg-i", "i-ls-hard-drop"]
UNEVEN = [([2], 2), ([1, 3], 2), ([3, 1], 2), ([2, 2, 2], 2), ([3], 3), ([2, 1], 3), ([1, 2], 3)]


def rules_of(name):
    return HARD_DROPS if DESIGNS[name]["rules"] == "hard-drop" else SLIDES


@pytest.mark.parametrize(("numbers", "bottles"), UNEVEN, ids=str)
@pytest.mark.parametrize("name", SMALLEST)
def test_numbers_that_cannot_be_dealt_cannot_be_won(name, numbers, bottles):
    assert winning_play(miniature(name, numbers, bottles), rules_of(name)) is None


@pytest.mark.parametrize("name", ["rg-ls-hard-drop", "t-sq-hard-drop", "t-ls-hard-drop"])
def test_one_number_cannot_be_split(name):
    assert winning_play(miniature(name, [2]), HARD_DROPS) is None


@pytest.mark.parametrize("name", [*SMALLEST, "rg-ls-hard-drop"])
def test_the_search_wins_a_game_that_can_be_dealt(name):
    assert winning_play(miniature(name, [1, 2, 1]), rules_of(name))


def test_a_valve_for_hard_drops_is_beaten_with_slides():
    assert winning_play(miniature("lg-sq-hard-drop", [3, 1]), SLIDES, plainly=True)


@pytest.mark.parametrize(("name", "unit", "rules"), [("lg-ls", 1, SLIDES), ("lg-rg-hard-drop", 2, HARD_DROPS)])
def test_a_unit_that_strays_can_make_up_is_beaten(name, unit, rules):
    assert winning_play(miniature(name, [2], unit=unit), rules)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_unit_is_more_than_the_strays(name):
    game = miniature(name, [1, 2, 3])
    strays = sum(run.pieces.count(game.load) * run.repeat for run in game.runs if run.phase != "loads")
    assert strays < game.unit <= strays + 2


@pytest.mark.parametrize("name", ["t-i", "lg-ls"])
def test_a_game_has_the_pilots_and_the_tail_that_were_checked(name):
    game = miniature(name, [1, 1])
    board = game.board()
    beside_bottles = range(game.pitch * game.s + 1, game.width + 1)
    with_a_gap = [r for r in range(1, game.top + 1) if not all(board.filled(r, c) for c in beside_bottles)]
    layers = 3 * len(DESIGNS[name]["layers"][0])  # for 1, 1 and 0
    foot = len(DESIGNS[name].get("foot", {}).get("rows", ()))
    assert with_a_gap == list(range(game.top - layers - foot + 1, game.top + 1))
