"""A 16:9 slide: a title, a scene scaled to fit, and a few lines under it or beside it."""

from itertools import groupby
from typing import NamedTuple

from .layout import Box, column, padded, paragraph
from .lettering import Block, Paragraph, Table, lettered, tabled
from .mathematics.one_line import runs_of
from .scene import Dot, Image, Lines, Picture, Polygon, Scene, Text

WIDTH = 960
HEIGHT = 540
MARGIN = 36
TOP = 22
_INNER_WIDTH = WIDTH - 2 * MARGIN
_SIDE_TEXT_WIDTH = 300

TITLE_SIZE = 30
TEXT_SIZE = 24
NOTE_SIZE = 13
SMALLEST_TEXT = 13
_LEAST_FOR_A_FIGURE = 160  # of height, above the text
_MOST_ENLARGED = 2.6
_NUMBER_WIDTH = 30
_GAP = 14  # between a picture and its text, and around a table


class Slide(NamedTuple):
    """One slide, or one drawing to export. Its title and spoken notes may hold formulas."""

    title: str
    scene: Scene | None
    text: tuple[Block, ...] = ()
    description: str = ""
    note: str = ""  # a footnote
    spoken: str = ""  # the speaker's notes
    image: Picture | None = None  # shown in place of a scene
    number: int = 0  # in its deck
    markdown: str = ""  # what `text` was made from
    step: int = 0  # among the frames of a play

    @property
    def is_a_title_slide(self) -> bool:
        """Whether it opens a deck, with no picture, list or table."""
        is_plain = all(isinstance(block, Paragraph) and not block.depth for block in self.text)
        return self.number == 1 and is_plain and not (self.scene or self.image)

    def picture(self, whole: bool = False) -> Scene:
        """Draws the slide's scene and footnote. With `whole`, or if it has no scene, draws the full 16:9 slide."""
        if whole or not self.scene:
            return Arrangement(self).scene()
        if not self.note:
            return self.scene
        note_width = max(self.scene.width - 24, 320)
        note = paragraph(self.note, note_width, 13, "muted")
        return column([self.scene, padded(note, 6)])


def scaled(scene: Scene, by: float) -> Scene:
    result = Scene(scene.width * by, scene.height * by)
    for each in scene.all_lattices():
        result.lattices.append(each._replace(left=each.left * by, bottom=each.bottom * by, cell=each.cell * by))
    for item in scene.flat():
        if isinstance(item, Polygon | Lines):
            paths = [[(x * by, y * by) for x, y in path] for path in item.paths]
            result.add(item._replace(paths=paths, width=round(item.width * by, 2)))
        elif isinstance(item, Dot):
            result.add(Dot(item.x * by, item.y * by, item.radius * by, item.fill))
        elif isinstance(item, Text):
            result.add(item._replace(x=item.x * by, y=item.y * by, size=item.size * by))
    return result


def _scale(picture: Scene | Picture, width: float, height: float) -> float:
    """By how much a picture can be enlarged in a room of this size."""
    scale = min(width / picture.width, height / picture.height)
    return min(scale, _MOST_ENLARGED) if isinstance(picture, Scene) else scale


class Stretch(NamedTuple):
    """Some paragraphs in a row, or one table, set."""

    content: list[Paragraph] | Table
    scene: Scene
    top: float  # from that of the slide's text


class SetText(NamedTuple):
    stretches: list[Stretch]
    width: float
    height: float
    size: float
    gap: float  # between paragraphs
    fits: bool  # False if even the smallest type is too large


def _stretches(blocks: tuple[Block, ...], width: float, size: float, gap: float) -> list[Stretch]:
    contents: list[list[Paragraph] | Table] = []
    for are_tables, alike in groupby(blocks, lambda block: isinstance(block, Table)):
        some = list(alike)
        tables = [block for block in some if isinstance(block, Table)]
        contents += tables if are_tables else [[block for block in some if isinstance(block, Paragraph)]]
    stretches = []
    top = 0.0
    for content in contents:
        if isinstance(content, Table):
            scene = tabled(content, width, size).scene
        else:
            scene = column([lettered(each, width, size) for each in content], gap, align=0)
        stretches.append(Stretch(content, scene, top))
        top += scene.height + _GAP
    return stretches


def _set_text(blocks: tuple[Block, ...], width: float, room: float, largest: int, spacing: float) -> SetText:
    """The text in the largest type that fits. `spacing` is the gap between paragraphs, in sizes of the type."""
    for size in range(largest, SMALLEST_TEXT - 1, -1):
        gap = round(spacing * (size - SMALLEST_TEXT / 2))
        stretches = _stretches(blocks, width, size, gap)
        height = stretches[-1].top + stretches[-1].scene.height if stretches else 0
        fits = height <= room and all(stretch.scene.width <= width for stretch in stretches)
        if fits:
            break
    return SetText(stretches, width, height, size, gap, fits)


class Arrangement:
    """Where a slide's parts go. Both the PDF and the PPTX are made from this."""

    text: SetText
    text_box: Box

    def __init__(self, slide: Slide) -> None:
        self.slide = slide
        self.title_size = 40 if slide.is_a_title_slide else TITLE_SIZE
        self.title = lettered(Paragraph(runs_of(slide.title)), _INNER_WIDTH, self.title_size, bold=True)
        self.title_box = Box(MARGIN, TOP, _INNER_WIDTH, self.title.height)
        self.note = paragraph(slide.note, _INNER_WIDTH, NOTE_SIZE, "muted", anchor="start")
        self.note_box = Box(MARGIN, HEIGHT - 10 - self.note.height, _INNER_WIDTH, self.note.height)
        self.number_box = Box(WIDTH - _NUMBER_WIDTH - 6, HEIGHT - 26, _NUMBER_WIDTH, 18)
        self.figure = Scene(WIDTH, HEIGHT)
        self.is_beside = False  # whether the text is beside the picture

        top = TOP + self.title.height + 10
        body = Box(MARGIN, top, _INNER_WIDTH, min(HEIGHT - 22, self.note_box.y - 8) - top)
        picture = slide.scene or slide.image
        if picture:
            self._arrange_with(picture, body)
        else:
            self._arrange_words_alone(body)

    def _arrange_words_alone(self, body: Box) -> None:
        largest = TEXT_SIZE if self.slide.is_a_title_slide else TEXT_SIZE + 2
        self.text = _set_text(self.slide.text, body.width, body.height - 24, largest, spacing=0.9)
        # A title slide's words go halfway down.
        drop = (
            max(0, (HEIGHT - self.title.height - self.text.height - 34) / 2 - TOP) if self.slide.is_a_title_slide else 0
        )
        self.title_box = self.title_box._replace(y=TOP + drop)
        self.text_box = Box(MARGIN, body.y + 24 + drop, body.width, self.text.height)

    def _arrange_with(self, picture: Scene | Picture, body: Box) -> None:
        """Puts the text under the picture or beside it, whichever leaves the two larger."""
        under = _set_text(self.slide.text, body.width, body.height - _GAP - _LEAST_FOR_A_FIGURE, TEXT_SIZE, 0.25)
        beside = _set_text(self.slide.text, _SIDE_TEXT_WIDTH, body.height, TEXT_SIZE, 0.8)
        gap = _GAP if self.slide.text else 0
        left_width = body.width - _SIDE_TEXT_WIDTH - 24
        scale_above = _scale(picture, body.width, max(_LEAST_FOR_A_FIGURE, body.height - under.height - gap))
        scale_beside = _scale(picture, left_width, body.height)
        self.is_beside = (beside.fits, beside.size * scale_beside) > (under.fits, under.size * scale_above)

        self.text, scale = (beside, scale_beside) if self.is_beside else (under, scale_above)
        width = scale * picture.width
        height = scale * picture.height
        if self.is_beside:
            x = body.x + (left_width - width) / 2
            y = body.y + (body.height - height) / 2
            text_top = body.y + max(0, body.height - beside.height) / 2
            self.text_box = Box(WIDTH - MARGIN - beside.width, text_top, beside.width, beside.height)
        else:
            x = body.x + (body.width - width) / 2
            y = body.y + max(0, body.height - height - gap - under.height) / 2
            self.text_box = Box(MARGIN, y + height + gap, body.width, under.height)
        if isinstance(picture, Scene):
            self.figure.place(scaled(picture, scale), x, y)
        else:
            self.figure.add(Image(x, y, width, height, picture))

    def box_of(self, stretch: Stretch) -> Box:
        return self.text_box._replace(y=self.text_box.y + stretch.top, height=stretch.scene.height)

    def scene(self) -> Scene:
        whole = Scene(WIDTH, HEIGHT)
        whole.place(self.figure, 0, 0)
        whole.place(self.title, self.title_box.x, self.title_box.y)
        for stretch in self.text.stretches:
            whole.place(stretch.scene, self.text_box.x, self.box_of(stretch).y)
        whole.place(self.note, self.note_box.x, self.note_box.y)
        if self.slide.number:
            x, y, width, _ = self.number_box
            whole.add(Text(x + width, y + NOTE_SIZE, str(self.slide.number), NOTE_SIZE, "muted", "end"))
        return whole
