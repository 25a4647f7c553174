"""Where the code in a Markdown text is, according to the parser."""

import re
from collections.abc import Callable

from .parser import TooDeep, new_parser

_SPACE = r"[\s>]*"  # The parser drops the indentation and the `>` at the start of a line.


def outside_code(text: str, change: Callable[[str], str]) -> str:
    """The text with `change` applied to each stretch between its code spans and fenced blocks."""
    try:
        blocks = new_parser().parse(text) if "`" in text or "~~~" in text else []
    except TooDeep:
        blocks = []
    parts = []
    done = 0
    for token in (token for block in blocks for token in block.children or [block]):
        if token.type not in ("fence", "code_inline"):
            continue
        words = [token.markup, *token.info.split(), *token.content.split()]
        code = re.compile(_SPACE.join(map(re.escape, words)) + f"(?:{_SPACE}{token.markup})?").search(text, done)
        if code:
            parts += [change(text[done : code.start()]), code[0]]
            done = code.end()
    return "".join([*parts, change(text[done:])])
