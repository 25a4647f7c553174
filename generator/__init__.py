"""The public API is what `__all__` names, and docs/python.md describes it. Every submodule is private."""

from typing import TYPE_CHECKING

from .errors import SpecError, TetrisproofError
from .version import __version__

__all__ = ["Figure", "SpecError", "TetrisproofError", "__version__", "figure", "instance", "paper"]

if TYPE_CHECKING:
    from .api import Figure, figure, instance, paper
else:
    # The engine loads on first use, so that a command pays only for what it needs.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return __all__
