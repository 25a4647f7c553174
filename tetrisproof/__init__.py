"""The public API of tetrisproof. docs/python.md describes it; everything in `generator` is private."""

from generator import __version__
from generator.api import Figure, figure, instance, paper
from generator.errors import SpecError, TetrisproofError

__all__ = ["Figure", "SpecError", "TetrisproofError", "__version__", "figure", "instance", "paper"]
