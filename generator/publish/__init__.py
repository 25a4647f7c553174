"""From figures to pages, downloads and the output folder."""
