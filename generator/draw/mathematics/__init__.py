"""LaTeX formulas: as MathML for pages, and on one line for slides. docs/mathematics.md has the route."""

from .one_line import plain

__all__ = ["plain"]
