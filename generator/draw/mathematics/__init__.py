"""LaTeX formulas: as MathML for pages, and on one line for slides. docs/mathematics.md describes the steps."""

from .one_line import plain

__all__ = ["plain"]
