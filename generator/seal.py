"""A checksum in the last line of a text file, which shows later whether anyone has edited the file."""

import hashlib


def sealed(text: str, comment: str) -> str:
    """The text with its checksum in a last line. `comment` is the sign that starts a comment in its language."""
    checksum = hashlib.sha256(text.encode()).hexdigest()[:12]
    return f"{text}{comment} Written by tetrisproof, with the checksum {checksum}.\n"


def is_sealed(data: bytes, comment: str) -> bool:
    """Whether a file's contents are unchanged since `sealed` made them, ignoring line ends, which git may change."""
    text = data.decode(errors="replace").replace("\r\n", "\n")
    last_line = text.rfind("\n", 0, -1) + 1
    return text == sealed(text[:last_line], comment)
