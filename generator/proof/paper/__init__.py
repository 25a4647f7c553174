"""The paper's own statements, each checked against the engine."""
