"""Drawings of a gadget's case analysis and its certificate."""
