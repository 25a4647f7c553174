"""The data with which a page enlarges a picked case, and goes through its steps."""

from itertools import count
from typing import Any

from ....rules.pieces import Cells
from ...model.figure import PANEL_MARGIN, Part, Step, Walk

FEWEST_ROWS = 6


def _marked(step: Step) -> Cells:
    return (*step.crossed, *step.candidate)


def _picture(walk: Walk) -> dict[str, Any]:
    """The part of the bucket that the steps need, as rows of text from the lowest up: # is wall, and x is filled."""

    def sign(row: int, column: int) -> str:
        if walk.is_wall(row, column):
            return "#"
        return "x" if (row, column) in walk.filled else "."

    cells = [*walk.piece, *(cell for step in walk.steps for cell in _marked(step))]
    lowest_open = next(r for r in count(1) if any(sign(r, c) == "." for c in range(1, walk.width + 1)))
    low = min(lowest_open - 1, *(r for r, _ in cells))
    high = max(low + FEWEST_ROWS, *(r + 1 for r, _ in [*cells, *walk.filled]))
    left = min(0, *(c for _, c in cells))
    right = max(walk.width + 1, *(c for _, c in cells))
    rows = ["".join(sign(r, c) for c in range(left, right + 1)) for r in range(low, high + 1)]
    return {"low": low, "left": left, "rows": rows}


def cases_data(part: Part) -> dict[str, list[dict[str, Any]]]:
    """The cases that can be picked in a part, by the file name of their panel."""
    assert part.walks
    panels = part.panels
    margins = {p.name: (scene.width - p.drawing.width) / 2 for p, scene in zip(panels, part.scenes(), strict=True)}
    cases: dict[str, list[dict[str, Any]]] = {}
    for walk in part.walks():
        left, top, width, height = walk.box
        box = [round(left + margins[walk.panel]), round(top + PANEL_MARGIN), round(width), round(height)]
        steps = [{key: value for key, value in step._asdict().items() if value} for step in walk.steps]
        case = {"box": box, "title": walk.title, "piece": walk.piece, "steps": steps, **_picture(walk)}
        cases.setdefault(f"{walk.panel}.svg", []).append(case)
    return cases
