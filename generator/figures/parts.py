"""Picking what to export from a figure: parts, panels, or the frames of a play."""

from collections.abc import Sequence

from generator.draw.layout import column, for_slide, padded, paragraph
from generator.draw.slide import Slide
from generator.errors import UsageError
from generator.figures.figure import Figure, Plate
from generator.figures.history import History
from generator.spec.fields import suggestion

MOST_FRAMES = 2000


def part(figure: Figure, names: Sequence[str] = ()) -> Slide:
    """The named parts or panels together; by default the first part, and for `all` every part."""
    plates, panels = {plate.name: plate for plate in figure.plates}, figure.panels
    names = [name.lower() for name in names]
    if names == ["all"]:
        scenes = [column([paragraph(plate.title, 900, 16, bold=True), plate.scene()], 6) for plate in figure.plates]
        return Slide(figure.title, padded(column(scenes, 24), 12), (), " ".join(p.description for p in figure.plates))
    for name in names:
        if name not in plates and name not in panels:
            raise UsageError(f"{figure.name} has no part or panel `{name}`; {suggestion(name, [*plates, *panels])}")
    if names and all(name not in plates for name in names):
        chosen = [Plate("", figure.title, [panels[name] for name in names])]
    else:
        chosen = [plates.get(name) or Plate("", "", [panels[name]]) for name in names] or figure.plates[:1]
    title = chosen[0].title if len(chosen) == 1 and chosen[0] is not figure.plates[0] else figure.title
    return Slide(title, for_slide([plate.scene() for plate in chosen]), (), " ".join(p.description for p in chosen))


def frames(figure: Figure, name: str = "") -> list[Slide]:
    """The frames of the named part's play; by default, of the figure's first play."""
    plays = {plate.name: plate.play for plate in figure.plates if plate.play}
    if not plays or (name and name.lower() not in plays):
        known = f"; parts with one: {', '.join(plays)}" if plays else ""
        raise UsageError(f"{name or figure.name} has no play to cut into frames{known}")
    play = plays[name.lower() or next(iter(plays))]
    if len(play.replay.landings) > MOST_FRAMES:
        raise UsageError(
            f"this play has {len(play.replay.landings):,} pieces, past the limit of {MOST_FRAMES:,} frames"
        )
    return [Slide(figure.title, scene, (), title) for title, scene in History(play).frames()]
