import random

import pytest

from tests.helpers import plain_placements, random_board
from tetrisproof.reduction.confirming import confirmed
from tetrisproof.rules.moves import Loss, Rules
from tetrisproof.rules.pieces import SHAPES, Piece, State
from tetrisproof.rules.placements import Unreachable
from tetrisproof.rules.referee import Referee
from tetrisproof.rules.rotation import Rotation


def resting_places(board, piece, rules):
    """Whether or not a piece can get to them."""
    referee = Referee(board, rules)
    places = set()
    for orientation, shape in enumerate(SHAPES[piece]):
        for row in range(1, referee.ceiling + 1):
            for column in range(1, board.width + 1):
                if not referee.obstacle(row, column, shape) and referee.obstacle(row - 1, column, shape):
                    places.add(State(piece, orientation, row, column).cells)
    return places


@pytest.mark.parametrize("agility", [None, 1, 2, "hard-drop"])
@pytest.mark.parametrize("rotation", Rotation)
def test_just_the_placements_that_plain_search_finds_are_confirmed(rotation, agility):
    rng = random.Random(f"{rotation} {agility}")
    refused = 0
    for piece in Piece:
        board = random_board(rng, width=7, height=rng.choice([9, 12, 13]), stack=6)
        rules = Rules(rotation, agility, rng.choice(list(Loss)), clears=False)
        reachable = plain_placements(board, piece, rules)
        for cells in resting_places(board, piece, rules):
            if cells in reachable:
                assert confirmed(board, rules, [(piece, cells)]).board == board.with_cells(cells)
            else:
                refused += 1
                with pytest.raises(Unreachable):
                    confirmed(board, rules, [(piece, cells)])
    assert refused > 5
