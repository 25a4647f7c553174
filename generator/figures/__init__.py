"""One module per spec kind: the engine's answer to a spec, drawn."""
