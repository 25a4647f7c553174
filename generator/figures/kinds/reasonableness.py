"""Appendix A: the four conditions for one rotation model, and the predecessors of a position in a notch."""

from ...draw.grid import Axis, Grid
from ...draw.layout import arrow, flow, number
from ...proof.buckets.bucket import WALL, Bucket, paper_shape
from ...proof.paper import reasonableness as local
from ...proof.paper.heavy_rows import TURNS
from ...rules.moves import Move
from ...rules.pieces import Cell, Cells, Piece, State, moved, states_covering
from ...rules.rotation import Rotation
from ...spec.files.source import slug
from ...spec.kinds.paper import Entry, ReasonablenessSpec
from ..drawings.bucket import bucket_grid
from ..drawings.terrain import terrain
from ..model.figure import Erratum, Figure, Geometry, Panel, Part, Table
from ..model.verdict import Verdict, all_of, status_of
from ..model.words import cells_text, listed, models
from ..proofs import Shared

CONDITIONS = {
    1: "No turn jumps a piece into a separate region",
    2: "No LG fills a spurned notch",
    3: "Only an I gets past a balcony",
    4: "No I fills a notch floored in columns 2 and 3",
}
_MOVES = {
    Move.LEFT: "slide left",
    Move.RIGHT: "slide right",
    Move.COUNTERCLOCKWISE: "turn left",
    Move.CLOCKWISE: "turn right",
}
_LEMMAS = {Rotation.INSTANTANEOUS: "Lemma 5.10", Rotation.CONTINUOUS: "Lemma 7.1", Rotation.TETRIS: "Lemma 7.2"}


def _centre_cell(state: State) -> Cell:
    return state.row, state.column


def _show_turn(grid: Grid, before: State, after: State) -> None:
    grid.region(before.cells, "piece")
    grid.piece(after.cells, "accent")
    grid.ghost(before.cells, "accent-edge")
    start = _centre_cell(before)
    end = _centre_cell(after)
    if start != end:
        arrow(grid.scene, grid.middle(start), grid.middle(end), "ink")


def breach_panel(name: str, title: str, breach: local.Breach) -> Panel:
    board, before, move, after = breach
    cells = before.cells + after.cells
    low = min(r for r, _ in cells)
    columns = [c for _, c in cells]
    left = min(3, *columns)
    right = max(9, max(columns) + 1)
    grid = Grid(Axis((max(1, low - 3), low + 7)), Axis((max(1, left), min(board.width, right))), 16)
    terrain(grid, board.filled)
    if board.height > 11:  # in a bucket, tell its filled cells from its walls
        grid.region([(r, c) for r, c in board.cells if 4 <= c <= 6], "stack", "edge", "stack-grid")
    _show_turn(grid, before, after)
    kind = "turn" if move in TURNS else "move"
    how = f"{before.piece} gets through by a {move} {kind}"
    start, end = (cells_text(moved(state.cells, 0, -WALL)) for state in (before, after))
    description = f"{how}, from {start} to {end}."
    return Panel(name, grid.scene, description, title, status="fails", word="fails", reason=how)


def _condition_panel(n: int, check: local.Check, rotation: Rotation) -> Panel:
    name = f"condition-{n}"
    title = f"Condition {n}"
    if check.breach:
        return breach_panel(name, title, check.breach)
    if n == 1:
        grid = Grid(Axis((1, 11)), Axis((3, 9)), 16)
        terrain(grid, lambda r, c: False)
        _show_turn(grid, *local.widest_turn(rotation))
        what = "the turn that moves a piece furthest"
    else:
        premise = local.PREMISES[n][0]
        bucket = Bucket(paper_shape(), frozenset(premise.filled))
        grid = bucket_grid(bucket, Axis((local.NOTCH - 5, local.NOTCH + 5)), cell=16)
        grid.region(local.cells_in_reach(premise, rotation), "piece", "piece-edge", "piece-grid")
        what = f"the cells that the {premise.piece} can cover"
    status = status_of(check.holds)
    description = f"{CONDITIONS[n]}: {status}. Drawn: {what}."
    return Panel(name, grid.scene, description, title, status, word=status, note=f"Drawn: {what}")


def _position_panel(name: str, title: str, entry: Entry, bucket: Bucket, cells: Cells) -> Panel:
    """A panel of the piece at `cells`: the entry's own position, or one that the piece may have come from."""
    is_predecessor = cells != entry.cells
    clash = [cell for cell in cells if cell in bucket.filled or not bucket.shape.is_open(*cell)]
    grid = bucket_grid(bucket, Axis((0, 6)), cell=15)
    grid.piece(cells, "piece" if is_predecessor else "accent")
    grid.fault(clash)
    panel = Panel(name, grid.scene, f"{title}: {cells_text(cells)}.", title, geometry=Geometry(bucket.filled, cells))
    if is_predecessor:
        panel.status = status_of(not clash)
        panel.word = "blocked" if clash else "possible"
        panel.description += f" It is {panel.word}."
    return panel


def _predecessors(entry: Entry, rotation: Rotation) -> dict[Cells, list[Move]]:
    """Maps each position that the piece may have come from to the moves that lead to the entry's position."""
    states = states_covering(entry.piece, entry.cells)
    if entry.centre:
        states = [state for state in states if _centre_cell(state) in entry.centre]
    ways: dict[Cells, list[Move]] = {}
    for move, before in local.predecessors(states[0], rotation):
        ways.setdefault(before.cells, []).append(move)
    return ways


def _match_with_paper(entry: Entry, panels: dict[Cells, Panel]) -> list[Erratum]:
    """Pairs each of the paper's panels with one of ours, and returns a misprint for each pair that differs."""
    in_paper = {drawn.cells for drawn in entry.paper}
    spare = [panel for cells, panel in panels.items() if cells not in in_paper]
    errata = []
    for drawn in entry.paper:
        if drawn.cells in panels:
            ours = panels[drawn.cells]
        elif spare:
            ours = spare.pop(0)
        else:
            ours = panels[entry.cells]
        ours.paper.append(drawn.panel)
        blocked = ours.status == "fails"
        if ours.geometry.piece != drawn.cells or drawn.blocked != blocked:
            word = "blocked" if drawn.blocked else "possible"
            claim = f"The piece was at {cells_text(drawn.cells)}, which is {word}."
            errata.append(Erratum(drawn.panel, "misprint", claim, ours.description, [ours]))
    return errata


def _predecessor_part(entry: Entry, rotation: Rotation) -> tuple[Part, list[Erratum]]:
    bucket = Bucket(paper_shape(3), frozenset(entry.filled))
    prefix = slug(entry.name)
    ways = _predecessors(entry, rotation)
    panels = {entry.cells: _position_panel(f"{prefix}-position", "The position", entry, bucket, entry.cells)}
    for n, (cells, moves) in enumerate(ways.items(), 1):
        move = "turn" if len(moves) > 1 else _MOVES.get(moves[0], moves[0])
        panels[cells] = _position_panel(f"{prefix}-before-{n}", f"Before a {move}", entry, bucket, cells)
    errata = _match_with_paper(entry, panels)
    text = "Each move, run backwards from the position. Crosses mark where the piece would have overlapped something."
    part = Part(prefix, entry.title, list(panels.values()), text, arrange=lambda scenes: flow(scenes, per_row=6))
    return part, errata


def _verdict(n: int, check: local.Check, panel: Panel, rotation: Rotation) -> Verdict:
    scope = "every turn of every piece" if n == 1 else "whatever else is in the bucket"
    evidence = f"{number(check.examined)} {'turns' if n == 1 else 'positions'} examined."
    if check.breach:
        evidence += f" {panel.description}"
        if not rotation.kicks:
            evidence += f" It fails for {listed(check.pieces)}, and for no other piece."
    claim = f"Condition {n}. {CONDITIONS[n]}"
    lemma = (_LEMMAS[rotation],) if rotation in _LEMMAS else ()
    return Verdict(f"condition-{n}", status_of(check.holds), claim, f"{models([rotation])}; {scope}", evidence, lemma)


def _conditions_part(panels: list[Panel], rotation: Rotation) -> Part:
    crossing = local.wall_crossing(rotation)
    shown = list(panels)
    if crossing:
        shown.append(breach_panel("crossing", "The wall", crossing))
    meets_repaired_premise = local.keeps_a_heavy_row(rotation, repaired=True)
    facts = {
        "Every turn keeps a cell of the piece in place (the premise of Lemma A.1)": local.shares_a_cell(rotation),
        "Every turn keeps a row of two cells high enough (the premise of Lemma A.2)": local.keeps_a_heavy_row(rotation),
        "It does so as the repaired lemma asks (the premise of Lemma A.3)": meets_repaired_premise,
        "No turn carries a piece through the wall between two empty buckets": not crossing,
    }
    rows = [[fact, "yes" if holds else "no"] for fact, holds in facts.items()]
    table = Table("Shortcuts", ("Property", "For this model"), rows)
    text = "A dashed outline is where the piece was before the move."
    return Part("conditions", "The four conditions", shown, text, [table])


def figure(spec: ReasonablenessSpec, shared: Shared) -> Figure:
    rotation = spec.rotation
    checks = local.conditions(rotation)
    panels = {n: _condition_panel(n, check, rotation) for n, check in checks.items()}
    verdicts = {n: _verdict(n, check, panels[n], rotation) for n, check in checks.items()}
    broken = [n for n, check in checks.items() if check.holds is False]
    errata = []
    if spec.claimed:
        for n in broken:
            condition = CONDITIONS[n][0].lower() + CONDITIONS[n][1:]
            claim = f"The {rotation.label} model is reasonable. Condition {n}: {condition}."
            errata.append(Erratum(f"condition-{n}", "argument", claim, verdicts[n].evidence, [panels[n]]))
    parts = [_conditions_part(list(panels.values()), rotation)]
    for entry in spec.entries:
        part, misprints = _predecessor_part(entry, rotation)
        parts.append(part)
        errata += misprints
    results = {"reasonable": all_of([check.holds for check in checks.values()]), "broken": broken}
    title = f"Is {rotation.label} rotation reasonable?"
    return Figure(title, parts, list(verdicts.values()), results, list(Piece), errata)
