"""A refereed play over time: the board at any piece, and its frames."""

from bisect import bisect_right
from collections.abc import Iterator

from ...draw.bare import bare
from ...draw.grid import Axis, Grid
from ...draw.layout import boxed, column, padded, paragraph
from ...draw.scene import Lines, Scene
from ...draw.theme import KINDS, tone
from ...rules.timeline import Timeline
from ..model.figure import Play
from .terrain import terrain

FRAME_ROWS = 24
FRAME_COLUMNS = 40


def _clamped(value: int, low: int, high: int) -> int:
    return max(low, min(value, high))


def _captioned(drawing: Scene, title: str, note: str) -> Scene:
    width = max(drawing.width, 340)
    words = column([paragraph(title, width, 16, bold=True), paragraph(note, width, 13, "muted")], gap=2)
    caption = boxed(words, width, 58, align=0)
    return padded(column([drawing, caption], gap=8), 8)


class History(Timeline):
    """A play's timeline, which can draw the board as it was at any piece."""

    def __init__(self, play: Play) -> None:
        super().__init__(play.replay)
        self.play = play

    def _role(self, n: int) -> str:
        if self.play.lying is not None:
            return KINDS[self.landings[n].path[0].piece]
        shade = self.play.tone(n)
        return "piece" if shade is None else tone(shade)

    def draw(self, grid: Grid, n: int, accent: bool = True, whole: bool = False) -> None:
        """Draws the board before piece n (from 0) and, with `accent`, that piece in place before its rows clear.

        With `whole`, the rows that have cleared are drawn too.
        """
        origins, pieces = self.contents(n, grid.rows.slots, whole)
        terrain(grid, lambda r, c: r in origins and self.start.filled(origins[r], c), ruled=self.play.lying is not None)
        now = {origin: r for r, origin in origins.items()}
        for piece, lying in self.play.lying or ():
            grid.piece([(now[r], c) for r, c in lying if r in now], KINDS[piece])
        for m, cells in sorted(pieces.items()):
            grid.piece(cells, self._role(m))
        if accent and n < len(self.landings):
            path, cleared = self.landings[n]
            grid.piece(path[-1].cells, "accent")
            grid.ghost([(r, c) for r in cleared for c in grid.columns.slots], "holds")
        grid.label_breaks()

    def draw_path(self, grid: Grid, n: int) -> None:
        """Draws the path of piece n's centre as a dashed line, as far as it is in view."""
        low, high = grid.rows.ranges[-1]
        left, right = grid.columns.ranges[-1]
        path = self.landings[n].path
        above_view = [k for k, state in enumerate(path) if state.row > high]
        first = max(above_view, default=0)
        points = []
        for state in path[first:]:
            cell = (_clamped(state.row, low, high), _clamped(state.column, left, right))
            points.append(grid.middle(cell))
        if len(set(points)) > 1:
            grid.scene.add(Lines([points], "ink", 1.2, dashed=True))

    def chapter(self, n: int) -> str:
        chapters = self.play.chapters
        begun = bisect_right(chapters, n, key=lambda chapter: chapter[0])
        if not begun:
            return ""
        _, name = chapters[begun - 1]
        return name

    def frames(self) -> Iterator[tuple[str, Scene]]:
        """Yields a title and a scene for the start, for each piece, and for the end.

        All frames show the same number of cells. On a large board the view moves to follow the piece.
        """
        count = len(self.landings)
        reach = max(self.play.replay.score.max_height + 2, min(self.ceiling, 8))
        cell = 16
        if self.play.lying is not None:  # A typed board is often small, and is then drawn larger.
            reach = min(max(self.play.replay.score.max_height + 2, 5), self.ceiling)
            cell = _clamped(300 // reach, 16, 36)
        height = min(reach, FRAME_ROWS)
        width = min(self.start.width, FRAME_COLUMNS)
        low = left = 1
        for n in range(-1, count + 1):
            has_piece = 0 <= n < count
            if has_piece:
                state = self.landings[n].path[-1]
                title = f"{n + 1} of {count}: {state.piece}"
                # The window moves only when the piece comes near its edge.
                if not low + 2 <= state.row <= low + height - 5:
                    low = _clamped(state.row - 6, 1, reach - height + 1)
                if not left + 3 <= state.column <= left + width - 4:
                    left = _clamped(state.column - width // 2, 1, self.start.width - width + 1)
            else:
                title = "Start" if n < 0 else "End"
            high = low + height - 1
            grid = Grid(Axis((low, high)), Axis((left, left + width - 1)), cell)
            self.draw(grid, max(n, 0), accent=n >= 0)
            grid.frame()
            if has_piece:
                self.draw_path(grid, n)
            note = self.chapter(n) if n < count else self.play.ending
            if height < reach:
                in_view = f"rows {low}–{high}"
                note = f"{note}, {in_view}" if note else in_view
            yield title, _captioned(bare(grid.scene) if self.play.is_bare else grid.scene, title, note)
