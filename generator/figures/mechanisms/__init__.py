"""The lock, the timer and the valve, behind one interface. A figure of a game never asks which it has."""

from typing import Any

from ...reduction.bottles import Bottles
from ...reduction.construction import Reduction
from ...reduction.game import Game
from ...reduction.timer import Timed
from ...spec.kinds.games import InstanceSpec
from ..proofs import Shared
from .base import Mechanism
from .gadget_game import gadget_game
from .lock import Lock
from .timer import Timer
from .valve import Valve, valve_game

__all__ = ["Mechanism", "game_of", "mechanism_of"]

_MECHANISMS: dict[type[Game], type[Mechanism[Any]]] = {Reduction: Lock, Timed: Timer, Bottles: Valve}


def mechanism_of(game: Game) -> Mechanism[Any]:
    return _MECHANISMS[type(game)](game)


def game_of(spec: InstanceSpec, shared: Shared) -> Game:
    """An instance's game. Raises Invalid if its design gives no reduction, or the game is past a size limit."""
    if spec.valve:
        return valve_game(spec, spec.valve, shared)
    if spec.other_gadget:
        game, _ = gadget_game(spec, spec.other_gadget, shared)
        return game
    return spec.game()
