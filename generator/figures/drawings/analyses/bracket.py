"""The bracket that joins a row of drawings into one panel."""

from ....draw.scene import Lines, Scene


def bracket_under(drawing: Scene, inset: int, lift: int) -> None:
    """Adds a bracket along the bottom of a drawing, `inset` from each side and `lift` above the bottom edge."""
    left = inset
    right = drawing.width - inset
    y = drawing.height - lift
    drawing.add(Lines([[(left, y - 5), (left, y), (right, y), (right, y - 5)]], "edge"))
