"""The implementation of tetrisproof. The public API is the `tetrisproof` package."""

__version__ = "0.1.0"
