import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import plain_placements, random_board
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Loss, Rules
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Placements, Unreachable
from tetrisproof.rules.referee import Referee
from tetrisproof.rules.rotation import Rotation

rules = st.builds(
    Rules, st.sampled_from(Rotation), st.sampled_from([None, None, 1, 2, "hard-drop"]), st.sampled_from(Loss)
)


@settings(max_examples=600)
@given(st.integers(), st.integers(2, 11), st.integers(8, 14), st.sampled_from(Piece), rules)
def test_the_generator_agrees_with_plain_search_and_the_referee(seed, width, height, piece, rules):
    board = random_board(random.Random(seed), width, height)
    options = Placements(board, piece, rules)
    assert options.cells() == plain_placements(board, piece, rules)
    assert options.count() == len(options.cells())
    for cells in options.cells():
        assert Referee(board, rules).play(piece, options.trajectory(cells)).path[-1].cells == cells


def test_a_sealed_place_has_no_trajectory():
    board = Board(5, 9, (0b11100, 0b11100, 0b01111))
    with pytest.raises(Unreachable):
        Placements(board, Piece.SQ, Rules()).trajectory([(1, 1), (1, 2), (2, 1), (2, 2)])
