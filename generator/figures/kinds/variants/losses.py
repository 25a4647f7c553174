"""Section 7.3: what counts as a loss."""

from ....draw.grid import Axis, Grid
from ....rules.board import Board
from ....rules.moves import Loss, Rules, spawn
from ....rules.objectives import Objective
from ....rules.pieces import Piece
from ....rules.placements import refereed
from ....rules.solver import solve
from ...drawings.play import History
from ...model.figure import Erratum, Panel, Part, Play
from ...model.verdict import status_of


def losses_part() -> tuple[Part, list[Erratum]]:
    """A part that plays one small game under three definitions of a loss, and an erratum if the paper's two differ."""
    board = Board(5, 4, (0b10111, 0b01111, 0b00011))
    pieces = (Piece.SQ, Piece.I)
    titles = {
        Loss.BLOCKED: "Section 2: no entry",
        Loss.OVERFLOW: "Section 7.3: overflow",
        Loss.AFTER_CLEARING: "After clearing",
    }
    panels = []
    placed = {}
    for loss, title in titles.items():
        rules = Rules(loss=loss)
        best = solve(board, pieces, rules, Objective.PLACED_PIECES, 1000)
        replay = refereed(board, rules, zip(pieces, best.placements, strict=False))
        placed[loss] = replay.score.placed_pieces
        grid = Grid(Axis((1, 6)), Axis((1, board.width)), 20)
        last_piece = max(0, len(replay.landings) - 1)
        History(Play(replay)).draw(grid, last_piece)
        if not replay.landings:
            grid.ghost(spawn(pieces[0], board.width, board.height).cells, "fails")
        grid.level(board.height)
        word = f"{placed[loss]} of {len(pieces)} placed"
        status = status_of(placed[loss] == len(pieces))
        panels.append(Panel(f"loss-{loss}", grid.scene, f"{title}: {word}.", title, status, word))
    errata = []
    if placed[Loss.BLOCKED] != placed[Loss.OVERFLOW]:
        claim = "Section 7.3 recalls a loss as a piece fixed above the board. Section 2 defines it as a blocked entry."
        computed = (
            f"They differ: in this game the best play places {placed[Loss.BLOCKED]} pieces under one, and "
            f"{placed[Loss.OVERFLOW]} under the other."
        )
        errata.append(Erratum("loss-definition", "misprint", claim, computed, panels[:2]))
    text = "The best play of Sq and then I on a board four rows high, under each definition."
    return Part("losses", "What counts as a loss", panels, text), errata
