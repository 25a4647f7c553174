import random

import pytest

from generator.rules.board import Board
from generator.rules.moves import Rules
from generator.rules.objectives import Objective, Score
from generator.rules.pieces import Piece
from generator.rules.placements import refereed
from generator.rules.rotation import Rotation
from generator.rules.solver import count_sequences, solve
from tests.helpers import pieces, plain_placements, random_board


# Published by Kixenon/cobra-movegen and its ports, for I, O, L and J.
@pytest.mark.parametrize(("depth", "count"), [(1, 17), (2, 153), (3, 5266), (4, 188374)])
def test_published_move_counts(depth, count):
    assert count_sequences(Board(10, 20), pieces("I Sq RG LG")[:depth], Rules(Rotation.SRS), 10**6) == count


def every_score(board, sequence, score):
    yield score
    for cells in plain_placements(board, sequence[0], Rules()) if sequence else ():
        after, cleared = board.with_cells(cells).cleared()
        yield from every_score(after, sequence[1:], score.after(cells[-1][0], cleared))


@pytest.mark.parametrize("seed", range(15))
def test_the_optimum_is_the_best_of_all_plays(seed):
    rng = random.Random(seed)
    board, sequence = random_board(rng, 4, 7, 3), rng.choices(list(Piece), k=4)
    scores = list(every_score(board, sequence, Score(max_height=len(board.rows))))
    longest = [score for score in scores if score.placed_pieces == max(s.placed_pieces for s in scores)]
    assert count_sequences(board, sequence, Rules(), 10**6) == sum(s.placed_pieces == 4 for s in scores)
    for objective in Objective:
        best = (
            min(s.max_height for s in longest)
            if objective is Objective.HEIGHT
            else max(s.of(objective) for s in scores)
        )
        solution = solve(board, sequence, Rules(), objective, 10**6)
        assert (solution.score.of(objective), solution.exact) == (best, True)
        assert refereed(board, Rules(), zip(sequence, solution.placements, strict=False)).score == solution.score


def test_past_the_budget_nothing_is_claimed():
    board, sequence = Board(10, 20), pieces("T LG RG T I")
    assert count_sequences(board, sequence, Rules(), 100) is None
    solution = solve(board, sequence, Rules(), Objective.CLEARED_ROWS, 100)
    assert not solution.exact
    assert len(solution.placements) == 5
