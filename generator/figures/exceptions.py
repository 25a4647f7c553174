"""Where Section 7's variants bite: too little agility, other keys, and the definitions of a loss."""

from dataclasses import replace

from generator.draw.grid import Axis, Grid
from generator.draw.layout import plural
from generator.figures.figure import Finding, Panel, Plate, Play, Table, Verdict, models, status_of
from generator.figures.history import History
from generator.figures.lock import pick_panel
from generator.figures.sketch import terrain
from generator.proof import lock
from generator.proof.fillability import BUCKET_PIECES
from generator.reduction.construction import KEYHOLES, Reduction
from generator.reduction.strategy import drops, staging_needed, winning_play
from generator.rules.board import Board
from generator.rules.moves import Agility, Loss, Rules, spawn
from generator.rules.objectives import Objective
from generator.rules.pieces import Piece
from generator.rules.placements import Placements, Unreachable, refereed
from generator.rules.referee import IllegalMove
from generator.rules.rotation import PAPER_MODELS, Rotation
from generator.rules.solver import solve


def _fewest_staging_rows(game: Reduction, buckets: list[int], rules: Rules) -> int:
    """Lower the ceiling until no trajectory at all reaches some placement of the play."""
    targets, rows = [drop.target for drop in drops(game, buckets)], staging_needed(game, rules)
    while True:
        try:
            refereed(replace(game, staging=rows - 1).board(), rules, targets)
        except Unreachable:
            return rows
        rows -= 1


def agility(game: Reduction, buckets: list[int]) -> tuple[Plate, list[Verdict]]:
    first, (piece, target) = (drop.target for drop in list(drops(game, buckets))[:2])
    panels, possible = [], {}
    limits: dict[Agility, str] = {2: "Two moves", 1: "One move", "hard-drop": "Hard drops"}
    for limit, title in limits.items():
        rules = Rules(agility=limit)
        roomy = replace(game, staging=max(game.staging, staging_needed(game, rules)))
        board = roomy.board().with_cells(first[1])
        possible[limit] = [target in Placements(board, piece, Rules(r, limit)).cells() for r in PAPER_MODELS]
        left = target[0][1] - 2
        grid = Grid(Axis((1, 10)), Axis((left, left + 5)), 18)
        terrain(grid, game.filled)
        grid.piece(first[1])
        try:
            winning_play(roomy, buckets, rules)
            cells, why = target, "slides twice into the notch"
        except IllegalMove as error:
            cells, why = error.state.cells, f"the referee refuses the next slide {error.move}"
        grid.piece(cells, "accent")
        grid.ghost(target if cells != target else (), "fails")
        word = "reaches it" if cells == target else "stuck"
        panels.append(
            Panel(f"agility-{limit}", grid.scene, f"{title}: {why}.", title, status_of(cells == target), word, why)
        )
    needed = {r: _fewest_staging_rows(game, buckets, Rules(r, 2)) for r in PAPER_MODELS}
    rows = [[r.label, str(count), str(game.staging)] for r, count in needed.items()]
    table = Table("Staging rows with two moves between drops", ("Rotation", "Fewest that work", "3s + 6"), rows)
    verdicts = [
        Verdict(
            status_of(all(possible[2]) and not any(possible[1] + possible["hard-drop"])),
            "The LG's slide into the notch needs two moves between drops",
            f"{models(PAPER_MODELS)}; every trajectory",
            f"It is reachable in {sum(possible[2])} of 3 models with two moves, {sum(possible[1])} with one, and "
            f"{sum(possible['hard-drop'])} with hard drops.",
        ),
        Verdict(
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
    return Plate("agility", "How much agility is needed", panels, text, [table]), verdicts


def keys(snake: Reduction, buckets: list[int]) -> tuple[Plate, list[Finding]]:
    panels = {}
    for key in KEYHOLES:
        game = replace(snake, key=key)
        best = min(lock.picks(game, [key], Rotation.INSTANTANEOUS), key=lambda pick: pick.above)
        panels[key] = pick_panel(f"key-{key.lower()}", game, best)
        others = min(pick.above for pick in lock.picks(game, BUCKET_PIECES, Rotation.INSTANTANEOUS))
        panels[key].note = f"any other piece: at least {others} above"
    played, findings = winning_play(snake, buckets, Rules()), []
    if played.score.max_height > snake.top:
        claim = (
            "Theorem 7.3 keeps the height objective hard with a snake as the key. It names no height, and Section 7.2 "
            "says that a snake sticks out. The only argument given for height is that of Theorem 6.2."
        )
        computed = (
            f"That argument tells yes from no at row 6T + 22 = {snake.top}. With a snake, the winning play "
            f"itself fills row {played.score.max_height}, so the argument does not carry over."
        )
        findings.append(Finding("snake-key", "gap", claim, computed, [panels[Piece.RS]], about="Theorem 7.3"))
    text = "Each key in its own lock. A snake cannot sink all the way in."
    return Plate("keys", "Other keys", list(panels.values()), text), findings


def losses() -> tuple[Plate, list[Finding]]:
    """One small game that the three definitions end at three different points."""
    board, pieces = Board(5, 4, (0b10111, 0b01111, 0b00011)), (Piece.SQ, Piece.I)
    titles = {
        Loss.BLOCKED: "Section 2: no entry",
        Loss.OVERFLOW: "Section 7.3: overflow",
        Loss.AFTER_CLEARING: "After clearing",
    }
    panels, placed = [], {}
    for loss, title in titles.items():
        rules = Rules(loss=loss)
        best = solve(board, pieces, rules, Objective.PLACED_PIECES, 1000)
        replay = refereed(board, rules, zip(pieces, best.placements, strict=False))
        placed[loss] = replay.score.placed_pieces
        grid = Grid(Axis((1, 6)), Axis((1, board.width)), 20)
        History(Play(replay)).draw(grid, max(0, len(replay.landings) - 1))
        if not replay.landings:
            grid.ghost(spawn(pieces[0], board.width, board.height).cells, "fails")
        grid.level(board.height)
        word = f"{placed[loss]} of {len(pieces)} placed"
        panels.append(
            Panel(f"loss-{loss}", grid.scene, f"{title}: {word}.", title, status_of(placed[loss] == len(pieces)), word)
        )
    findings = []
    if placed[Loss.BLOCKED] != placed[Loss.OVERFLOW]:
        claim = "Section 7.3 recalls a loss as a piece fixed above the board. Section 2 defines it as a blocked entry."
        computed = (
            f"They differ: in this game the best play places {placed[Loss.BLOCKED]} pieces under one, and "
            f"{placed[Loss.OVERFLOW]} under the other."
        )
        findings.append(Finding("loss-definition", "misprint", claim, computed, panels[:2]))
    text = "The best play of Sq and then I on a board four rows high, under each definition."
    return Plate("losses", "What counts as a loss", panels, text), findings
