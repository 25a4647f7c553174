"""The workbench: a page that runs this package in the reader's browser."""
