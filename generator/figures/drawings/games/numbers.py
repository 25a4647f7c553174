"""An instance's numbers: spelled as pieces, and stacked in buckets."""

import math
from collections.abc import Sequence

from ....draw.layout import boxed, column, number, paragraph, plural, row, text_width
from ....draw.lettering import with_variables
from ....draw.scene import Lines, Polygon, Scene, Text, rectangle
from ....draw.theme import tone
from ....reduction.game import Game, Run
from ...model.changed_numbers import spelled
from ...model.figure import Panel
from ..pieces import piece_icon

_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split()  # noqa: SIM905
SHOWN_NUMBERS = len(_ORDINALS)
SHOWN_BUCKETS = 10

_STACK_PITCH = 86  # from one stack to the next
_STACK_WIDTH = 62
_STACK_FLOOR = 230.0


def _run(run: Run, role: str) -> Scene:
    pieces = row([piece_icon(piece, 9, role) for piece in run.pieces], gap=4)
    icons = boxed(pieces, 0, 30, align=1)
    words = run.phase
    if run.repeat > 1 or run.phase == "filler":
        words += f" × {number(run.repeat)}"
    room_for_bracket = Scene(max(icons.width, text_width(words, 13)), 6)
    body = column([icons, room_for_bracket, paragraph(words, 400, 13, "muted")])
    body.add(Lines([[(0, 32), (0, 35), (body.width, 35), (body.width, 32)]], "edge"))
    return body


def _runs_panel(name: str, title: str, runs: Sequence[Run], role: str) -> Panel:
    heading = paragraph(title, 400, 14, bold=True)
    pieces = row([_run(run, role) for run in runs], gap=12)
    drawing = column([heading, pieces], gap=4, align=0)
    words = "; ".join(f"{' '.join(run.pieces)}, {plural(run.repeat, 'time')}" for run in runs)
    return Panel(name, boxed(drawing, drawing.width + 16, 0), f"{title}: {words}.")


def sequence_panels(game: Game, shown: int = SHOWN_NUMBERS) -> list[Panel]:
    count = len(game.instance.numbers)
    panels = []
    for n in range(min(count, shown)):
        title = f"The {_ORDINALS[n]} number is {spelled(game.instance, n)}"
        panels.append(_runs_panel(f"number-{n + 1}", title, game.runs_of(n), tone(n)))
    title = f"{plural(count - shown, 'more number')}, and then" if count > shown else "After the numbers"
    if game.runs_of(None):
        panels.append(_runs_panel("finale", title, game.runs_of(None), "piece"))
    elif count > shown:
        rest = f"{plural(count - shown, 'more number')}, in the same way."
        panels.append(Panel("finale", paragraph(rest, 200, 14), rest))
    return panels


def _draw_empty_bucket(scene: Scene, x: int, depth: float) -> None:
    mouth = _STACK_FLOOR - depth
    scene.add(Polygon([rectangle(x - 6, mouth, _STACK_WIDTH + 12, depth + 6)], "wall", "edge"))
    scene.add(Polygon([rectangle(x, mouth - 1, _STACK_WIDTH, depth + 1)], "paper"))


def _against_target(total: int, target: int) -> str:
    if total == target:
        return f"{total} = T"
    return f"{total} > T" if total > target else f"{total} < T"


def _draw_target(scene: Scene, stacks: int, depth: float, target: int) -> None:
    """Draws the target T as a dashed line over the buckets, and sets the scene's width to end at its label."""
    right = _STACK_PITCH * stacks
    y = _STACK_FLOOR - depth
    label = f"T = {target}"
    scene.add(Lines([[(0, y), (right + 6, y)]], "ink", 1.2, dashed=True))
    scene.add(with_variables(Text(right + 10, y + 5, label, 14, anchor="start")))
    scene.width = right + 14 + text_width(label, 14)


def partition_panel(game: Game, buckets: Sequence[int], units: tuple[int, int], place: str) -> Panel:
    """Each bucket or bottle as a stack of its numbers. A number a takes `units[0]` × a + `units[1]` rows."""
    numbers = game.instance.given.numbers
    target = sum(numbers) // game.s
    shown = min(game.s, SHOWN_BUCKETS)
    stacks = [[n for n, home in enumerate(buckets) if home == j] for j in range(shown)]

    # Heights are counted in fillers.
    filler_rows, extra_rows = units
    heights = [a + extra_rows / filler_rows for a in game.instance.numbers]
    room = game.target + 3 * extra_rows / filler_rows
    loads = [math.fsum(heights[n] for n in stack) for stack in stacks]  # `sum` rounds differently from Python 3.12 on.
    scale = 220 / max(room, *loads)

    scene = Scene(_STACK_PITCH * shown + 70, 276)
    for j, stack in enumerate(stacks):
        x = _STACK_PITCH * j + 12
        middle = x + _STACK_WIDTH // 2
        _draw_empty_bucket(scene, x, room * scale)
        y = _STACK_FLOOR
        for n in stack:
            tall = heights[n] * scale
            y -= tall
            size = 18 if numbers[n] < 10**5 else 12
            scene.add(Polygon([rectangle(x, y, _STACK_WIDTH, tall)], tone(n), "muted"))
            scene.add(Text(middle, y + tall / 2 + 6, str(numbers[n]), size, bold=True))
        total = sum(numbers[n] for n in stack)
        role = "holds" if total == target else "fails"
        scene.add(with_variables(Text(middle, 254, _against_target(total, target), 14, role, bold=True)))
        scene.add(Text(middle, 271, f"{place} {j + 1}", 13, "muted"))
    _draw_target(scene, shown, room * scale, target)

    sums = [" + ".join(str(numbers[n]) for n in stack) for stack in stacks]
    description = f"The numbers stacked in {place}s against T = {target}: {'; '.join(sums)}."
    note = f"the first {shown} of {game.s} {place}s" if shown < game.s else ""
    return Panel("stacks", scene, description, note=note)
