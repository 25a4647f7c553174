"""A small game of bottles, in which the reader picks the bottle for each number. The referee plays every choice."""

from typing import Any

from ....draw.grid import Axis, Grid
from ....draw.layout import plural
from ....reduction.bottles import LOADS, Bottles
from ....reduction.routing import plain_trajectory
from ....rules.board import Board
from ....rules.moves import Rules
from ....rules.referee import Referee
from ...model.figure import Panel, Part
from ...model.game_data import row_digits
from ..terrain import terrain

MOST_BOTTLES = 3
MOST_ROWS = 90


def can_be_dealt(game: Bottles) -> bool:
    """Whether the whole board fits a screen, and every piece falls straight."""
    return 1 < game.s <= MOST_BOTTLES and game.top <= MOST_ROWS and game.tucks == {0}


class _Positions:
    """Each position between two numbers, with what each choice of bottle does there. The first is the start."""

    def __init__(self, game: Bottles, rules: Rules) -> None:
        self.game = game
        self.rules = rules
        self.choices: list[list[dict[str, Any]]] = []
        self._index: dict[tuple[int, ...], int] = {}
        self._position(0, [0] * game.s, game.board())

    def _position(self, n: int, loads: list[int], board: Board) -> int:
        key = (n, *loads)
        if key not in self._index:
            self._index[key] = len(self.choices)
            self.choices.append([])
            self.choices[self._index[key]] = [
                self._choice(n, bottle, loads.copy(), board) for bottle in range(self.game.s)
            ]
        return self._index[key]

    def _choice(self, n: int, bottle: int, loads: list[int], board: Board) -> dict[str, Any]:
        """The landings of one number, and the next position. A load that ends above the body stops the play."""
        game = self.game
        is_last = n + 1 == len(game.instance.numbers)
        referee = Referee(board, self.rules)
        neck = game.tiers[n].under + len(game.tiers[n].rows)
        runs = game.runs_of(n) + (game.runs_of(None) if is_last else [])
        phases = (run.phase for run in runs for _ in range(run.length))
        tiers = range(n, len(game.tiers) if is_last else n + 1)
        drops = (drop for tier in tiers for drop in game.drops_of_tier(tier, bottle, loads))
        steps = []
        for drop, phase in zip(drops, phases, strict=True):
            top_of_body = len(referee.rows) - neck
            path, cleared = referee.play(drop.piece, plain_trajectory(drop, referee, game.staging))
            cells = path[-1].cells
            steps.append({"cells": cells, "cleared": cleared, "load": phase == LOADS})
            if phase == LOADS and cells[0][0] > top_of_body:
                return {"steps": steps, "overflows": True}
        if is_last:
            return {"steps": steps, "left": len(referee.rows)}
        return {"steps": steps, "to": self._position(n + 1, loads, referee.board)}


def dealing_part(game: Bottles, rules: Rules) -> Part:
    board = game.board()
    grid = Grid(Axis((1, game.top + 2)), Axis((1, game.width)), 9)
    terrain(grid, board.filled)
    grid.frame()
    description = f"The whole board: {plural(game.s, 'bottle')}, each with a neck above its body."
    data = {
        "rows": [row_digits(row, game.width) for row in board.rows],
        "body": game.body,
        "numbers": game.instance.numbers,
        "target": game.target,
        "pitch": game.pitch,
        "channels": [game.column(game.channel(bottle)) for bottle in range(game.s)],
        "positions": _Positions(game, rules).choices,
    }
    return Part(
        "deal",
        "Pick a bottle for each number",
        [Panel("whole-board", grid.scene, description)],
        dealer=data,
        shows="none",
    )
