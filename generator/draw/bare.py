"""A scene without its remarks and its verdicts."""

from .layout import bounds
from .scene import Dot, Item, Lines, Polygon, Scene, Text

_VERDICTS = {"holds", "fails", "undecided", "fault"}  # the colour roles that mean one


def _gives_a_verdict(item: Item) -> bool:
    if isinstance(item, Polygon):
        return not _VERDICTS.isdisjoint((item.fill, item.stroke))
    if isinstance(item, Lines):
        return item.stroke in _VERDICTS
    return isinstance(item, Dot | Text) and item.fill in _VERDICTS


def bare(scene: Scene) -> Scene:
    """The scene at its own size, less its remarks and whatever has the colour of a verdict."""
    kept = Scene(scene.width, scene.height, lattices=scene.lattices)
    for item in scene.items:
        if not isinstance(item, Item):
            inner, x, y = item
            if not inner.is_a_remark:
                kept.place(bare(inner), x, y)
        elif not _gives_a_verdict(item):
            kept.add(item)
    return kept


def cropped(scene: Scene, margin: float = 2) -> Scene:
    """The scene without the empty space around what it draws."""
    boxes = [bounds(item) for item in scene.flat()]
    if not boxes:
        return scene
    left = min(box.x for box in boxes) - margin
    top = min(box.y for box in boxes) - margin
    right = max(box.x + box.width for box in boxes) + margin
    bottom = max(box.y + box.height for box in boxes) + margin
    result = Scene(right - left, bottom - top)
    result.place(scene, -left, -top)
    return result
