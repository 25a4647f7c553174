"""Random small games of the kind that players publish: tidy stacks, and rows of garbage with one gap each."""

import random

from tetrisproof.rules.board import Board
from tetrisproof.rules.moves import Loss, Rules
from tetrisproof.rules.objectives import Objective
from tetrisproof.rules.pieces import Piece
from tetrisproof.rules.placements import Placements
from tetrisproof.rules.rotation import Rotation
from tetrisproof.rules.solver import clutter, solve

RULES = Rules(Rotation.SRS, None, Loss.OVERFLOW)


def stack(rng):
    board = Board(10, 7)
    for piece in rng.choices(list(Piece), k=rng.randint(0, 8)):
        places = [cells for cells in Placements(board, piece, RULES).cells() if cells[-1][0] <= 5]
        boards = sorted((board.with_cells(c).cleared()[0] for c in places), key=lambda b: clutter(b.rows, 10))
        board = rng.choice(boards[:3] or [board])
    return board


def garbage(rng):
    return Board(10, 7, tuple(1023 ^ rng.choice([1, 1, 3]) << rng.randrange(9) for _ in range(rng.randint(1, 4))))


def decided(make, games=12):
    """How many games of 8 pieces in 7 rows the default budget decides, of each under all four objectives."""
    rng = random.Random(1)
    jobs = [(make(rng), (rng.sample(list(Piece), 7) * 2)[:8]) for _ in range(games)]
    return sum(solve(*job, RULES, objective, 200_000).exact for job in jobs for objective in Objective)
