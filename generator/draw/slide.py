"""A 16:9 slide: a title, a scene scaled to fit, and a few lines under it."""

from typing import NamedTuple

from .layout import column, padded, paragraph
from .lettering import Paragraph, lettered
from .mathematics.one_line import runs_of
from .scene import Dot, Image, Lines, Picture, Polygon, Scene, Text

WIDTH = 960
HEIGHT = 540
MARGIN = 36
TOP = 22
_INNER_WIDTH = WIDTH - 2 * MARGIN
_SIDE_TEXT_WIDTH = 290

TITLE_SIZE = 28
TEXT_SIZE = 19
NOTE_SIZE = 13
SMALLEST_TEXT = 13
_LEAST_FOR_A_FIGURE = 160  # of height, above the text
_NUMBER_WIDTH = 30


class Slide(NamedTuple):
    """One slide, or one drawing to export. Its title and spoken notes may hold formulas."""

    title: str
    scene: Scene | None
    text: tuple[Paragraph, ...] = ()
    description: str = ""
    note: str = ""  # a footnote
    spoken: str = ""  # the speaker's notes
    image: Picture | None = None  # shown in place of a scene
    number: int = 0  # in its deck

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
        elif isinstance(item, Text):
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


def image_in(room: Box, picture: Picture) -> Image:
    """The picture, as large as fits in the room, and in its middle."""
    scale = min(room.width / picture.width, room.height / picture.height)
    width = scale * picture.width
    height = scale * picture.height
    return Image(room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width, height, picture)


class Arrangement:
    """Where a slide's parts go. Both the PDF and the PPTX are made from this."""

    def __init__(self, slide: Slide) -> None:
        self.slide = slide
        scene = slide.scene
        has_picture = bool(scene or slide.image)
        # A tall figure leaves more room beside it than under it.
        is_tall = scene.width < 1.6 * scene.height if scene else bool(slide.image)
        self._beside = is_tall and bool(slide.text)

        self.title_size = TITLE_SIZE if has_picture else 40
        self.title = lettered(Paragraph(runs_of(slide.title)), _INNER_WIDTH, self.title_size, bold=True)
        self.note = paragraph(slide.note, _INNER_WIDTH, NOTE_SIZE, "muted", anchor="start")
        self.note_box = Box(MARGIN, HEIGHT - 10 - self.note.height, _INNER_WIDTH, self.note.height)
        self.number_box = Box(WIDTH - _NUMBER_WIDTH - 6, HEIGHT - 26, _NUMBER_WIDTH, 18)
        self._bottom = min(HEIGHT - 22, self.note_box.y - 8)

        self._set_text(has_picture)
        if has_picture:
            self._arrange_with_picture()
        else:
            self._arrange_words_alone()

    def _set_text(self, has_picture: bool) -> None:
        """Finds the largest type in which the text fits. `fits` is false if even the smallest is too large."""
        is_under_a_picture = has_picture and not self._beside
        width = _SIDE_TEXT_WIDTH if self._beside else _INNER_WIDTH
        room = self._bottom - (TOP + self.title.height + 24) - (_LEAST_FOR_A_FIGURE if is_under_a_picture else 0)
        largest = TEXT_SIZE if has_picture else 23
        for size in range(largest, SMALLEST_TEXT - 1, -1):
            self.text_size = size
            self.gap = 4 if is_under_a_picture else 14 - (largest - size)
            self.text = column([lettered(each, width, size) for each in self.slide.text], self.gap, align=0)
            self.fits = self.text.height <= room and self.text.width <= width
            if self.fits:
                break

    def _arrange_words_alone(self) -> None:
        """The title and the text go together, halfway down."""
        title_top = max(TOP, (HEIGHT - self.title.height - self.text.height - 24) / 2)
        text_top = title_top + (self.title.height + 24)
        self.title_box = Box(MARGIN, title_top, _INNER_WIDTH, self.title.height)
        self.text_box = Box(MARGIN, text_top, _INNER_WIDTH, self.text.height)
        self.figure = Scene(WIDTH, HEIGHT)

    def _arrange_with_picture(self) -> None:
        """The picture and the text share what lies between the title and the footnote."""
        self.title_box = Box(MARGIN, TOP, _INNER_WIDTH, self.title.height)
        top = TOP + (self.title.height + 10)
        height = self._bottom - top
        if self._beside:
            text_left = WIDTH - MARGIN - _SIDE_TEXT_WIDTH
            text_top = top + max(0, height - self.text.height) / 2
            self.text_box = Box(text_left, text_top, _SIDE_TEXT_WIDTH, self.text.height)
            self.room = Box(MARGIN, top, _INNER_WIDTH - _SIDE_TEXT_WIDTH - 24, height)
        else:
            gap = 8 if self.slide.text else 0
            self.room = Box(MARGIN, top, _INNER_WIDTH, max(_LEAST_FOR_A_FIGURE, height - self.text.height - gap))
            self.text_box = Box(MARGIN, top + self.room.height + gap, _INNER_WIDTH, self.text.height)
        if self.slide.scene:
            self.figure = _fitted(self.slide.scene, self.room)
        elif self.slide.image:
            self.figure = Scene(WIDTH, HEIGHT, [image_in(self.room, self.slide.image)])

    def scene(self) -> Scene:
        whole = Scene(WIDTH, HEIGHT)
        whole.place(self.figure, 0, 0)
        whole.place(self.title, self.title_box.x, self.title_box.y)
        whole.place(self.text, self.text_box.x, self.text_box.y)
        whole.place(self.note, self.note_box.x, self.note_box.y)
        if self.slide.number:
            x, y, width, _ = self.number_box
            whole.add(Text(x + width, y + NOTE_SIZE, str(self.slide.number), NOTE_SIZE, "muted", "end"))
        return whole
