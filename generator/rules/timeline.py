"""The board at any moment of a refereed play."""

from array import array
from collections.abc import Iterable

from .pieces import Cell
from .referee import Replay


class Timeline:
    """Looks up the board at any moment of a play, without replaying to it.

    Each row has an identity, a number that it keeps while the rows below it clear.
    """

    def __init__(self, replay: Replay) -> None:
        self.start = replay.start
        self.landings = replay.landings
        self.ceiling = max(self.start.height, replay.score.max_height)
        self._clears = [(n, landing.cleared) for n, landing in enumerate(self.landings) if landing.cleared]
        self._row_count = self.ceiling + replay.score.cleared_rows + 8
        # A cell is one number, for its piece and its column: a million pieces must fit in memory.
        self._stride = self.start.width + 1
        self._in_row = [array("q") for _ in range(self._row_count)]
        rows = self._rows_before(0)
        for n, (path, cleared) in enumerate(self.landings):
            for r, c in path[-1].cells:
                self._in_row[rows[-r]].append(n * self._stride + c)
            for r in reversed(cleared):
                del rows[-r]

    def _rows_before(self, n: int) -> list[int]:
        """The identity of each row before piece n is played, top first.

        Rows mostly clear low down, and a list shrinks fastest at its end.
        """
        rows = list(range(self._row_count - 1, -1, -1))
        for piece_index, cleared in self._clears:
            if piece_index >= n:
                break
            for r in reversed(cleared):
                del rows[-r]
        return rows

    def cleared_before(self, n: int) -> int:
        return sum(len(cleared) for piece_index, cleared in self._clears if piece_index < n)

    def stack_before(self, n: int) -> int:
        def occupied(row: int) -> bool:
            if row < len(self.start.rows):
                return True
            cells = self._in_row[row]
            if not cells:
                return False
            first_piece = cells[0] // self._stride
            return first_piece < n

        return sum(1 for row in self._rows_before(n) if occupied(row))

    def contents(
        self, n: int, shown: Iterable[int], whole: bool = False
    ) -> tuple[dict[int, int], dict[int, list[Cell]]]:
        """What the `shown` rows hold before piece n is played.

        With `whole` no row is taken away when it clears, so the rows are those of the starting board.
        Returns the number that each row had on the starting board, and each earlier piece's cells in these rows.
        """
        rows = self._rows_before(0 if whole else n)
        identities = {r: rows[-r] for r in shown if 1 <= r <= len(rows)}
        pieces: dict[int, list[Cell]] = {}
        for r, row in identities.items():
            for cell in self._in_row[row]:
                piece_index, c = divmod(cell, self._stride)
                if piece_index < n:
                    pieces.setdefault(piece_index, []).append((r, c))
        first_board_rows = {r: row + 1 for r, row in identities.items()}
        return first_board_rows, pieces
