"""The parts of a valve's figure."""

from ....draw.layout import plural
from ....draw.scene import Lines, Text
from ....verify_valve import Broken, Checked, Filling, Rows, Valve, cell_list
from ...drawings.games.valve import Neck
from ...model.figure import Panel, Part

CELL = 15
_BODY = 4  # rows of it to draw


def design_part(valve: Valve) -> Part:
    lower, upper = valve.layers[0], valve.layers[-1]
    tiers = [("body", (valve.channel,) * _BODY), ("foot", valve.foot), ("layer", lower), ("layer", upper)]
    neck = Neck(valve, tuple(row for _, rows in tiers for row in rows))
    grid = neck.grid(CELL, sky=1, right=58)
    remarks = grid.on_a_remark()
    x = grid.right + 8
    under = 0
    for name, rows in tiers:
        if rows:
            low, high = grid.y(under + 1, up=0) - 2, grid.y(under + len(rows), up=1) + 2
            remarks.scene.add(Lines([[(x - 4, low), (x, low), (x, high), (x - 4, high)]], "muted"))
            remarks.scene.add(Text(x + 6, (low + high) / 2 + 4.5, name, 14, anchor="start"))
            under += len(rows)
    description = f"Two layers of a neck{', its foot' * bool(valve.foot)} and the top of the body."
    text = f"The gate is the {valve.gate}, and the load is the {valve.load}. The layers repeat up the neck."
    return Part("design", "The design", [Panel("neck", grid.scene, description)], text, shows="valve")


def _stage_panels(valve: Valve, rows: Rows, filling: Filling, name: str) -> list[Panel]:
    neck = Neck(valve, rows)
    panels = []
    for n, stage in enumerate(filling.stages, 1):
        for step in stage:
            neck.play(step)
        grid = neck.grid(CELL, sky=1)
        grid.ghost([(neck.left.index(r) + 1, c) for r in neck.full_rows for c in grid.columns.slots], "holds")
        title = f"{name.capitalize()}, stage {n}"
        note = f"{', '.join(step.piece for step in stage)}; {plural(len(neck.full_rows), 'row')} full"
        panels.append(Panel(f"{name.replace(' ', '-')}-stage-{n}", grid.scene, f"{title}: {note}.", title, note=note))
        neck.clear()
    return panels


def filling_part(checked: Checked) -> Part:
    valve = checked.valve
    names = ["layer"] if len(valve.layers) == 1 else ["layer 1", "layer 2"]
    tiers = [*zip(valve.layers, checked.layers, names, strict=True), (valve.foot_to_fill, checked.foot, "foot")]
    panels = [panel for tier in tiers if tier[0] for panel in _stage_panels(valve, *tier)]
    text = "A stage ends when a row is full. The first stage is the plug."
    return Part("filling", "The honest filling", panels, text, shows="valve")


def _culprit_panel(neck: Neck, broken: Broken) -> Panel:
    grid = neck.grid(CELL, broken.above, sky=1)
    grid.piece(cell_list(broken.culprit))
    grid.fault(cell_list(broken.culprit))
    word = f"not {broken.condition}"
    return Panel("culprit", grid.scene, f"The crossed piece shows that {broken.reason}.", "", "fails", word)


def witness_part(valve: Valve, broken: Broken) -> Part:
    setting = broken.setting
    neck = Neck(valve, setting.rows, setting.under)
    panels = [Panel("start", neck.grid(CELL, sky=1).scene, "The layer, over the rows that lie under it.", "Start")]
    for n, step in enumerate(broken.play):
        if broken.culprit and n == broken.when:
            panels.append(_culprit_panel(neck, broken))
        neck.play(step)
        title = step.piece or "A row vanishes"
        panels.append(Panel(f"step-{n + 1:02}", neck.grid(CELL, sky=1).scene, f"Step {n + 1}: {title}.", title))
    if broken.culprit and not broken.play:
        panels.append(_culprit_panel(neck, broken))
    text = (
        f"{broken.reason[0].upper()}{broken.reason[1:]}. The check is generous: pieces come in any order, need no "
        "support, and may overlap in the body. So a valve that fails it is unproved, and need not be unsound."
    )
    return Part("witness", f"Why it is not {broken.condition}", panels, text, shows="valve")
