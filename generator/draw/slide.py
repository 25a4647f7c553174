"""A 16:9 slide: a title, a scene scaled to fit, and a few lines under it."""

from typing import NamedTuple

from .layout import column, padded, paragraph
from .lettering import lettered
from .scene import Dot, Lines, Polygon, Scene

WIDTH = 960
HEIGHT = 540
MARGIN = 36
TOP = 22
_INNER_WIDTH = WIDTH - 2 * MARGIN
_SIDE_TEXT_WIDTH = 290

TITLE_SIZE = 28
TEXT_SIZE = 19
NOTE_SIZE = 13


class Slide(NamedTuple):
    """The content of one slide. Its title, text and speaker's notes may hold formulas."""

    title: str
    scene: Scene | None
    text: tuple[str, ...] = ()
    description: str = ""
    note: str = ""  # a footnote
    spoken: str = ""  # the speaker's notes

    def picture(self, whole: bool = False) -> Scene:
        """Draws the slide's scene and footnote. With `whole`, or if it has no scene, draws the full 16:9 slide."""
        if whole or not self.scene:
            return Arrangement(self).scene()
        if not self.note:
            return self.scene
        note_width = max(self.scene.width - 24, 320)
        note = paragraph(self.note, note_width, 13, "muted")
        return column([self.scene, padded(note, 6)])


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


def _fitted(scene: Scene, room: Box) -> Scene:
    """A slide-sized scene with `scene` centred in `room`, scaled to fit but to at most twice its size."""
    scale = min(room.width / scene.width, room.height / scene.height, 2)
    fitted = scaled(scene, scale)
    x = room.x + (room.width - fitted.width) / 2
    y = room.y + (room.height - fitted.height) / 2
    whole = Scene(WIDTH, HEIGHT)
    whole.place(fitted, x, y)
    return whole


class Arrangement:
    """Where a slide's parts go. Both the PDF and the PPTX are made from this."""

    def __init__(self, slide: Slide) -> None:
        scene = slide.scene
        # A tall figure leaves more room beside it than under it.
        beside = bool(scene and slide.text and scene.width < 1.6 * scene.height)

        self.title_size = TITLE_SIZE if scene else 40
        self.title = lettered(slide.title, _INNER_WIDTH, self.title_size, bold=True)

        self.text_size = TEXT_SIZE if scene else 23
        self.gap = 14 if beside or not scene else 4
        text_width = _SIDE_TEXT_WIDTH if beside else _INNER_WIDTH
        lines = [lettered(line, text_width, self.text_size) for line in slide.text]
        self.text = column(lines, self.gap, align=0)

        self.note = paragraph(slide.note, _INNER_WIDTH, NOTE_SIZE, "muted", anchor="start")
        self.note_box = Box(MARGIN, HEIGHT - 10 - self.note.height, _INNER_WIDTH, self.note.height)

        if scene:
            self._arrange_with_figure(scene, beside, has_text=bool(slide.text))
        else:
            self._arrange_words_alone()

    def _arrange_words_alone(self) -> None:
        """Lays out a slide with no figure: the title and the text together, centred vertically."""
        title_top = (HEIGHT - self.title.height - self.text.height - 24) / 2
        text_top = title_top + (self.title.height + 24)
        self.title_box = Box(MARGIN, title_top, _INNER_WIDTH, self.title.height)
        self.text_box = Box(MARGIN, text_top, _INNER_WIDTH, self.text.height)
        self.figure = Scene(WIDTH, HEIGHT)

    def _arrange_with_figure(self, scene: Scene, beside: bool, has_text: bool) -> None:
        """Lays out the figure and the text in the space between the title and the footnote."""
        self.title_box = Box(MARGIN, TOP, _INNER_WIDTH, self.title.height)
        top = TOP + (self.title.height + 10)
        bottom = min(HEIGHT - 22, self.note_box.y - 8)
        height = bottom - top
        if beside:
            text_left = WIDTH - MARGIN - _SIDE_TEXT_WIDTH
            text_top = top + (height - self.text.height) / 2
            self.text_box = Box(text_left, text_top, _SIDE_TEXT_WIDTH, self.text.height)
            room = Box(MARGIN, top, _INNER_WIDTH - _SIDE_TEXT_WIDTH - 24, height)
        else:
            text_top = top + height - self.text.height
            self.text_box = Box(MARGIN, text_top, _INNER_WIDTH, self.text.height)
            gap = 8 if has_text else 0
            figure_height = max(60, height - self.text.height - gap)
            room = Box(MARGIN, top, _INNER_WIDTH, figure_height)
        self.figure = _fitted(scene, room)

    def scene(self) -> Scene:
        whole = Scene(WIDTH, HEIGHT)
        whole.place(self.figure, 0, 0)
        whole.place(self.title, self.title_box.x, self.title_box.y)
        whole.place(self.text, self.text_box.x, self.text_box.y)
        whole.place(self.note, self.note_box.x, self.note_box.y)
        return whole
