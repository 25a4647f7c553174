"""Figure 10 and its like: how a rotation model turns each piece."""

from collections.abc import Sequence

from ...draw.grid import Axis, Grid
from ...draw.layout import arrow, boxed, flow, row
from ...draw.scene import Scene
from ...rules.board import Board
from ...rules.moves import Move, Rules
from ...rules.pieces import Cells, Piece, State, moved
from ...rules.referee import Referee, full_turn
from ...rules.rotation import Rotation, box_size, centre_in_box, turn
from ...spec.kinds.paper import DrawnPiece, RotationsSpec
from ..drawings.pieces import centre_dot, compare_with_paper
from ..drawings.turning import assumptions_part
from ..model.figure import Figure, Geometry, Panel, Part
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text, models
from ..proofs import Shared

_ORDER = (Piece.LG, Piece.RG, Piece.T, Piece.I, Piece.LS, Piece.RS, Piece.SQ)

Span = tuple[int, int]  # the first and last of some rows or columns


def _distinct_states(piece: Piece, rotation: Rotation) -> list[State]:
    """A piece's states in clockwise order. Of states that cover the same cells, only the first is kept."""
    by_cells: dict[Cells, State] = {}
    for state in full_turn(piece, rotation)[:4]:
        by_cells.setdefault(state.cells, state)
    return sorted(by_cells.values(), key=lambda state: state.orientation)


def _swept(state: State, rotation: Rotation) -> Cells:
    next_turn = turn(rotation, state.piece, state.orientation, clockwise=True)
    return moved(next_turn.swept, state.row, state.column)


def _tetris_box(piece: Piece) -> tuple[Span, Span]:
    """The rows and columns of the square in which the Tetris model turns the piece."""
    r, c = centre_in_box(piece, 0)
    size = box_size(piece)
    return (7 - r, 6 - r + size), (7 - c, 6 - c + size)


def _bounding_box(shapes: list[Cells]) -> tuple[Span, Span]:
    rows = [r for cells in shapes for r, _ in cells]
    columns = [c for cells in shapes for _, c in cells]
    return (min(rows), max(rows)), (min(columns), max(columns))


def _arrow() -> Scene:
    scene = Scene(16, 10)
    arrow(scene, (0, 5), (16, 5))
    return scene


def _turning(piece: Piece, rotation: Rotation) -> tuple[Panel, list[Cells]]:
    """A panel of a piece's distinct positions in clockwise order, and the cells of each within the drawn box."""
    states = _distinct_states(piece, rotation)
    positions = [state.cells for state in states]
    sweeps = [_swept(state, rotation) for state in states]
    rows, columns = _tetris_box(piece) if rotation is Rotation.TETRIS else _bounding_box(positions + sweeps)
    low, high = rows
    left, _ = columns
    cell = min(18, 77 / (high - low + 1))
    scenes: list[Scene] = []
    for state, swept in zip(states, sweeps, strict=True):
        grid = Grid(Axis(rows), Axis(columns), cell)
        grid.region(swept, "swept")
        grid.region(grid.cells, None, "edge" if rotation is Rotation.TETRIS else "grid", "grid")
        grid.piece(state.cells)
        if rotation in (Rotation.INSTANTANEOUS, Rotation.CONTINUOUS):
            centre_dot(grid, state)
        if scenes:
            scenes.append(_arrow())
        scenes.append(grid.scene)
    turns = row(scenes, gap=4, align=0.5)
    drawing = boxed(turns, turns.width + 24, 79, align=1)
    boxes = [moved(cells, 1 - low, 1 - left) for cells in positions]
    description = f"{piece} turning clockwise: {'; then '.join(map(cells_text, boxes))}."
    note = f"a turn passes through {len(sweeps[0])} cells" if sweeps[0] else ""
    return Panel(piece.lower(), drawing, description, piece, note=note, geometry=Geometry(piece=boxes[0])), boxes


def _turns_verdict(rotation: Rotation) -> Verdict:
    referee = Referee(Board(11, 11), Rules(rotation))
    cycles = [full_turn(piece, rotation) for piece in _ORDER]
    undone = []
    for cycle in cycles:
        for n in range(4):
            turned_back = referee.step(cycle[n + 1], Move.COUNTERCLOCKWISE)
            undone.append(turned_back == cycle[n])
    all_come_back = all(cycle[0] == cycle[4] for cycle in cycles)
    return Verdict(
        "turns",
        status_of(all(undone) and all_come_back),
        "Four turns bring a piece back, and a turn the other way undoes a turn",
        f"{models([rotation])}, in open space",
        f"The referee made {len(undone)} clockwise turns, and turning back undid {undone.count(True)} of them.",
    )


def _compared(theirs: list[DrawnPiece], boxes: list[Cells], panel: Panel) -> list[tuple[DrawnPiece, bool, Panel]]:
    """Checks each of the paper's drawings of a piece against our positions.

    The paper's cycle may start at any of them.
    """
    start = 0
    if theirs and theirs[0].cells in boxes:
        start = boxes.index(theirs[0].cells)
    compared = []
    for n, paper in enumerate(theirs, start):
        agrees = paper.cells == boxes[n % len(boxes)]
        compared.append((paper, agrees, panel))
    return compared


def _arrange(scenes: Sequence[Scene]) -> Scene:
    """Arranges the panels two to a row. The snakes have fewer positions, so they share a place."""
    *others, left_snake, right_snake, square = scenes
    snakes = row([left_snake, right_snake], gap=8)
    return flow([*others, snakes, square], per_row=2, gap=14)


def figure(spec: RotationsSpec, shared: Shared) -> Figure:
    rotation = spec.rotation
    panels = []
    drawn = []
    for piece in _ORDER:
        panel, boxes = _turning(piece, rotation)
        panels.append(panel)
        theirs = [paper for paper in spec.paper if paper.piece is piece]
        drawn += _compared(theirs, boxes, panel)
    claim = "The table that follows from the rule is the paper's"
    verdicts, errata = compare_with_paper(drawn, claim, models([rotation]))
    title = f"The {rotation.label} rotation model"
    text = "Each arrow is a clockwise turn; the last position turns back into the first."
    if rotation is Rotation.CONTINUOUS:
        text += " Shaded cells are swept by the next turn, and must be open."
    if rotation.kicks:
        text += " If a turn does not fit, up to four shifted positions are tried."
    part = Part("table", title, panels, text, arrange=_arrange)
    extras = {"assumptions": lambda: assumptions_part(rotation)}
    verdicts.insert(0, _turns_verdict(rotation))
    return Figure(title, [part], verdicts, pieces=_ORDER, errata=errata, extras=extras)
