"""The chapters as a course: how long each takes, and what the main theorem needs."""

import re

from .book import Book

WORDS_A_MINUTE = 110  # of an argument that is to be followed, and not only read
MINUTES_A_FIGURE = 0.75
MINUTES_AN_EXERCISE = 1.5
_FOLD = re.compile(r"(<details\b|</details>)")
_UNREAD = re.compile(r'<(svg|noscript)\b.*?</\1>|<p class="verdict">.*?</p>', re.DOTALL)
_TAG = re.compile(r"<[^>]*>")


def _unfolded(html: str) -> str:
    shown = []
    depth = 0
    for piece in _FOLD.split(html):
        depth += {"<details": 1, "</details>": -1}.get(piece, 0)
        if depth == 0:
            shown.append(piece)
    return "".join(shown)


def minutes(html: str) -> int:
    """Estimates the minutes needed to read a chapter, without its folded parts. A formula counts as about a word."""
    shown = _unfolded(html)
    words = len(_TAG.sub("", _UNREAD.sub(" ", shown)).split())
    figures = shown.count('<figure class="placed"')
    exercises = shown.count('<div class="exercise"')
    return max(1, round(words / WORDS_A_MINUTE + figures * MINUTES_A_FIGURE + exercises * MINUTES_AN_EXERCISE))


def needed_for(book: Book, goal: str, by_a_reader: bool = False) -> set[str]:
    """The ids of the goal and of all the statements that it rests on.

    A reader can take the machine's word, and so needs only what a checked statement uses from its own chapter.
    """
    needed = {goal}
    queue = [goal]
    for key in queue:
        statement = book.statements[key]
        uses = statement.uses
        if by_a_reader and statement.basis == "check":
            uses = [used for used in uses if book.statements[used].chapter == statement.chapter]
        queue += [used for used in uses if used not in needed]
        needed.update(uses)
    return needed
