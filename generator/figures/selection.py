"""Picking what to export from a figure: parts, panels, or the frames of a play."""

from collections.abc import Sequence

from ..draw.layout import column, for_slide, padded, paragraph
from ..draw.slide import Slide
from ..errors import UsageError
from ..spec.values.fields import suggestion
from .drawings.play import History
from .model.figure import Figure, Panel, Part

MOST_FRAMES = 2000


def every_part(figure: Figure) -> dict[str, Part]:
    """All of a figure's parts by name, including the extras that are normally drawn only on request."""
    parts = {part.name: part for part in figure.finished().parts}
    return parts | {name: make() for name, make in figure.extras.items() if name not in parts}


def _named(figure: Figure, name: str) -> Part | Panel:
    """Finds a part or panel by name. Deferred checks run only if the name cannot be found without them."""
    for part in figure.parts:
        if part.name == name:
            return part
    panel = figure.panels.get(name)
    if panel:
        return panel
    if name in figure.extras:
        return figure.extras[name]()
    parts = every_part(figure)
    known = {panel.name: panel for part in parts.values() for panel in part.panels} | parts
    if name not in known:
        raise UsageError(f"{figure.name} has no part or panel `{name}`; {suggestion(name, [*parts, *figure.panels])}")
    return known[name]


def _whole(figure: Figure) -> Slide:
    parts = figure.finished().parts
    scenes = []
    for part in parts:
        heading = paragraph(part.title, 900, 16, bold=True)
        scenes.append(column([heading, part.scene()], gap=6))
    scene = padded(column(scenes, gap=24), 12)
    description = " ".join(part.description for part in parts)
    return Slide(figure.title, scene, description=description, note=figure.note)


def select(figure: Figure, names: Sequence[str] = ()) -> Slide:
    """One slide of the named parts or panels. No names selects the first part, and `all` selects every part."""
    names = [name.lower() for name in names]
    if names == ["all"]:
        return _whole(figure)
    found = [_named(figure, name) for name in names] or figure.parts[:1]
    panels = [item for item in found if isinstance(item, Panel)]
    if len(panels) == len(found):
        chosen = [Part("", figure.title, panels)]
    else:
        chosen = [item if isinstance(item, Part) else Part("", "", [item]) for item in found]
    has_own_title = len(chosen) == 1 and chosen[0] is not figure.parts[0]
    title = chosen[0].title if has_own_title else figure.title
    description = " ".join(part.description for part in chosen)
    scene = for_slide([part.scene() for part in chosen])
    return Slide(title, scene, description=description, note=figure.note, spoken=figure.caption)


def frames(figure: Figure, name: str = "") -> list[Slide]:
    """The frames of the named part's play; by default, of the figure's first play."""
    plays = {part.name: part.play for part in figure.parts if part.play}
    wanted = name.lower()
    if wanted in figure.extras:
        extra = figure.extras[wanted]()
        if extra.play:
            plays.setdefault(wanted, extra.play)
    if not plays or (wanted and wanted not in plays):
        known = f"; parts with one: {', '.join(plays)}" if plays else ""
        raise UsageError(f"{name or figure.name} has no play to cut into frames{known}")
    play = plays[wanted or next(iter(plays))]
    pieces = len(play.replay.landings)
    if pieces > MOST_FRAMES:
        raise UsageError(f"this play has {pieces:,} pieces, past the limit of {MOST_FRAMES:,} frames")
    drawn = enumerate(History(play).frames())
    return [Slide(figure.title, scene, description=title, note=figure.note, step=n) for n, (title, scene) in drawn]
