"""Reading Markdown: the parser that captions and chapters share."""
