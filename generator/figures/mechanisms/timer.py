"""What a timer changes in the figures of a game with a lock."""

from ...draw.layout import number, plural
from ...proof.instances import whole_board
from ...proof.instances.lock import pieces_for_pits
from ...proof.instances.outcome import Outcome
from ...reduction.timer import Timed
from ...spec.kinds.games import InstanceSpec
from ..drawings.games.construction import Landmark, Layout
from ..drawings.games.timer import timer_parts
from ..drawings.play import History
from ..proofs import Shared
from .base import Extras
from .lock import Lock


class Timer(Lock[Timed]):
    name = "timer"
    closed = "bucket and pit"
    cell = 12  # With its pits, the board must still fit a phone.
    why_no_proof = "These pieces need a timer, and so a certificate with an open top. None was found."

    @property
    def _pits(self) -> str:
        return plural(self.game.pits, "pit")

    def landmarks(self) -> list[Landmark]:
        cover = self.landmark(self.game.top, self.game.lock[-1], "cover: clears when every pit is filled")
        return [*super().landmarks(), cover]

    @property
    def rows_around_lock(self) -> int:
        return max(super().rows_around_lock, len(self.game.design.pit) + 1)

    def layout(self, close_up: bool) -> Layout:
        game = self.game
        plain = super().layout(close_up)
        pits = (game.pitch * game.s + 1, game.lock[0] - 1, self._pits)
        return plain._replace(brackets=[*plain.brackets, pits], contents=f"{plain.contents} and {self._pits}")

    @property
    def about_the_board(self) -> str:
        return (
            f"The top row covers the lock. It has a gap in each of {self._pits}, and only {number(self.game.pits - 1)} "
            "of the numbers' pieces fit a pit. So in a winning play, it cannot clear until the numbers are over."
        )

    @property
    def summary(self) -> str:
        return f"{super().summary} The lock has a timer."

    def extras(self, spec: InstanceSpec, history: History | None, shared: Shared) -> Extras:
        return super().extras(spec, history, shared) | timer_parts(self.game)

    @property
    def why_secure(self) -> str:
        game = self.game
        return (
            f"It has an open top. The top row needs a piece in each of {self._pits}, and the numbers have "
            f"{number(pieces_for_pits(game))} that fit one. No closer fits the keyhole of the {game.piece(game.key)}."
        )

    def search(self, outcome: Outcome, budget: int) -> None:
        outcome.search = whole_board.Filling(None, [], [])
        outcome.why_undecided = "The search does not follow a row that clears early, so it cannot judge a timer."
