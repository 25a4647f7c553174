"""Building a lecturer's notes, and reading the page."""

import re
from typing import NamedTuple

from tests.helpers import run, write

FRONT = "---\nkind: chapter\ntitle: Notes\n---\n"  # so the text starts on line 5


class Built(NamedTuple):
    status: int
    said: list[str]  # on standard error
    html: str  # of the chapter's text

    @property
    def text(self):
        """With each formula as ⟦its characters⟧, and a bar between cells."""
        html = re.sub(r"<math.*?</math>", lambda math: f"⟦{math[0]}⟧", self.html.replace("</td>", " ¦"))
        return " ".join(re.sub(r"<[^>]*>|\u2061", "", html.replace("</mtr><mtr>", "⏎")).split())


def built(folder, text, files=None, front=FRONT, command="build"):
    write(folder / "specs", {"notes.md": front + text} | (files or {}))
    result = run(command, "specs", cwd=folder)
    page = folder / "site/notes.html"
    html = page.read_text("utf-8") if page.exists() else ""
    body = re.search(r'<div class="text">(.*)</div>\s*</article>', html, re.DOTALL)
    return Built(result.returncode, result.stderr.splitlines(), body[1] if body else "")


def quietly(folder, text, files=None, **options):
    result = built(folder, text, files, **options)
    assert (result.status, result.said) == (0, [])
    return result


def warns(result, line, words, name="notes.md"):
    """Whether the build went through, with just this warning."""
    assert (result.status, len(result.said)) == (0, 1), result.said
    assert re.match(rf"warning: \S*{name}:{line}: ", result.said[0]) and words in result.said[0], result.said
    return True
