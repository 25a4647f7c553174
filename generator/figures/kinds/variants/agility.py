"""Section 7.1: how much agility the winning play needs."""

from dataclasses import replace
from itertools import islice

from ....draw.grid import Axis, Grid
from ....draw.layout import plural
from ....reduction.construction import Reduction
from ....reduction.strategy import fewest_staging_rows, staging_needed, winning_play
from ....rules.moves import Agility, Rules
from ....rules.placements import Placements
from ....rules.referee import IllegalMove
from ....rules.rotation import PAPER_MODELS
from ...drawings.terrain import terrain
from ...model.figure import Panel, Part, Table
from ...model.verdict import Verdict, status_of
from ...model.words import models

_TITLES: dict[Agility, str] = {2: "Two moves", 1: "One move", "hard-drop": "Hard drops"}


def _slide(game: Reduction, buckets: list[int], limit: Agility) -> tuple[Panel, list[bool]]:
    """A panel of the second piece under an agility limit, and whether each of the paper's models can place it."""
    first, second = islice(game.drops(buckets), 2)
    _, first_cells = first.target
    piece, target = second.target
    rules = Rules(agility=limit)
    roomy = replace(game, staging=max(game.staging, staging_needed(game, rules)))
    try:
        winning_play(roomy, buckets, rules)
        cells = target
        why = "slides twice into the notch"
    except IllegalMove as error:
        cells = error.state.cells
        why = f"the referee refuses the next slide {error.move}"
    arrives = cells == target

    _, target_column = target[0]
    left = target_column - 2
    grid = Grid(Axis((1, 10)), Axis((left, left + 5)), 18)
    terrain(grid, game.filled)
    grid.piece(first_cells)
    grid.piece(cells, "accent")
    if not arrives:
        grid.ghost(target, "fails")
    title = _TITLES[limit]
    word = "reaches it" if arrives else "stuck"
    panel = Panel(f"agility-{limit}", grid.scene, f"{title}: {why}.", title, status_of(arrives), word, why)

    board = roomy.board().with_cells(first_cells)
    possible = [target in Placements(board, piece, Rules(rotation, limit)).cells() for rotation in PAPER_MODELS]
    return panel, possible


def agility_part(game: Reduction, buckets: list[int]) -> tuple[Part, list[Verdict]]:
    panels = []
    possible = {}
    for limit in _TITLES:
        panel, by_model = _slide(game, buckets, limit)
        panels.append(panel)
        possible[limit] = by_model
    needed = {rotation: fewest_staging_rows(game, buckets, Rules(rotation, agility=2)) for rotation in PAPER_MODELS}
    rows = [[rotation.label, str(count), str(game.staging)] for rotation, count in needed.items()]
    table = Table("Staging rows with two moves between drops", ("Rotation", "Fewest that work", "3s + 6"), rows)
    verdicts = [
        Verdict(
            "agility",
            status_of(all(possible[2]) and not any(possible[1] + possible["hard-drop"])),
            "The LG's slide into the notch needs two moves between drops",
            f"{models(PAPER_MODELS)}; every trajectory",
            f"It is reachable in {possible[2].count(True)} of 3 models with two moves, "
            f"{possible[1].count(True)} with one, and {possible['hard-drop'].count(True)} with hard drops.",
        ),
        Verdict(
            "staging",
            status_of(max(needed.values()) <= game.staging),
            "The paper's 3s + O(1) staging rows are enough for two moves between drops",
            f"{models(PAPER_MODELS)}; this instance",
            f"{plural(max(needed.values()), 'row')} are enough for all three. With one fewer than a model "
            "needs, some piece has no trajectory.",
            bounded=True,
        ),
    ]
    text = (
        "The second piece of the game must slide two columns without dropping. A dashed outline marks where it "
        "should go."
    )
    return Part("agility", "How much agility is needed", panels, text, [table]), verdicts
