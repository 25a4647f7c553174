import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import random_board
from tetrisproof.reduction.construction import reduce
from tetrisproof.reduction.partition import Instance
from tetrisproof.reduction.strategy import landings
from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Loss, Move, Rules
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.referee import IllegalMove, Referee, replay

DROP, LEFT, RIGHT, FIX, TURN = Move.DROP, Move.LEFT, Move.RIGHT, (Move.FIX, 1), (Move.CLOCKWISE, 1)


@pytest.mark.parametrize(
    ("piece", "trajectory", "number", "cause"),
    [
        (Piece.SQ, [(LEFT, 9), FIX], 3, r"\[5, 0\] is not open"),
        (Piece.SQ, [(DROP, 9), FIX], 5, "not open"),
        (Piece.SQ, [(DROP, 2), FIX], 3, "nothing is under"),
        (Piece.SQ, [(DROP, 4)], 4, "never fixed"),
        (Piece.SQ, [(DROP, 4), FIX, (LEFT, 2)], 6, "already fixed"),
        (Piece.SQ, [(DROP, -1), FIX], 1, "at least one"),
        (Piece.I, [TURN], 1, "does not fit"),
    ],
)
def test_the_first_illegal_move_is_named(piece, trajectory, number, cause):
    with pytest.raises(IllegalMove, match=cause) as caught:
        Referee(Board(6, 6), Rules()).play(piece, trajectory)
    assert caught.value.move_number == number


@pytest.mark.parametrize("agility", [None, 2, "hard-drop"])
@settings(max_examples=400)
@given(st.integers(), st.sampled_from(Piece), st.lists(st.tuples(st.sampled_from(Move), st.integers(1, 4)), max_size=5))
def test_a_run_is_judged_like_its_single_moves(agility, seed, piece, trajectory):
    def outcome(moves):
        board = random_board(random.Random(seed), height=12)
        try:
            return Referee(board, Rules(agility=agility)).play(piece, moves).path[-1]
        except IllegalMove as error:
            return str(error), error.state

    assert outcome([*trajectory, FIX]) == outcome([(m, 1) for m, n in trajectory for _ in range(n)] + [FIX])


@pytest.mark.parametrize("seed", range(25))
def test_a_tampered_winning_play_is_rejected_or_does_not_win(seed):
    game, rng = reduce(Instance((3, 3, 4, 3, 3, 4))), random.Random(seed)
    play = []

    class Recorder(Referee):
        def play(self, *move):
            play.append(move)
            return super().play(*move)

    list(landings(game, [0, 0, 0, 1, 1, 1], Recorder(game.board(), Rules())))
    piece, trajectory = play[n := rng.randrange(len(play))]
    k = rng.choice([k for k, (move, _) in enumerate(trajectory) if move in (DROP, LEFT, RIGHT)])
    play[n] = piece, (*trajectory[:k], (trajectory[k][0], trajectory[k][1] + 1), *trajectory[k + 1 :])
    try:
        assert replay(game.board(), Rules(), play).score.cleared_rows < 82
    except IllegalMove as error:
        assert error.piece_number > n


def test_rows_clear_and_those_above_drop():
    referee = Referee(Board(4, 8, (0b0011, 0b0010, 0b0001)), Rules())
    assert referee.play(Piece.SQ, [(RIGHT, 1), (DROP, 6), FIX]).cleared == [1]
    assert (referee.board.rows, referee.score) == ((0b1110, 0b0001), (1, 0, 1, 3))


def test_a_blocked_entry_loses():
    referee = Referee(Board(4, 3), Rules())
    referee.play(Piece.SQ, [(DROP, 1), FIX])
    with pytest.raises(IllegalMove, match="already lost"):
        referee.play(Piece.SQ, [FIX])


@pytest.mark.parametrize(("loss", "lost"), [(Loss.OVERFLOW, True), (Loss.AFTER_CLEARING, False), (Loss.NONE, False)])
def test_sticking_out_loses_only_under_the_overflow_rule(loss, lost):
    referee = Referee(Board(4, 3, (0b1101,) * 3), Rules(loss=loss))
    referee.play(Piece.I, [(DROP, 1), TURN, (DROP, 5), FIX])
    assert referee.lost == lost


def test_agility_counts_moves_between_drops():
    board, rules = Board(10, 4), Rules(agility=2)
    Referee(board, rules).play(Piece.SQ, [(LEFT, 2), (DROP, 2), (LEFT, 2), FIX])
    with pytest.raises(IllegalMove, match=r"move 3 \(left\): more than 2"):
        Referee(board, rules).play(Piece.SQ, [(LEFT, 3), (DROP, 2), FIX])


def test_a_hard_drop_may_slide_far_above_the_stack_but_not_beside_it():
    board, rules = Board(10, 8, (1, 1)), Rules(agility="hard-drop")
    above = Referee(board, rules).enter(Piece.SQ).cells[0][0] - 3  # the drops that leave it just above the stack
    Referee(board, rules).play(Piece.SQ, [(DROP, above), (RIGHT, 3), (DROP, 2), FIX])
    with pytest.raises(IllegalMove, match="already falling"):
        Referee(board, rules).play(Piece.SQ, [(DROP, above + 1), (RIGHT, 3), (DROP, 1), FIX])
