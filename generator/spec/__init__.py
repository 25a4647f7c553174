"""From YAML to validated models, with errors that name file and line."""
