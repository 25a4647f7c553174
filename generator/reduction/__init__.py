"""Sections 3, 4 and 6: from a 3-Partition instance to a game and its winning play."""
