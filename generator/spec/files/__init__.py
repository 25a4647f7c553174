"""Reading files: sources, YAML with line numbers, front matter and images."""
