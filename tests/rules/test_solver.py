import random
from collections import Counter
from itertools import count

import pytest

from tests.helpers import figure, pieces, plain_placements, random_board
from tetrisproof.rules import solver
from tetrisproof.rules.board import Board
from tetrisproof.rules.bounds import bound
from tetrisproof.rules.moves import Loss, Rules
from tetrisproof.rules.objectives import Objective, Score
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import refereed
from tetrisproof.rules.rotation import Rotation
from tetrisproof.rules.solver import count_sequences, solve


# Published by Kixenon/cobra-movegen and its ports, for I, O, L and J.
@pytest.mark.parametrize(("depth", "count"), [(1, 17), (2, 153), (3, 5266), (4, 188374)])
def test_published_move_counts(depth, count):
    assert count_sequences(Board(10, 20), pieces("I Sq RG LG")[:depth], Rules(Rotation.SRS), 10**6) == count


def final_scores(board, sequence, rules):
    """The score of every play and of every start of one, with no bound and no merging but of equal games."""
    games = {(board, Score(max_height=len(board.rows))): 1}
    scores = Counter({score: 1 for _, score in games})
    for piece in sequence:
        following = Counter()
        for (now, score), ways in games.items():
            for cells in plain_placements(now, piece, rules):
                after, cleared = now.with_cells(cells).cleared()
                lost = rules.loss is Loss.OVERFLOW and cells[-1][0] > board.height
                scores[longer := score.after(cells[-1][0], cleared, lost)] += ways
                following[after, longer] += 0 if lost else ways
        games = +following
    return scores


@pytest.mark.parametrize("seed", range(40))
def test_the_optimum_is_the_best_of_all_plays(seed, monkeypatch):
    monkeypatch.setattr(solver, "BEAM", 1)  # so that the bounds do the work
    rng = random.Random(seed)
    rules = Rules(rng.choice(list(Rotation)), None, rng.choice([Loss.BLOCKED, Loss.OVERFLOW]))
    well = Board(4, 6, tuple(rng.choice([0b0111, 0b0111, 0b0011, 0b0101]) for _ in range(rng.randint(2, 4))))
    board = random_board(rng, 4, 6, 3) if seed % 2 else well
    sequence = rng.choices([*Piece, Piece.I, Piece.I], k=rng.choice([3, 4]))
    scores = final_scores(board, sequence, rules)
    longest = [score for score in scores if score.placed_pieces == max(s.placed_pieces for s in scores)]
    ways = sum(n for score, n in scores.items() if score.placed_pieces == len(sequence))
    assert count_sequences(board, sequence, rules, 10**6) == ways
    for objective in Objective:
        best = (
            min(s.max_height for s in longest)
            if objective is Objective.HEIGHT
            else max(s.of(objective) for s in scores)
        )
        solution = solve(board, sequence, rules, objective, 10**6)
        assert (solution.score.of(objective), solution.exact) == (best, True)
        assert refereed(board, rules, zip(sequence, solution.placements, strict=False)).score == solution.score


@pytest.mark.parametrize(
    ("sequence", "objective", "best"),
    [("I " * 10, Objective.TETRISES, 1), ("T I Sq RG LG RS LS " * 3, Objective.CLEARED_ROWS, 8)],
)
def test_a_play_that_meets_its_bound_is_optimal(sequence, objective, best):
    solution = solve(Board(10, 20), pieces(sequence), Rules(), objective, 200_000)
    assert (solution.score.of(objective), solution.exact, solution.at_bound) == (best, True, True)
    assert len(solution.placements) == len(sequence.split())


def test_a_wall_rules_out_a_perfect_clear():
    assert bound((0b00100, 0b00100), 5, Score(), pieces("Sq Sq"), Objective.CLEARED_ROWS) == (2,)
    assert bound((0b00010, 0b00010), 5, Score(), pieces("Sq Sq"), Objective.CLEARED_ROWS) == (1,)


def test_running_out_of_memory_is_undecided(monkeypatch):
    calls, successors = count(), solver._successors

    def short_of_memory(*arguments):
        if next(calls) == 30:
            raise MemoryError
        return successors(*arguments)

    monkeypatch.setattr(solver, "_successors", short_of_memory)
    for objective in ("", "objective: cleared-rows"):
        calls = count()
        (verdict,) = figure(f"kind: game\nwidth: 10\npieces: SZSZS\n{objective}").verdicts
        assert (verdict.status, "memory" in verdict.evidence) == ("undecided", True)


def test_past_the_budget_nothing_is_claimed():
    board, sequence = Board(10, 20, (0b1111011111, 0b1111111101)), pieces("LS RS LS RS LS")
    assert count_sequences(board, sequence, Rules(), 100) == "budget"
    solution = solve(board, sequence, Rules(), Objective.CLEARED_ROWS, 100)
    assert not solution.exact
    assert len(solution.placements) == 5
