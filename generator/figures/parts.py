"""Picking what to export from a figure: parts, panels, or the frames of a play."""

from collections.abc import Sequence

from generator.draw.layout import column, for_slide, padded, paragraph
from generator.draw.slide import Slide
from generator.errors import UsageError
from generator.figures.figure import Figure, Panel, Plate
from generator.figures.history import History
from generator.spec.fields import suggestion

MOST_FRAMES = 2000


def every_part(figure: Figure) -> dict[str, Plate]:
    plates = {plate.name: plate for plate in figure.finished().plates}
    return plates | {name: make() for name, make in figure.extras.items() if name not in plates}


def _named(figure: Figure, name: str) -> Plate | Panel:
    """Nothing slow is computed for a name that is already at hand."""
    if found := next((plate for plate in figure.plates if plate.name == name), None) or figure.panels.get(name):
        return found
    if name in figure.extras:
        return figure.extras[name]()
    plates = every_part(figure)
    known = {panel.name: panel for plate in plates.values() for panel in plate.panels} | plates
    if name not in known:
        raise UsageError(f"{figure.name} has no part or panel `{name}`; {suggestion(name, [*plates, *figure.panels])}")
    return known[name]


def part(figure: Figure, names: Sequence[str] = ()) -> Slide:
    """The named parts or panels together; by default the first part, and for `all` every part."""
    names = [name.lower() for name in names]
    if names == ["all"]:
        plates = figure.finished().plates
        scenes = [column([paragraph(plate.title, 900, 16, bold=True), plate.scene()], 6) for plate in plates]
        description = " ".join(plate.description for plate in plates)
        return Slide(figure.title, padded(column(scenes, 24), 12), (), description, figure.note)
    found = [_named(figure, name) for name in names] or figure.plates[:1]
    panels = [item for item in found if isinstance(item, Panel)]
    if len(panels) == len(found):
        chosen = [Plate("", figure.title, panels)]
    else:
        chosen = [item if isinstance(item, Plate) else Plate("", "", [item]) for item in found]
    title = chosen[0].title if len(chosen) == 1 and chosen[0] is not figure.plates[0] else figure.title
    description = " ".join(plate.description for plate in chosen)
    return Slide(title, for_slide([plate.scene() for plate in chosen]), (), description, figure.note)


def frames(figure: Figure, name: str = "") -> list[Slide]:
    """The frames of the named part's play; by default, of the figure's first play."""
    plays = {plate.name: plate.play for plate in figure.plates if plate.play}
    if name.lower() in figure.extras and (extra := figure.extras[name.lower()]().play):
        plays.setdefault(name.lower(), extra)
    if not plays or (name and name.lower() not in plays):
        known = f"; parts with one: {', '.join(plays)}" if plays else ""
        raise UsageError(f"{name or figure.name} has no play to cut into frames{known}")
    play = plays[name.lower() or next(iter(plays))]
    if len(play.replay.landings) > MOST_FRAMES:
        raise UsageError(
            f"this play has {len(play.replay.landings):,} pieces, past the limit of {MOST_FRAMES:,} frames"
        )
    return [Slide(figure.title, scene, (), title, figure.note) for title, scene in History(play).frames()]
