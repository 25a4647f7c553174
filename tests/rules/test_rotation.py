import math
from itertools import product

import pytest

from tests.helpers import cells_of
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Move, Rules, spawn
from tetrisproof.rules.pieces import SHAPES, Piece, State, piece_named, pivot
from tetrisproof.rules.referee import Referee
from tetrisproof.rules.rotation import Rotation, turn
from tetrisproof.rules.sweep import swept


@pytest.mark.parametrize("piece", Piece)
def test_swept_cells_agree_with_sampling_points_of_the_piece(piece):
    y0, x0 = pivot(piece)
    spots = [-0.499, -0.25, 0, 0.25, 0.499]
    seen = set()
    for (r, c), dy, dx, step in product(SHAPES[piece][0], spots, spots, range(361)):
        y, x, angle = r + dy - y0, c + dx - x0, math.radians(step / 4)
        turned = y * math.cos(angle) - x * math.sin(angle), x * math.cos(angle) + y * math.sin(angle)
        seen.add((round(turned[0] + y0), round(turned[1] + x0)))
    assert set(swept(piece, 0)) == seen


def test_a_t_spin_is_instantaneous_but_not_continuous():
    board = Board(7, 9).with_cells(cells_of("###.### ##...## ###..##"))
    state = State(Piece.T, 3, 2, 4)
    assert Referee(board, Rules()).step(state, Move.CLOCKWISE) == State(Piece.T, 0, 2, 4)
    assert "passes through" in Referee(board, Rules(Rotation.CONTINUOUS)).step(state, Move.CLOCKWISE)


@pytest.mark.parametrize(
    ("piece", "orientation", "kicks"),
    [
        (Piece.T, 2, [(0, 0), (-1, 0), (-1, 1), (0, -2), (-1, -2)]),
        (Piece.T, 3, [(0, 0), (1, 0), (1, -1), (0, 2), (1, 2)]),
        (Piece.I, 0, [(0, 0), (-2, 0), (1, 0), (-2, -1), (1, 2)]),
        (Piece.I, 1, [(0, 0), (-1, 0), (2, 0), (-1, 2), (2, -1)]),
    ],
)
def test_srs_offsets_give_the_published_kicks(piece, orientation, kicks):
    shifts = turn(Rotation.SRS, piece, orientation, True).shifts
    assert [(c - shifts[0][1], r - shifts[0][0]) for r, c in shifts] == kicks


@pytest.mark.parametrize("piece", Piece)
def test_a_piece_enters_at_the_top_with_its_centre_in_the_middle(piece):
    state = spawn(piece, 15, 20)
    assert (state.cells[-1][0], state.column, state.orientation) == (20, 7, 0)


def test_todays_names():
    assert [piece_named(name) for name in ["o", "J", "l", "Z", "s", "sQ", "x"]] == [
        *["Sq", "LG", "RG", "LS", "RS", "Sq"],
        None,
    ]
