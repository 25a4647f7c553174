"""What a figure needs to know of whatever keeps a game's player honest."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar, Generic, TypeVar

from ...draw.layout import plural
from ...proof.instances.outcome import Outcome
from ...reduction.game import Game
from ...spec.kinds.games import InstanceSpec
from ..drawings.games.construction import Layout, board_panel
from ..drawings.games.moments import Moment, moment_panel
from ..drawings.play import History
from ..model.figure import Figure, Panel, Part
from ..model.verdict import Verdict
from ..proofs import Shared

G = TypeVar("G", bound=Game)
Extras = dict[str, Callable[[], Part]]


class Mechanism(ABC, Generic[G]):
    """A game, with the words, the drawings and the proof that belong to its sort."""

    name: ClassVar[str]
    place: ClassVar[str]  # what a triple goes into

    def __init__(self, game: G) -> None:
        self.game = game

    @abstractmethod
    def layout(self, close_up: bool) -> Layout:
        """How to draw and label the initial board. A `close_up` leaves out more rows, to be larger on a slide."""

    @property
    @abstractmethod
    def units(self) -> tuple[int, int]:
        """The rows that a number takes in its place: for each 1 in it, and besides those."""

    @abstractmethod
    def filling_part(self, history: History) -> Part:
        """The first number going in."""

    @abstractmethod
    def finishing_moments(self) -> list[Moment]:
        """The steps at the end of the winning play. The first has no piece in play."""

    @property
    @abstractmethod
    def results(self) -> dict[str, Any]:
        """An instance's `gadget`, `key` and `pits`."""

    @property
    @abstractmethod
    def summary(self) -> str:
        """A sentence or two on which pieces do what."""

    @abstractmethod
    def sizes_verdict(self) -> Verdict: ...

    @abstractmethod
    def note(self, spec: InstanceSpec) -> str:
        """What must be said wherever the game is drawn."""

    @abstractmethod
    def extras(self, spec: InstanceSpec, history: History | None, shared: Shared) -> Extras:
        """Parts that are drawn only when named. There is a `history` if the first number went as planned."""

    @abstractmethod
    def settle(self, spec: InstanceSpec, outcome: Outcome, made: Figure, shared: Shared) -> list[Verdict]:
        """Runs the slow checks, chiefly of whether any play clears the board, and returns their verdicts.

        It adds any certificate, result or part to the figure.
        """

    @property
    def about_the_board(self) -> str:
        return ""

    def board_panel(self, name: str = "initial-board", close_up: bool = False) -> Panel:
        return board_panel(self.game, self.layout(close_up), name)

    def board_part(self, name: str, title: str, panel: str) -> Part:
        return Part(name, title, [self.board_panel(panel)], on_a_slide=lambda: [self.board_panel(panel, close_up=True)])

    def finishing_panels(self, history: History) -> list[Panel]:
        return [moment_panel(self.game, history, moment) for moment in self.finishing_moments()]

    def place_brackets(self, cell: float) -> list[tuple[int, int, str]]:
        pitch = self.game.pitch
        word = f"{self.place} " if pitch * cell >= 70 else ""
        return [(pitch * j + 1, pitch * (j + 1), f"{word}{j + 1}") for j in range(self.game.s)]

    @property
    def counted_places(self) -> str:
        return plural(self.game.s, self.place)
