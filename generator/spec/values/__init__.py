"""The values that keys take, in the notations that people write."""
