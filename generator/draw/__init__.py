"""Scenes of flat shapes, and the back ends that write them."""
