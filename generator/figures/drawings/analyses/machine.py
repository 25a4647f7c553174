"""A short proof as a state machine: the shapes that stay alive, and the pieces that lead from one to another."""

import math
from collections import Counter
from typing import Any

from ....draw.layout import arrow, boxed, column, paragraph
from ....draw.scene import Point, Polygon, Scene, Text, rectangle
from ....proof.certificates.landings import Machine
from ....proof.gadgets.gadget import Gadget
from ...model.figure import PANEL_MARGIN, Panel, Part
from ...model.words import listed

AT_REST = 0
ARROW_ROOM = 62
FEWEST_ON_RING = 4


def _order(machine: Machine) -> list[int]:
    """The states as a depth-first walk meets them, which keeps each cycle together."""
    order: list[int] = []

    def visit(state: int) -> None:
        order.append(state)
        for after in sorted({after for (before, _), afters in machine.items() if before == state for after in afters}):
            if after not in order:
                visit(after)

    visit(AT_REST)
    return order


def _centres(machine: Machine, width: float, height: float) -> dict[int, Point]:
    """Places cards of this size on a ring. The state with the most arrows, where the cycles meet, is in the middle."""
    ring = _order(machine)
    ends = Counter(end for (before, _), afters in machine.items() for after in afters for end in (before, after))
    hub = max(ring, key=lambda state: ends[state])
    ring.remove(hub)
    places = max(len(ring), FEWEST_ON_RING)
    spread = 1 / math.sin(math.pi / places)  # the radius at which neighbours are two units apart
    centres = {hub: (0.0, 0.0)}
    for n, state in enumerate(ring):
        angle = 2 * math.pi * (n - 0.5) / places
        x = math.sin(angle) * spread * (width + ARROW_ROOM)
        y = -math.cos(angle) * spread * (height + ARROW_ROOM) * 0.6
        centres[state] = (round(x), round(y))
    left = min(x for x, _ in centres.values()) - width / 2 - 3
    top = min(y for _, y in centres.values()) - height / 2 - 3
    return {state: (x - left, y - top) for state, (x, y) in centres.items()}


def _draw_arrow(scene: Scene, start: Point, end: Point, card: Scene, pieces: list[str], aside: float) -> None:
    """Joins the cards that have these centres, and writes the pieces on the arrow. `aside` shifts it to its left."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = math.hypot(dx, dy)
    share = 1 / max(abs(dx) / (card.width / 2 + 5), abs(dy) / (card.height / 2 + 5))  # of the way, to leave a card

    def at(along: float, off: float) -> Point:
        return start[0] + along * dx + off * dy / length, start[1] + along * dy - off * dx / length

    arrow(scene, at(share, aside), at(1 - share, aside), "ink", 1.5)
    x, y = at(0.5, aside + 17)
    scene.add(Text(x, y + 5, ", ".join(pieces), 14, bold=True))


def _card_body(machine: Machine, state: int, name: str, drawing: Scene) -> Scene:
    fatal = [piece for (before, piece), afters in machine.items() if before == state and not afters]
    loops = [piece for (before, piece), afters in machine.items() if before == state and state in afters]
    lines = [drawing, paragraph(name.capitalize(), 99, 13, bold=True)]
    if loops:
        lines.append(paragraph(f"{', '.join(loops)} can keep it", 99, 12))
    if fatal:
        lines.append(paragraph(f"{', '.join(fatal)} {'kills' if len(fatal) == 1 else 'kill'} it", 99, 12, "fails"))
    return column(lines, 2)


def _fed(machine: Machine, names: list[str], alive: list[int], piece: str) -> tuple[list[int], str]:
    """The states that are alive after the piece, and what it has done, in words."""
    sentences = []
    for state in alive:
        afters = machine.get((state, piece), [])
        before = "a bucket at rest" if state == AT_REST else names[state]
        made = " or ".join("a bucket at rest" if after == AT_REST else names[after] for after in afters)
        sentences.append(f"The {piece} turns {before} into {made}." if afters else f"The {piece} kills {before}.")
    if AT_REST not in alive:
        sentences.append(f"The other buckets are at rest, so the {piece} would kill any of them.")
    return sorted({after for state in alive for after in machine.get((state, piece), [])}), " ".join(sentences)


def _moments(gadget: Gadget, machine: Machine, names: list[str]) -> list[dict[str, Any]]:
    """Every point that a reader can get to by feeding in a number: what is alive, and the pieces that may come next."""
    phases = {"initiator": gadget.initiator, "filler": gadget.filler, "terminator": gadget.terminator}
    moments: list[dict[str, Any]] = [{"alive": [AT_REST], "text": "Every bucket is at rest. A number begins."}]
    places = [("initiator", 0)]  # for each moment, the phase and how many of its pieces have been played
    for moment, (phase, played) in zip(moments, places, strict=False):  # Both lists grow.
        choices = [(phase, played)]
        if played == len(phases[phase]):
            following = {"initiator": ["filler"], "filler": ["filler", "terminator"], "terminator": []}
            choices = [(later, 0) for later in following[phase]]
        moment["next"] = []
        for name, n in choices:
            piece = phases[name][n]
            alive, text = _fed(machine, names, moment["alive"], piece)
            if alive and name == "terminator" and n + 1 == len(phases[name]):
                text += " The number is over, and all of it is in one bucket."
            reached = [(other["alive"], other["text"], place) for other, place in zip(moments, places, strict=True)]
            new = (alive, text, (name, n + 1))
            if new not in reached:
                moments.append({"alive": alive, "text": text})
                places.append((name, n + 1))
            begins = f", to begin {'a' if name == 'filler' else 'the'} {name}" if n == 0 else ""
            label = f"Feed {piece}{begins}"
            moment["next"].append({"piece": piece, "label": label, "to": [*reached, new].index(new)})
    return moments


def machine_part(gadget: Gadget, machine: Machine, states: list[tuple[str, Scene]]) -> Part:
    """`states` has the name and the drawing of each state. The first is the bucket at rest."""
    names = [name for name, _ in states]
    bodies = [_card_body(machine, state, *states[state]) for state in range(len(states))]
    card = Scene(max(body.width for body in bodies) + 16, max(body.height for body in bodies) + 14)
    centres = _centres(machine, card.width, card.height)
    right = max(x for x, _ in centres.values()) + card.width / 2 + 30
    scene = Scene(right, max(y for _, y in centres.values()) + card.height / 2 + 3)
    boxes = {}
    for state, (x, y) in centres.items():
        left, top = x - card.width / 2, y - card.height / 2
        scene.add(Polygon([rectangle(left, top, card.width, card.height)], "paper", "stack"))
        scene.place(boxed(bodies[state], card.width, 0), left, top + 8)
        boxes[state] = [round(length) for length in (left + PANEL_MARGIN, top + PANEL_MARGIN, card.width, card.height)]
    arrows: dict[tuple[int, int], list[str]] = {}
    for (before, piece), afters in machine.items():
        for after in afters:
            if after != before:
                arrows.setdefault((before, after), []).append(piece)
    for (before, after), pieces in arrows.items():
        _draw_arrow(scene, centres[before], centres[after], card, pieces, aside=6 if (after, before) in arrows else 0)
    steps = [f"{listed(pieces)} from {names[before]} to {names[after]}" for (before, after), pieces in arrows.items()]
    panel = Panel("states", scene, f"A state machine. Its arrows: {'; '.join(steps)}.")
    text = "An arrow is a landing that is not ruled out. Only the pieces that a shape can meet in a number are shown."
    data = {"boxes": boxes, "moments": _moments(gadget, machine, names)}
    return Part("machine", "The proof as a state machine", [panel], text, machine=data, shows="none")
