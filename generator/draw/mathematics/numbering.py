"""Equation numbers: the tag of each row, and a chapter's labels and the references to them.

math-core numbers only LaTeX's numbered environments. Notes also put a tag or a label on a plain `$$` display.
"""

import re
from typing import NamedTuple

from .latex import BadMathematics, Node, Stream, environment, joined, parse, rows, whole_environment, written

NUMBERED = ("equation", "align", "alignat", "flalign", "eqnarray", "gather", "multline")
REFERENCE = re.compile(r"\\(?P<command>eqref|ref)\s*\{(?P<label>[^{}]*)\}")
_ONE_NUMBER = ("equation", "multline")  # however many rows they have


class Row(NamedTuple):
    body: list[Node]
    tag: list[Node]  # as it is shown, with its parentheses
    labels: list[str]
    unnumbered: bool


def read_row(nodes: list[Node]) -> Row:
    body: list[Node] = []
    tag: list[Node] = []
    labels = []
    unnumbered = False
    stream = Stream(nodes)
    for node in stream:
        if node == r"\tag":
            if tag:
                raise BadMathematics("one row has two tags")
            tag = stream.argument() if stream.skip("*") else ["(", *stream.argument(), ")"]
        elif node == r"\label":
            labels.append(stream.word())
        elif node in (r"\nonumber", r"\notag"):
            unnumbered = True
        else:
            body.append(node)
    return Row(body, tag, labels, unnumbered)


class Equations:
    """The equation numbers of one chapter. Number all equations before resolving references, which may point ahead."""

    def __init__(self) -> None:
        self._count = 0
        self.tags: dict[str, str] = {}  # in LaTeX, by label

    def numbered(self, latex: str, label: str = "") -> tuple[str, list[str]]:
        r"""Returns a displayed formula with its numbers added as `\tag`s, and the labels that it defines.

        A row gets a number if LaTeX would give it one, or if it has a label.
        """
        if not label and r"\label" not in latex and r"\begin" not in latex:
            return latex, []
        name, body = whole_environment(parse(latex))
        if name.removesuffix("*") not in NUMBERED:
            name = ""
            body = parse(latex)
        as_one = not name or name.removesuffix("*") in _ONE_NUMBER
        read = [read_row(nodes) for nodes in ([body] if as_one else rows(body))]
        if label:
            read[0].labels.append(label)
        body = joined([self._tagged(row, automatic=name in NUMBERED) for row in read])
        labels = [label for row in read for label in row.labels]
        return written(environment(name, body) if name else body), labels

    def _tagged(self, row: Row, automatic: bool) -> list[Node]:
        tag = row.tag
        if not tag and (row.labels or (automatic and not row.unnumbered)):
            self._count += 1
            tag = list(f"({self._count})")
        for label in row.labels:
            self.tags.setdefault(label, written(tag))
        return [*row.body, r"\tag", "*", tag] if tag else row.body

    def shown(self, label: str, command: str = "eqref") -> str:
        """What a reference to this label shows, in LaTeX."""
        tag = self.tags.get(label.strip())
        if tag is None:
            raise BadMathematics(f"no equation of this chapter has the label `{label}`")
        if command == "ref":
            tag = tag.removeprefix("(").removesuffix(")")
        return rf"\text{{{tag}}}"

    def resolved(self, latex: str) -> str:
        return REFERENCE.sub(lambda match: self.shown(match["label"], match["command"]), latex)
