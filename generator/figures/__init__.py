"""From a spec to a figure: `model` says what a figure is, `kinds` make them, and `drawings` are shared by kinds."""
