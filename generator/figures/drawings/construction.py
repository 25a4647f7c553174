"""The reduction's board and piece sequence, labelled (Figures 3 and 9), and the partition behind them."""

from collections.abc import Sequence

from ...draw.grid import Axis, Grid
from ...draw.layout import arrow, boxed, column, number, paragraph, plural, row, text_width
from ...draw.scene import Dot, Lines, Polygon, Scene, Text, rectangle
from ...draw.theme import tone
from ...reduction.construction import Reduction, Run
from ...rules.pieces import Cell, Piece
from ..model.changed_numbers import spelled, target_name
from ..model.figure import Panel
from ..model.words import listed
from .pieces import piece_icon
from .terrain import terrain

SHOWN_NUMBERS = 12


def board_columns(game: Reduction, most: int = 5, also: int = 1) -> Axis:
    """Every bucket if there are few; otherwise the first two, the last, and the one holding column `also`."""
    if game.s <= most:
        return Axis((1, game.width))
    pitch = game.pitch
    start = (game.column(also) - 1) // pitch * pitch
    kept = [(1, 2 * pitch), (game.lock[0] - pitch, game.width), (start + 1, min(start + pitch, game.width))]
    return Axis(*((min(ends), max(ends)) for ends in (tuple(map(game.column, pair)) for pair in kept)))


def units(game: Reduction) -> tuple[int, int]:
    """The rows that a number takes: so many for each filler, and so many more."""
    design = game.design
    area = sum(map(int.bit_count, design.period))
    step, more = (4 * len(pieces) // area for pieces in (design.filler, design.initiator + design.terminator))
    return step * len(design.period), more * len(design.period)


def _callouts(grid: Grid, notes: Sequence[tuple[Cell, str]]) -> None:
    """Labels down the right side, each joined to its cell and kept clear of the one above."""
    y = -20.0
    for cell, text in sorted(notes, key=lambda note: -note[0][0]):
        x0, y0 = grid.middle(cell)
        y = max(y0, y + 19)
        elbow = grid.right + 8
        grid.scene.add(Lines([[(x0, y0), (elbow, y0), (elbow + 12, y)]], "accent"), Dot(x0, y0, 2.6, "accent"))
        grid.scene.add(Text(elbow + 16, y + 4.5, text, 14, anchor="start"))


def _measures(grid: Grid, game: Reduction, spans: Sequence[tuple[int, int, str, int]]) -> None:
    """Heights down the left side, and widths along the bottom."""
    scene, left, s = grid.scene, grid.left, game.s
    for low, high, formula, count in spans:
        y0, y1 = grid.y(low, 0) - 1, grid.y(high, 1) + 1
        arrow(scene, (left - 10, y0), (left - 10, y1), both=True)
        scene.add(Text(left - 19, (y0 + y1) / 2 - 3, formula, 14, "muted", "end"))
        scene.add(Text(left - 19, (y0 + y1) / 2 + 14, plural(count, "row"), 14, anchor="end"))
    pitch, wide = game.pitch, game.pitch * grid.cell >= 70
    parts = [(pitch * j + 1, pitch * (j + 1), "bucket " * wide + str(j + 1)) for j in range(s)]
    parts.append((game.lock[0], game.lock[-1], "lock"))
    for first, last, text in parts:
        a, b = sorted((game.column(first), game.column(last)))
        if a in grid.columns.slots and b in grid.columns.slots:
            x0, x1, y = grid.x(a, 0) + 2, grid.x(b, 1) - 2, grid.bottom + 4
            scene.add(
                Lines([[(x0, y), (x0, y + 5), (x1, y + 5), (x1, y)]], "muted"), Text((x0 + x1) / 2, y + 21, text, 14)
            )
    total = f"{pitch}s + {game.width - pitch * s} = {number(game.width)} columns"
    scene.add(Text((grid.left + grid.right) / 2, grid.bottom + 48, total, 14, "muted"))


def _landmarks(game: Reduction) -> list[tuple[Cell, str]]:
    floor, top, design, left = game.floor, game.top, game.design, game.lock[0] - game.pitch - 1
    notes = [
        ((top + 1, game.column(game.lock[-1])), "staging area"),
        (
            game.cells(game.keyhole())[-1 if game.key is Piece.I else 1 + game.mirror],
            f"lock, opened by {game.piece(game.key)}",
        ),
        ((top - 1 - game.lock_rows, game.column(game.shaft)), "shaft for the last I's"),
    ]
    if game.is_the_papers:
        notch, bucket = (floor + 5, game.column(left + 5)), (floor + 7, game.column(left + 2))
        return [*notes, (notch, "a notch every six rows"), (bucket, "bucket")]
    inside = floor + len(design.base) + 1, game.column(left + design.period[0].bit_length())
    return [*notes, (inside, "bucket"), *[((1, game.column(left + game.pitch)), "footing")] * bool(game.footing)]


def board_panel(game: Reduction, name: str = "initial-board") -> Panel:
    floor, top, s, design = game.floor, game.top, game.s, game.design
    shown = 7 if game.reservoir else max(12, len(design.base + design.period) + 2)
    rows = Axis((1, 2), (max(1, floor - 3), floor + shown), (top - 6, top + 2), (game.height - 1, game.height))
    tall = f"{units(game)[0]}{target_name(game.instance)} + {design.rows(0)}"
    spans = [(top + 1, game.height, "staging", game.staging), (floor + 1, top, tall, top - floor)]
    notes = _landmarks(game)
    if game.reservoir:
        spans.append((1, game.reservoir, "r", game.reservoir))
        notes += [(game.cells(game.keyhole(True))[1], "second lock"), ((1, game.column(game.width - 1)), "reservoir")]
    elif game.tetris_rows:
        spans.append((1, 4, "extra", 4))
        notes.append(((2, game.column(6)), "well for one more I"))
    left = 26 + max(text_width(text, 14) for *_, count in spans for text in (plural(count, "row"), tall))
    grid = Grid(rows, board_columns(game), 14, left=left, right=184, top=4, bottom=56)
    terrain(grid, game.filled)
    grid.ghost(game.cells(game.keyhole()))
    if game.reservoir:
        grid.ghost(game.cells(game.keyhole(True)))
    grid.frame()
    grid.label_breaks(13)
    _callouts(grid, notes)
    _measures(grid, game, spans)
    description = (
        f"The initial board: {plural(top, 'row')} by {game.width} columns under {plural(game.staging, 'staging row')}, "
        f"with {plural(s, 'bucket')}. Labelled: {listed([text for _, text in notes])}."
    )
    return Panel(name, grid.scene, description)


def _run(run: Run, role: str) -> Scene:
    icons = boxed(row([piece_icon(piece, 9, role) for piece in run.pieces], 4), 0, 30, 1)
    words = run.phase + (f" × {number(run.repeat)}" if run.repeat > 1 or run.phase == "filler" else "")
    body = column([icons, Scene(max(icons.width, text_width(words, 13)), 6), paragraph(words, 400, 13, "muted")])
    body.add(Lines([[(0, 32), (0, 35), (body.width, 35), (body.width, 32)]], "edge"))
    return body


def sequence_panels(game: Reduction, shown: int = SHOWN_NUMBERS) -> list[Panel]:
    numbers, panels = game.instance.numbers, []
    groups: list[tuple[str, str, Sequence[Run], str]] = [
        (f"number-{n + 1}", f"Number {n + 1}: {spelled(game.instance, n)}", game.runs[3 * n : 3 * n + 3], tone(n))
        for n in range(min(len(numbers), shown))
    ]
    more = f"{plural(len(numbers) - shown, 'more number')}, and then" if len(numbers) > shown else "After the numbers"
    groups.append(("finale", more, game.runs[3 * len(numbers) :], "piece"))
    for name, title, runs, role in groups:
        drawing = column([paragraph(title, 400, 14, bold=True), row([_run(run, role) for run in runs], 12)], 4, 0)
        words = "; ".join(f"{' '.join(run.pieces)}, {plural(run.repeat, 'time')}" for run in runs)
        panels.append(Panel(name, boxed(drawing, drawing.width + 16, 0), f"{title}: {words}."))
    return panels


def partition_panel(game: Reduction, buckets: Sequence[int]) -> Panel:
    """Each bucket as a stack of its numbers, drawn to the height that their pieces take."""
    (step, more), shown = units(game), min(game.s, 10)
    scaled, room = [a + more / step for a in game.instance.numbers], game.target + 3 * more / step
    numbers = game.instance.given.numbers
    homes = [[n for n, j in enumerate(buckets) if j == bucket] for bucket in range(shown)]
    loads = [sum(scaled[n] for n in home) for home in homes]
    unit, target = 220 / max(room, *loads), sum(numbers) // game.s
    scene = Scene(86 * shown + 70, 276)
    for j, home in enumerate(homes):
        x, y = 86 * j + 12, 230.0
        scene.add(Polygon([rectangle(x - 6, y - room * unit, 74, room * unit + 6)], "wall", "edge"))
        scene.add(Polygon([rectangle(x, y - room * unit - 1, 62, room * unit + 1)], "paper"))
        for n in home:
            y -= (tall := scaled[n] * unit)
            scene.add(Polygon([rectangle(x, y, 62, tall)], tone(n), "muted"))
            scene.add(Text(x + 31, y + tall / 2 + 6, str(numbers[n]), 18 if numbers[n] < 10**5 else 12, bold=True))
        total = sum(numbers[n] for n in home)
        verdict = "= T" if total == target else "> T" if total > target else "< T"
        scene.add(Text(x + 31, 254, f"{total} {verdict}", 14, "holds" if total == target else "fails", bold=True))
        scene.add(Text(x + 31, 271, f"bucket {j + 1}", 13, "muted"))
    line = 230 - room * unit
    scene.add(
        Lines([[(0, line), (86 * shown + 6, line)]], "ink", 1.2, True),
        Text(86 * shown + 10, line + 5, f"T = {target}", 14, anchor="start"),
    )
    scene.width = 86 * shown + 14 + text_width(f"T = {target}", 14)
    stacks = "; ".join(" + ".join(str(numbers[n]) for n in home) for home in homes)
    note = f"the first {shown} of {game.s} buckets" if shown < game.s else ""
    return Panel("stacks", scene, f"The numbers stacked in buckets against T = {target}: {stacks}.", note=note)
