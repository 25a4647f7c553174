"""A checker's source as a page, with an address for each of its parts and functions."""

import ast
import re
from itertools import pairwise
from typing import TypedDict

from ...cache import Cache
from ...resources import PACKAGE
from ...spec.files.source import slug

PATH = "proof/verify.html"
_HEADING = re.compile(r"# == (.+) ==")


class Section(TypedDict):
    anchor: str
    title: str
    lemma: str  # the statement that it carries out, if there is one
    names: list[str]  # of its classes, functions and methods
    lines: list[tuple[int, str, str]]  # each line's number, the name that it defines, and its HTML


def _definitions(source: str) -> dict[int, str]:
    """The names of the source's classes, functions and methods, by line number. `__init__` is left out."""
    kinds = ast.FunctionDef | ast.ClassDef
    outer = [node for node in ast.parse(source).body if isinstance(node, kinds)]
    methods = [node for owner in outer if isinstance(owner, ast.ClassDef) for node in owner.body]
    named = outer + [node for node in methods if isinstance(node, ast.FunctionDef) and node.name != "__init__"]
    return {node.lineno: node.name for node in named}


def _sections(checker: str) -> list[Section]:
    from pygments import highlight
    from pygments.formatters.html import HtmlFormatter
    from pygments.lexers.python import PythonLexer

    source = (PACKAGE / f"{checker}.py").read_text("utf-8")
    marked = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)).splitlines()
    defined = _definitions(source)
    titles = {0: "Terms and bits"}
    for number, line in enumerate(source.splitlines(), 1):
        heading = _HEADING.fullmatch(line)
        if heading:
            titles[number] = heading[1]
    found = []
    for start, stop in pairwise([*titles, len(marked) + 1]):
        written = [number for number in range(start + 1, stop) if marked[number - 1]]
        lines = [(n, defined.get(n, ""), marked[n - 1]) for n in range(written[0], written[-1] + 1)]
        title = titles[start]
        lemma = title.partition(":")[0] if title.startswith("Lemma") else ""
        names = [name for _, name, _ in lines if name]
        found.append(Section(anchor=f"on-{slug(lemma or title)}", title=title, lemma=lemma, names=names, lines=lines))
    return found


def sections(cache: Cache, checker: str = "verify") -> list[Section]:
    return cache.remembered(("listing", checker), lambda: _sections(checker))
