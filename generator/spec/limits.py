"""Limits on input, each well above real use. docs/specs.md lists them."""

FILE_BYTES = 1_000_000
NESTING = 20
VALUES = 100_000  # in one file, with aliases expanded
MARKDOWN_NESTING = 50  # blocks or quotations within one another; a list counts twice
LINKED_BYTES = 100_000_000  # of an image or another file that is copied into the site
SLIDE_IMAGE_BYTES = 7_000_000  # XML parsers refuse an attribute of ten million characters.
SLIDE_IMAGE_PIXELS = 50_000_000
SLIDES = 400  # in a deck, with frames counted
TEXT = 10_000  # characters in a caption; a title gets a fiftieth of that
NUMBERS = 3_000
NUMBER = 10**9
REPLAYED_PIECES = 1_200_000
BOARD_CELLS = 60_000_000  # of a board that is replayed
AGILE_BUCKETS = 30
GAME_WIDTH = 64
GAME_HEIGHT = 200
GAME_PIECES = 200
MARKS = 500  # on one board
BOARD_PANELS = 12
VERSIONS = 1000
NOTCHES = 40
DRAWN_ROWS = 6 * NOTCHES  # the paper's bucket has a notch in every sixth row
GADGET_PIECES = 40
BUDGET = 10**9
PROBLEMS = 200  # listed for one spec
