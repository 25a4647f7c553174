"""A refereed play over time: the board at any piece, and its frames."""

from bisect import bisect_right
from collections.abc import Iterator

from ...draw.grid import Axis, Grid
from ...draw.layout import boxed, column, padded, paragraph
from ...draw.scene import Lines, Scene
from ...draw.theme import tone
from ...rules.timeline import Timeline
from ..model.figure import Play
from .terrain import terrain

FRAME_ROWS, FRAME_COLUMNS = 24, 40


class History(Timeline):
    def __init__(self, play: Play) -> None:
        super().__init__(play.replay)
        self.play = play

    def draw(self, grid: Grid, n: int, accent: bool = True) -> None:
        """The board before piece n (from 0) and, with `accent`, that piece in place before its rows clear."""
        origins, pieces = self.contents(n, grid.rows.slots)
        terrain(grid, lambda r, c: r in origins and self.start.filled(origins[r], c))
        for m, cells in sorted(pieces.items()):
            shade = self.play.tone(m)
            grid.piece(cells, "piece" if shade is None else tone(shade))
        if accent and n < len(self.landings):
            path, cleared = self.landings[n]
            grid.piece(path[-1].cells, "accent")
            grid.ghost([(r, c) for r in cleared for c in grid.columns.slots], "holds")
        grid.label_breaks()

    def draw_path(self, grid: Grid, n: int) -> None:
        """The way the piece's centre came, as far as it is in view."""
        low, high = grid.rows.ranges[-1]
        left, right = grid.columns.ranges[-1]
        path = self.landings[n].path
        first = max([k for k, state in enumerate(path) if state.row > high], default=0)
        points = [grid.middle((max(low, min(s.row, high)), max(left, min(s.column, right)))) for s in path[first:]]
        if len(set(points)) > 1:
            grid.scene.add(Lines([points], "ink", 1.2, dashed=True))

    def chapter(self, n: int) -> str:
        chapters = self.play.chapters
        index = bisect_right(chapters, n, key=lambda chapter: chapter[0])
        return chapters[index - 1][1] if index else ""

    def frames(self) -> Iterator[tuple[str, Scene]]:
        """The start, a frame per piece, and the end, all of one size. A tall board is followed by a window."""
        count = len(self.landings)
        reach = max(self.play.replay.score.max_height + 2, min(self.ceiling, 8))
        height, width = min(reach, FRAME_ROWS), min(self.start.width, FRAME_COLUMNS)
        low = left = 1
        for n in range(-1, count + 1):
            title = "Start" if n < 0 else "End"
            if 0 <= n < count:
                piece, _, r, c = self.landings[n].path[-1]
                title = f"{n + 1} of {count}: {piece}"
                if not low + 2 <= r <= low + height - 5:
                    low = max(1, min(r - 6, reach - height + 1))
                if not left + 3 <= c <= left + width - 4:
                    left = max(1, min(c - width // 2, self.start.width - width + 1))
            grid = Grid(Axis((low, low + height - 1)), Axis((left, left + width - 1)), 16)
            self.draw(grid, max(n, 0), accent=n >= 0)
            grid.frame()
            if 0 <= n < count:
                self.draw_path(grid, n)
            note = self.chapter(n) if n < count else ""
            note += f"{', ' if note else ''}rows {low}–{low + height - 1}" * (height < reach)
            wide = max(grid.scene.width, 340)
            words = column([paragraph(title, wide, 16, bold=True), paragraph(note, wide, 13, "muted")], 2)
            yield title, padded(column([grid.scene, boxed(words, wide, 58, 0)], 8), 8)
