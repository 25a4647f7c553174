"""Figures 1, 2 and 10: the pieces, their centres, and how each model turns them."""

from generator.draw.grid import Axis, Grid
from generator.draw.layout import arrow, boxed, flow, row
from generator.draw.scene import Dot, Scene
from generator.figures.figure import Figure, Finding, Geometry, Panel, Plate, Verdict, models, status_of
from generator.figures.sketch import cells_text
from generator.rules.board import Board
from generator.rules.moves import Move, Rules
from generator.rules.pieces import (
    SHAPES,
    TODAY,
    Cells,
    Piece,
    State,
    connected,
    cornered,
    moved,
    pivot,
    states_covering,
)
from generator.rules.referee import Referee
from generator.rules.rotation import Rotation, box_size, centre_in_box, turn
from generator.spec.paper import DrawnPiece, PiecesSpec, RotationsSpec

_NAMES = {"Sq": "square", "LG": "left gun", "RG": "right gun", "LS": "left snake", "RS": "right snake"}


def _centre(state: State) -> tuple[float, float]:
    """As x and y from the bottom left corner."""
    up, across = pivot(state.piece)
    return state.column - 0.5 + across, state.row - 0.5 + up


def _dot(grid: Grid, state: State) -> None:
    up, across = pivot(state.piece)
    grid.scene.add(Dot(grid.x(state.column, 0.5 + across), grid.y(state.row, 0.5 + up), grid.cell * 0.17, "ink"))


def _tetrominoes() -> set[Cells]:
    """Every connected set of four cells, found by growing one cell at a time."""
    shapes: set[Cells] = {((1, 1),)}
    for _ in range(3):
        near = {(r, c) for r in range(6) for c in range(6)}
        grown = ({*shape, cell} for shape in shapes for cell in near - set(shape))
        shapes = {cornered(cells) for cells in grown if connected([min(cells)], cells) == cells}
    return shapes


def _compare(
    drawn: list[tuple[DrawnPiece, bool, Panel]], claim: str, scope: str
) -> tuple[list[Verdict], list[Finding]]:
    findings = [
        Finding(
            paper.panel, "misprint", f"{paper.piece} is drawn at {cells_text(paper.cells)}.", panel.description, [panel]
        )
        for paper, agrees, panel in drawn
        if not agrees
    ]
    for paper, _, panel in drawn:
        panel.paper.append(paper.panel)
    evidence = f"{len(drawn) - len(findings)} of the paper's {len(drawn)} drawings match."
    return [Verdict(status_of(not findings), claim, scope, evidence)] * bool(drawn), findings


def pieces(spec: PiecesSpec) -> Figure:
    panels = {}
    for piece in Piece:
        state = states_covering(piece, cornered(SHAPES[piece][0]))[0]
        grid = Grid(Axis((1, state.cells[-1][0])), Axis((1, max(c for _, c in state.cells))), 24)
        grid.piece(state.cells)
        description = f"{piece} in its base orientation: {cells_text(state.cells)}."
        if spec.centres:
            _dot(grid, state)
            description += " A dot marks its centre."
        note = f"{_NAMES[piece]} ({TODAY[piece]})" if piece in _NAMES else ""
        drawing = boxed(grid.scene, 98, 74, 1)
        panels[piece] = Panel(
            piece.lower(), drawing, description, piece, note=note, geometry=Geometry(piece=state.cells)
        )
    ours, every = {cornered(shape) for shapes in SHAPES.values() for shape in shapes}, _tetrominoes()
    evidence = f"Four cells can be joined in {len(every)} ways; the pieces' orientations give {len(ours & every)}."
    verdict = Verdict(status_of(ours == every), "The seven pieces are all the tetrominoes", "every shape", evidence)
    drawn = [
        (p, any(p.centre in (None, _centre(s)) for s in states_covering(p.piece, p.cells)), panels[p.piece])
        for p in spec.paper
    ]
    verdicts, findings = _compare(drawn, "The centres are the paper's", "every piece")
    title = "Piece centres" if spec.centres else "The seven pieces"
    plate = Plate("pieces", title, list(panels.values()), arrange=lambda scenes: flow(scenes, 7, 0))
    return Figure(title, [plate], [verdict, *verdicts], pieces=list(Piece), findings=findings)


def _cycle(piece: Piece, rotation: Rotation) -> list[State]:
    """The piece after 0 to 4 clockwise turns by the referee, in open space."""
    referee, states = Referee(Board(11, 11), Rules(rotation)), [State(piece, 0, 6, 6)]
    for _ in range(4):
        after = referee.step(states[-1], Move.CLOCKWISE)
        assert isinstance(after, State)
        states.append(after)
    return states


def _turning(piece: Piece, rotation: Rotation) -> tuple[Panel, list[Cells]]:
    """A piece's distinct positions in clockwise order, and their cells in the drawn box."""
    states = list({s.cells: s for s in reversed(_cycle(piece, rotation)[:4])}.values())
    states.sort(key=lambda state: state.orientation)
    sweeps = [moved(turn(rotation, piece, s.orientation, True).swept, s.row, s.column) for s in states]
    if rotation is Rotation.TETRIS:
        r, c = centre_in_box(piece, 0)
        rows, columns = (7 - r, 6 - r + box_size(piece)), (7 - c, 6 - c + box_size(piece))
    else:
        used = [cell for cells in (*(s.cells for s in states), *sweeps) for cell in cells]
        rows, columns = ((min(values), max(values)) for values in zip(*used, strict=True))
    scenes: list[Scene] = []
    for state, swept in zip(states, sweeps, strict=True):
        grid = Grid(Axis(rows), Axis(columns), min(18, 77 / (rows[1] - rows[0] + 1)))
        grid.region(swept, "swept")
        grid.region(grid.cells, None, "edge" if rotation is Rotation.TETRIS else "grid", "grid")
        grid.piece(state.cells)
        if rotation in (Rotation.INSTANTANEOUS, Rotation.CONTINUOUS):
            _dot(grid, state)
        if scenes:
            scenes.append(Scene(16, 10))
            arrow(scenes[-1], (0, 5), (16, 5))
        scenes.append(grid.scene)
    boxes = [moved(s.cells, 1 - rows[0], 1 - columns[0]) for s in states]
    description = f"{piece} turning clockwise: {'; then '.join(map(cells_text, boxes))}."
    note = f"a turn passes through {len(sweeps[0])} cells" if sweeps[0] else ""
    drawing = boxed(turns := row(scenes, 4, 0.5), turns.width + 24, 79, 1)
    return Panel(piece.lower(), drawing, description, piece, note=note, geometry=Geometry(piece=boxes[0])), boxes


def rotations(spec: RotationsSpec) -> Figure:
    rotation = spec.rotation
    order = (Piece.LG, Piece.RG, Piece.T, Piece.I, Piece.LS, Piece.RS, Piece.SQ)
    turning = {piece: _turning(piece, rotation) for piece in order}
    referee = Referee(Board(11, 11), Rules(rotation))
    cycles = [_cycle(piece, rotation) for piece in order]
    undone = [referee.step(cycle[n + 1], Move.COUNTERCLOCKWISE) == cycle[n] for cycle in cycles for n in range(4)]
    verdict = Verdict(
        status_of(all(undone) and all(cycle[0] == cycle[4] for cycle in cycles)),
        "Four turns bring a piece back, and a turn the other way undoes a turn",
        f"{models([rotation])}, in open space",
        f"The referee made {len(undone)} clockwise turns, and turning back undid {sum(undone)} of them.",
    )
    drawn = []
    for piece, (panel, boxes) in turning.items():
        theirs = [paper for paper in spec.paper if paper.piece is piece]
        start = boxes.index(theirs[0].cells) if theirs and theirs[0].cells in boxes else 0
        drawn += [(p, p.cells == boxes[(start + n) % len(boxes)], panel) for n, p in enumerate(theirs)]
    verdicts, findings = _compare(drawn, "The table that follows from the rule is the paper's", models([rotation]))
    title = f"The {rotation.label} rotation model"
    text = "Each arrow is a clockwise turn; the last position turns back into the first."
    text += " Shaded cells are swept by the next turn, and must be open." * (rotation is Rotation.CONTINUOUS)
    text += " If a turn does not fit, up to four shifted positions are tried." * rotation.kicks

    def arrange(scenes: list[Scene]) -> Scene:
        return flow([*scenes[:4], row(scenes[4:6], 8), scenes[6]], 2, 14)

    plate = Plate("table", title, [panel for panel, _ in turning.values()], text, arrange=lambda s: arrange(list(s)))
    return Figure(title, [plate], [verdict, *verdicts], pieces=order, findings=findings)
