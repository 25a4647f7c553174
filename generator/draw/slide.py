"""A 16:9 slide: a title, a scene scaled to fit, and a few lines under it."""

from typing import NamedTuple

from .layout import column, padded, paragraph
from .scene import Dot, Lines, Polygon, Scene

WIDTH, HEIGHT, MARGIN, TOP = 960, 540, 36, 22
TITLE_SIZE, TEXT_SIZE, NOTE_SIZE = 28, 19, 13


class Slide(NamedTuple):
    title: str
    scene: Scene | None
    text: tuple[str, ...] = ()
    description: str = ""
    note: str = ""  # a footnote
    spoken: str = ""  # the speaker's notes

    def picture(self, whole: bool = False) -> Scene:
        """The whole slide, or only its scene and footnote."""
        if whole or not self.scene:
            return Arrangement(self).scene()
        if not self.note:
            return self.scene
        return column([self.scene, padded(paragraph(self.note, max(self.scene.width - 24, 320), 13, "muted"), 6)])


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def scaled(scene: Scene, by: float) -> Scene:
    result = Scene(scene.width * by, scene.height * by)
    for item in scene.flat():
        if isinstance(item, Polygon | Lines):
            paths = [[(x * by, y * by) for x, y in path] for path in item.paths]
            result.add(item._replace(paths=paths, width=round(item.width * by, 2)))
        elif isinstance(item, Dot):
            result.add(Dot(item.x * by, item.y * by, item.radius * by, item.fill))
        else:
            result.add(item._replace(x=item.x * by, y=item.y * by, size=item.size * by))
    return result


class Arrangement:
    """Where a slide's parts go. Both the PDF and the PPTX are made from this."""

    def __init__(self, slide: Slide) -> None:
        inner = WIDTH - 2 * MARGIN
        scene = slide.scene
        self.title_size = TITLE_SIZE if scene else 40
        self.text_size = TEXT_SIZE if scene else 23
        self.title = paragraph(slide.title, inner, self.title_size, bold=True, anchor="start")
        # A tall figure leaves more room beside it than under it.
        beside = bool(scene and slide.text and scene.width < 1.6 * scene.height)
        text_width = 290 if beside else inner
        lines = [paragraph(line, text_width, self.text_size, anchor="start") for line in slide.text]
        self.gap = 14 if beside or not scene else 4
        self.text = column(lines, self.gap, 0)
        top = TOP if scene else (HEIGHT - self.title.height - self.text.height - 24) / 2
        self.title_box = Box(MARGIN, top, inner, self.title.height)
        top += self.title.height + (10 if scene else 24)
        self.note = paragraph(slide.note, inner, NOTE_SIZE, "muted", anchor="start")
        self.note_box = Box(MARGIN, HEIGHT - 10 - self.note.height, inner, self.note.height)
        room = Box(MARGIN, top, inner, min(HEIGHT - 22, self.note_box.y - 8) - top)
        if beside:
            self.text_box = Box(
                WIDTH - MARGIN - text_width, top + (room.height - self.text.height) / 2, text_width, self.text.height
            )
            room = room._replace(width=inner - text_width - 24)
        else:
            self.text_box = Box(MARGIN, top + room.height - self.text.height if scene else top, inner, self.text.height)
            room = room._replace(height=max(60, room.height - self.text.height - 8 * bool(slide.text)))
        self.figure = Scene(WIDTH, HEIGHT)
        if scene:
            fitted = scaled(scene, min(room.width / scene.width, room.height / scene.height, 2))
            self.figure.place(fitted, room.x + (room.width - fitted.width) / 2, top + (room.height - fitted.height) / 2)

    def scene(self) -> Scene:
        whole = Scene(WIDTH, HEIGHT, [(self.figure, 0, 0)])
        whole.place(self.title, *self.title_box[:2])
        whole.place(self.text, *self.text_box[:2])
        whole.place(self.note, *self.note_box[:2])
        return whole
