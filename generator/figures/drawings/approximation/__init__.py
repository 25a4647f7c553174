"""Drawings of the gaps between a yes-instance and a no-instance."""
