"""Figures 1 and 2: the pieces and their centres."""

from ...draw.layout import boxed, flow
from ...rules.pieces import SHAPES, TODAY, Piece, centre, cornered, states_covering, tetrominoes
from ...spec.kinds.paper import DrawnPiece, PiecesSpec
from ..drawings.pieces import centre_dot, compare_with_paper, grid_around
from ..model.figure import Figure, Geometry, Panel, Part
from ..model.verdict import Verdict, status_of
from ..model.words import cells_text
from ..proofs import Shared

_NAMES = {"Sq": "square", "LG": "left gun", "RG": "right gun", "LS": "left snake", "RS": "right snake"}


def _panel(piece: Piece, with_centre: bool) -> Panel:
    base = cornered(SHAPES[piece][0])
    state = states_covering(piece, base)[0]
    grid = grid_around(state.cells, 24)
    grid.piece(state.cells)
    description = f"{piece} in its base orientation: {cells_text(state.cells)}."
    if with_centre:
        centre_dot(grid, state)
        description += " A dot marks its centre."
    note = f"{_NAMES[piece]} ({TODAY[piece]})" if piece in _NAMES else ""
    drawing = boxed(grid.scene, 98, 74, align=1)
    geometry = Geometry(piece=state.cells)
    return Panel(piece.lower(), drawing, description, piece, note=note, geometry=geometry, title_is_given=True)


def _all_tetrominoes() -> Verdict:
    ours = {cornered(shape) for shapes in SHAPES.values() for shape in shapes}
    every = tetrominoes()
    claim = "The seven pieces are all the tetrominoes"
    evidence = f"Four cells can be joined in {len(every)} ways; the pieces' orientations give {len(ours & every)}."
    return Verdict("tetrominoes", status_of(ours == every), claim, "every shape", evidence)


def _agrees(paper: DrawnPiece) -> bool:
    """Whether the paper's drawing has the piece's shape, and the right centre if it marks one."""
    return any(paper.centre in (None, centre(state)) for state in states_covering(paper.piece, paper.cells))


def figure(spec: PiecesSpec, shared: Shared) -> Figure:
    panels = {piece: _panel(piece, with_centre=spec.centres) for piece in Piece}
    drawn = [(paper, _agrees(paper), panels[paper.piece]) for paper in spec.paper]
    verdicts, errata = compare_with_paper(drawn, "The centres are the paper's", "every piece")
    title = "Piece centres" if spec.centres else "The seven pieces"
    part = Part("pieces", title, list(panels.values()), arrange=lambda scenes: flow(scenes, per_row=7, gap=0))
    return Figure(title, [part], [_all_tetrominoes(), *verdicts], pieces=list(Piece), errata=errata)
