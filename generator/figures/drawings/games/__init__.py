"""Drawings of the game for an instance: its board, its numbers and its play."""
