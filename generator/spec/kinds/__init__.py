"""The model of each kind of spec, and the bundled gadgets and valves."""
