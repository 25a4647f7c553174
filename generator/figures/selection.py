"""Picking what to export from a figure: parts, panels, or the frames of a play."""

from collections.abc import Sequence

from ..draw.layout import column, for_slide, padded, paragraph
from ..draw.mathematics import plain
from ..draw.slide import Slide
from ..errors import UsageError
from ..spec.fields import suggestion
from .drawings.play import History
from .model.figure import Figure, Panel, Part

MOST_FRAMES = 2000


def every_part(figure: Figure) -> dict[str, Part]:
    parts = {part.name: part for part in figure.finished().parts}
    return parts | {name: make() for name, make in figure.extras.items() if name not in parts}


def _named(figure: Figure, name: str) -> Part | Panel:
    """Nothing slow is computed for a name that is already at hand."""
    if found := next((part for part in figure.parts if part.name == name), None) or figure.panels.get(name):
        return found
    if name in figure.extras:
        return figure.extras[name]()
    parts = every_part(figure)
    known = {panel.name: panel for part in parts.values() for panel in part.panels} | parts
    if name not in known:
        raise UsageError(f"{figure.name} has no part or panel `{name}`; {suggestion(name, [*parts, *figure.panels])}")
    return known[name]


def select(figure: Figure, names: Sequence[str] = ()) -> Slide:
    """The named parts or panels together; by default the first part, and for `all` every part."""
    names = [name.lower() for name in names]
    if names == ["all"]:
        parts = figure.finished().parts
        scenes = [column([paragraph(part.title, 900, 16, bold=True), part.scene()], 6) for part in parts]
        description = " ".join(part.description for part in parts)
        return Slide(figure.title, padded(column(scenes, 24), 12), (), description, figure.note)
    found = [_named(figure, name) for name in names] or figure.parts[:1]
    panels = [item for item in found if isinstance(item, Panel)]
    if len(panels) == len(found):
        chosen = [Part("", figure.title, panels)]
    else:
        chosen = [item if isinstance(item, Part) else Part("", "", [item]) for item in found]
    title = chosen[0].title if len(chosen) == 1 and chosen[0] is not figure.parts[0] else figure.title
    description = " ".join(part.description for part in chosen)
    return Slide(
        plain(title), for_slide([part.scene() for part in chosen]), (), description, figure.note, plain(figure.caption)
    )


def frames(figure: Figure, name: str = "") -> list[Slide]:
    """The frames of the named part's play; by default, of the figure's first play."""
    plays = {part.name: part.play for part in figure.parts if part.play}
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
