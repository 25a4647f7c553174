"""LaTeX as a tree of tokens and braced groups, and back."""

import re
from collections.abc import Iterator

Node = str | list["Node"]

MOST_CHARACTERS = 20_000
MOST_DEPTH = 50
MISSING = "a brace or an argument is missing"
TOO_DEEP = f"it is nested past the limit of {MOST_DEPTH} levels"
# A percent sign after a digit, or on a formula's last line, was hardly meant to hide what follows it.
_TOKEN = re.compile(r"(?P<comment>(?<!\d)%[^\n]*\n)|\\[a-zA-Z]+|\\.|#\d|\s+|.", re.DOTALL)
_DOUBLED_BRACE = re.compile(r"(?<!\\)\\\\([{}])")
_WORD_COMMAND = re.compile(r"\\[a-zA-Z]+")


class BadMathematics(ValueError):
    """A formula cannot be typeset. The message says why."""


def _spelling(token: str) -> str:
    if token.isspace():
        return " "
    return {"%": r"\%", "\\\n": "\\ "}.get(token, token)


def _with_braces_undoubled(latex: str) -> str:
    r"""Turns GitHub's `\\{ ... \\}` into `\{ ... \}`. LaTeX would read it as a group between two ends of rows."""
    braces = _DOUBLED_BRACE.findall(latex)
    if braces and braces.count("{") == braces.count("}"):
        return _DOUBLED_BRACE.sub(r"\\\1", latex)
    return latex


def parse(latex: str) -> list[Node]:
    if len(latex) > MOST_CHARACTERS:
        raise BadMathematics(f"it is longer than the limit of {MOST_CHARACTERS:,} characters")
    groups: list[list[Node]] = [[]]
    for match in _TOKEN.finditer(_with_braces_undoubled(latex)):
        if match[0] == "{":
            groups.append([])
            if len(groups) > MOST_DEPTH:
                raise BadMathematics(TOO_DEEP)
        elif match[0] == "}":
            finished = groups.pop()
            if not groups:
                raise BadMathematics(MISSING)
            groups[-1].append(finished)
        elif not match["comment"]:
            groups[-1].append(_spelling(match[0]))
    if len(groups) > 1:
        raise BadMathematics(MISSING)
    return groups[0]


def _tokens(nodes: list[Node]) -> Iterator[str]:
    for node in nodes:
        if isinstance(node, str):
            yield node
        else:
            yield "{"
            yield from _tokens(node)
            yield "}"


def written(nodes: list[Node]) -> str:
    parts = [""]
    for token in _tokens(nodes):
        if token[0].isalpha() and _WORD_COMMAND.fullmatch(parts[-1]):
            parts.append(" ")
        parts.append(token)
    return "".join(parts)


class Stream:
    """Nodes to be read from left to right, as TeX reads a command's arguments."""

    def __init__(self, nodes: list[Node]) -> None:
        self._ahead = nodes[::-1]

    def __iter__(self) -> Iterator[Node]:
        while self._ahead:
            yield self._ahead.pop()

    def rest(self) -> list[Node]:
        """The nodes that are still to be read. They are not taken."""
        return self._ahead[::-1]

    def put_back(self, nodes: list[Node]) -> None:
        self._ahead += reversed(nodes)

    def peek(self) -> Node | None:
        """The next node that is not a space."""
        return next((node for node in reversed(self._ahead) if node != " "), None)

    def _next(self) -> Node:
        for node in self:
            if node != " ":
                return node
        raise BadMathematics(MISSING)

    def skip(self, token: str) -> bool:
        """Takes the token if it comes next, and says whether it did."""
        if self.peek() != token:
            return False
        self._next()
        return True

    def argument(self) -> list[Node]:
        node = self._next()
        return [node] if isinstance(node, str) else node

    def word(self) -> str:
        """Reads the next argument and returns it as a string, such as the name of an environment."""
        return written(self.argument()).strip()

    def until(self, closer: str) -> list[Node]:
        nodes: list[Node] = []
        for node in self:
            if node == closer:
                return nodes
            nodes.append(node)
        raise BadMathematics(f"a closing `{closer}` is missing")

    def option(self) -> list[Node] | None:
        """Reads an optional argument in square brackets. Returns None if none comes next."""
        return self.until("]") if self.skip("[") else None


def rows(nodes: list[Node]) -> list[list[Node]]:
    r"""Splits a formula into rows at each `\\` outside any environment. An empty last row is dropped, as in LaTeX."""
    found: list[list[Node]] = [[]]
    depth = 0
    for node in nodes:
        if node == r"\begin":
            depth += 1
        elif node == r"\end":
            depth -= 1
        if node == r"\\" and depth == 0:
            found.append([])
        else:
            found[-1].append(node)
    if len(found) > 1 and not written(found[-1]).strip():
        found.pop()
    return found


def joined(rows: list[list[Node]]) -> list[Node]:
    nodes: list[Node] = []
    for row in rows:
        nodes += [r"\\", *row]
    return nodes[1:]


def environment(name: str, body: list[Node]) -> list[Node]:
    return [r"\begin", list(name), *body, r"\end", list(name)]


def whole_environment(nodes: list[Node]) -> tuple[str, list[Node]]:
    """The name and body of the environment that makes up the whole formula, or else "" and the formula itself."""
    solid = [n for n, node in enumerate(nodes) if node != " "]
    if len(solid) < 4 or nodes[solid[0]] != r"\begin":
        return "", nodes
    depth = 0
    for n in solid:
        if nodes[n] == r"\begin":
            depth += 1
        elif nodes[n] == r"\end":
            depth -= 1
        if depth == 0:
            break
    name = nodes[solid[1]]
    if n != solid[-2] or isinstance(name, str) or name != nodes[solid[-1]]:
        return "", nodes
    return written(name), nodes[solid[1] + 1 : n]
