"""A refereed play over time: the board at any piece, as frames, and as data for the player."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import Any

from generator.draw.grid import Axis, Grid
from generator.draw.layout import boxed, column, padded, paragraph
from generator.draw.scene import Lines, Scene
from generator.draw.theme import tone
from generator.figures.figure import Play
from generator.figures.sketch import terrain
from generator.rules.pieces import SHAPES, Cell, Piece

PLAYER_PIECES = 20_000  # longer plays get no player
FRAME_ROWS, FRAME_COLUMNS = 24, 40


class History:
    """Rows keep an identity as those below them clear, so any moment can be drawn without replaying to it."""

    def __init__(self, play: Play) -> None:
        self.play, self.landings = play, play.replay.landings
        self.start = play.replay.start
        self.ceiling = max(self.start.height, play.replay.score.max_height)
        self._clears = [(n, landing.cleared) for n, landing in enumerate(self.landings) if landing.cleared]
        self._row_count = self.ceiling + play.replay.score.cleared_rows + 8
        self._in_row: list[list[tuple[int, int]]] = [[] for _ in range(self._row_count)]
        rows = self._rows_before(0)
        for n, (path, cleared) in enumerate(self.landings):
            for r, c in path[-1].cells:
                self._in_row[rows[-r]].append((n, c))
            for r in reversed(cleared):
                del rows[-r]

    def _rows_before(self, n: int) -> list[int]:
        """The identity of each row, top first: rows mostly clear low down, and a list shrinks fastest at its end."""
        rows = list(range(self._row_count - 1, -1, -1))
        for _, cleared in self._clears[: bisect_right(self._clears, n - 1, key=lambda clear: clear[0])]:
            for r in reversed(cleared):
                del rows[-r]
        return rows

    def stack_before(self, n: int) -> int:
        def occupied(row: int) -> bool:
            return row < len(self.start.rows) or any(m < n for m, _ in self._in_row[row])

        return sum(map(occupied, self._rows_before(n)))

    def draw(self, grid: Grid, n: int, accent: bool = True) -> None:
        """The board before piece n (from 0) and, with `accent`, that piece in place before its rows clear."""
        rows = self._rows_before(n)
        shown = {r: rows[-r] for r in grid.rows.slots if 1 <= r <= len(rows)}
        terrain(grid, lambda r, c: r in shown and self.start.filled(shown[r] + 1, c))
        pieces: dict[int, list[Cell]] = {}
        for r, row in shown.items():
            for m, c in self._in_row[row]:
                if m < n:
                    pieces.setdefault(m, []).append((r, c))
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


def player_data(play: Play) -> dict[str, Any] | None:
    """What the referee saw, for the browser to show. It holds positions and no rules."""
    start, _, landings, _, score, lost = play.replay
    if not landings or len(landings) > PLAYER_PIECES:
        return None
    pieces = list(Piece)
    return {
        "width": start.width,
        "height": max(start.height, score.max_height, *(s.cells[-1][0] for step in landings for s in step.path[:1])),
        "rows": [f"{row:0{start.width}b}"[::-1] for row in start.rows],
        "names": pieces,
        "shapes": [SHAPES[piece] for piece in pieces],
        # Per piece: its type, its tone, its states as (orientation, row, column), and the rows that it cleared.
        "steps": [
            [pieces.index(path[0].piece), play.tone(n), [v for state in path for v in state[1:]], cleared]
            for n, (path, cleared) in enumerate(landings)
        ],
        "chapters": play.chapters,
        "limit": play.limit,
        "lost": lost,
    }
