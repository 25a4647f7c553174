"""YAML as plain data that remembers its lines.

Every scalar stays text until a model asks for a number or a truth value. That disarms YAML's guesses:
`010` is not octal and `no` is not false. The tree is built from parser events, so that the limits
apply before anything is expanded.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import yaml

from ..errors import Problem, SpecError, warn
from . import limits
from .drawings import BLACK, empty_squares
from .numbers import THOUSANDS, has_thousands

Where = tuple[str | int, ...]
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_DRAWINGS = ("rows", "repeat", "base")
_PROSE = ("title", "caption")
_OTHER_TEXT = (
    *("label", "name", "text", "summary", "lead", "finding", "means", "about", "note", "statement", "id"),
    *("notes", "credit"),
)
_FREE_KEYS = ("says", "paper_panels", "claims")  # mappings whose keys are data, not field names
_HIDDEN_ROW = re.compile(r"(?:^\s*|[-:,\[]\s+)(#[#._xiotjlszg01]*(?: [#._x])*)(?=$|[,\]]|\s+#)", re.IGNORECASE)
# A bracketed list that ends a sentence. YAML allows nothing after the bracket.
_STOP_AFTER_LIST = re.compile(r"^([ -]*numbers: *[\[{].*[\]}]) *[.。,;]$", re.IGNORECASE | re.MULTILINE)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_TOO_DEEP = f"past the nesting limit of {limits.NESTING} levels"
_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "bool", "float", "null", "seq", "map"))}


class Node(NamedTuple):
    value: "str | list[Node] | dict[str, tuple[Node, Node]] | None"
    line: int
    column: int
    size: int = 1
    depth: int = 0
    style: str = ""
    end: tuple[int, int] = (0, 0)


@dataclass
class Document:
    label: str
    lines: list[str]
    root: Node
    text: str = ""
    problems: list[Problem] = field(default_factory=list)

    def data(self) -> Any:
        def plain(node: Node) -> Any:
            if isinstance(node.value, list):
                return [plain(item) for item in node.value]
            if isinstance(node.value, dict):
                return {name: plain(value) for name, (_, value) in node.value.items()}
            return node.value

        return plain(self.root)

    def problem(self, where: Where, cause: str = "", at_key: bool = False) -> Problem:
        """A problem at the deepest part of `where` that exists. An index into a text block is a line of it."""
        node = self.root
        line, column = node.line, node.column
        for step in where:
            if isinstance(node.value, dict) and step in node.value:
                key, node = node.value[str(step)]
                shown = key if at_key or node.line != key.line else node
                line, column = shown.line, shown.column
            elif isinstance(node.value, list) and isinstance(step, int) and step < len(node.value):
                node = node.value[step]
                line, column = node.line, node.column
            elif node.style == "|" and isinstance(step, int):
                line, column = node.line + 1 + step, 1
        return _problem(self.label, self.lines, line, column, cause)


def _problem(label: str, lines: list[str], line: int, column: int, cause: str) -> Problem:
    return Problem(label, line, column, cause, lines[line - 1] if 0 < line <= len(lines) else "")


class _Composer:
    def __init__(self, label: str, text: str) -> None:
        self.label, self.lines = label, text.split("\n")
        self.events: Iterator[Any] = yaml.parse(_STOP_AFTER_LIST.sub(r"\1", text) + "\n", _LOADER)
        self.anchors: dict[str, Node] = {}
        self.problems: list[Problem] = []
        self.values = 0

    def complain(self, line: int, column: int, cause: str) -> None:
        self.problems.append(_problem(self.label, self.lines, line, column, cause))

    def node(self, event: Any, depth: int, parent: str = "") -> Node:
        line, column = event.start_mark.line + 1, event.start_mark.column + 1

        def refuse(cause: str) -> SpecError:
            return SpecError([*self.problems, _problem(self.label, self.lines, line, column, cause)])

        alias = isinstance(event, yaml.AliasEvent)
        if alias and event.anchor not in self.anchors:
            raise refuse(f"the alias *{event.anchor} names no finished anchor; quote it if it is text")
        self.values += self.anchors[event.anchor].size if alias else 1
        if self.values > limits.VALUES:
            raise refuse(f"past the limit of {limits.VALUES:,} values in a file, counting alias expansion")
        if depth + (self.anchors[event.anchor].depth if alias else 0) > limits.NESTING:
            raise refuse(_TOO_DEEP)
        if alias:
            return self.anchors[event.anchor]
        if event.tag not in _TAGS:
            self.complain(line, column, f"the tag {event.tag} is not supported; quote the value if it is text")
        if isinstance(event, yaml.ScalarEvent):
            if _UNPRINTABLE.search(event.value):
                self.complain(line, column, "this text holds a control character")
            empty = not event.style and event.value in ("", "~", "null", "Null", "NULL") and parent not in _PROSE
            end = (event.end_mark.line + 1, event.end_mark.column) if event.end_mark else (line, column)
            size = 1 + len(event.value) // 100
            node = Node(None if empty else event.value, line, column, size, style=event.style or "", end=end)
        else:
            node = self.collection(event, depth, parent)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def collection(self, event: Any, depth: int, parent: str) -> Node:
        line, column = event.start_mark.line + 1, event.start_mark.column + 1
        before, children = self.values, list[Node]()
        listed = isinstance(event, yaml.SequenceStartEvent)
        while not isinstance(child := next(self.events), yaml.CollectionEndEvent):
            name = _field(str(children[-1].value)) if not listed and len(children) % 2 else ""
            children.append(self.node(child, depth + 1, name))
        if not listed and event.flow_style and _is_set(children, parent):
            listed, children = True, children[::2]
        last = child.end_mark.line + 1 if child.end_mark else line
        if parent == "numbers" and event.flow_style and has_thousands(" ".join(self.lines[line - 1 : last])):
            self.complain(line, column, f"numbers: {THOUSANDS}")
        value = children if listed else self.mapping(children, parent in _FREE_KEYS)
        return Node(value, line, column, self.values - before + 1, 1 + max((c.depth for c in children), default=0))

    def mapping(self, children: list[Node], verbatim: bool) -> dict[str, tuple[Node, Node]]:
        entries: dict[str, tuple[Node, Node]] = {}
        merged: dict[str, tuple[Node, Node]] = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key.value, str):
                self.complain(key.line, key.column, "a key must be a word")
            elif key.value == "<<" and isinstance(value.value, dict):
                merged |= value.value
            elif (name := key.value if verbatim else _field(key.value)) in entries:
                first = entries[name][0].line
                self.complain(key.line, key.column, f"the key `{name}` is repeated (first on line {first}); keep one")
            else:
                entries[name] = key, value
                self.check_comments(name, key, value)
                if name in _DRAWINGS:
                    self.check_squares(key, value)
        return merged | entries

    def check_comments(self, name: str, key: Node, value: Node) -> None:
        """Catch text that YAML dropped because it starts with #."""
        if name in _PROSE + _OTHER_TEXT and not value.style and value.end[0] == key.line:
            # Beside other text, a comment is an error only if it reads as part of that text.
            lost = r"\s*#\S" if name in _PROSE or not value.value else r"\s*#\d"
            if re.match(lost, self.lines[key.line - 1][value.end[1] :]):
                self.complain(
                    key.line, value.end[1] + 2, f"YAML reads from # on as a comment; put the {name} in quotes"
                )
        elif name in _DRAWINGS and (hidden := _hidden_row(self.lines, key.line, key.column - 1, value)):
            self.problems.append(_problem(self.label, self.lines, *hidden))

    def check_squares(self, key: Node, value: Node) -> None:
        empty, guessed = empty_squares(str(value.value))
        if guessed:
            reading = "black squares as empty" if empty == BLACK else "black squares as filled"
            warn(f"{self.label}:{key.line}: reading {reading}; if that is wrong, draw the rows with # and .")


def _is_set(children: list[Node], parent: str) -> bool:
    """Whether braces hold a list such as {4, 5, 5}, which YAML takes for keys without values."""
    if not children or any(value.value is not None for value in children[1::2]):
        return False
    first = children[0].value
    return parent in ("numbers", "pieces") or isinstance(first, list) or str(first)[0].isdigit()


def _field(key: str) -> str:
    return re.sub(r"[-\s]+", "_", key.strip().lower())


def _hidden_row(lines: list[str], first: int, indent: int, value: Node | None) -> tuple[int, int, str] | None:
    """A row of a drawing, under the key on line `first`, that YAML takes for a comment."""
    for number, text in enumerate(lines[first - 1 : first + 2 * limits.NOTCHES * 6], first):
        depth = len(text) - len(text.lstrip())
        if number > first and text and (depth < indent or (depth == indent and not re.match(r"\s*(- |#)", text))):
            break
        if value and value.style in ("|", ">") and number < value.end[0]:
            continue
        match = _HIDDEN_ROW.search(text)
        # At the margin, a line of #'s that is not as wide as the row above is only a divider.
        divider = not depth and not text.strip("#") and len(text) != len(lines[number - 2].strip())
        if match and len(match[1]) > 1 and not divider:
            advice = f'quote it, as "{match[1]}", or draw the rows in a block after `|`, all indented alike'
            return number, match.start(1) + 1, f"YAML reads the row {match[1]} as a comment; {advice}"
    return None


def _syntax_problem(label: str, lines: list[str], error: yaml.MarkedYAMLError) -> Problem:
    mark = error.problem_mark or error.context_mark
    line, column = (min(mark.line + 1, len(lines)), mark.column + 1) if mark else (1, 1)
    for number, text in enumerate(lines[:line], 1):
        key = re.match(r"(\s*)rows:(?!\s*[|>])", text, re.IGNORECASE)
        if key and (hidden := _hidden_row(lines, number, len(key[1]), None)):
            return _problem(label, lines, *hidden)
    cause = f"not valid YAML: {error.problem}"
    if "nesting depth" in cause:  # The parser's own limit can come first.
        cause = _TOO_DEEP
    elif "\t" in lines[line - 1]:
        cause += "; indent with spaces, not tabs"
    elif "mapping values" in cause:
        cause += "; text with a colon in it needs quotes"
    elif error.context_mark and error.context and error.context_mark.line + 1 != line:
        cause += f" ({error.context} from line {error.context_mark.line + 1})"
    return _problem(label, lines, line, column, cause)


def documents(label: str, text: str) -> list[Document]:
    """The non-empty documents of a file. Raises SpecError if the rest cannot be read."""
    composer, found = _Composer(label, text), []
    lines = composer.lines
    if bad := _UNPRINTABLE.search(text):
        cause = f"control character U+{ord(bad[0]):04X}; is this a text file?"
        raise SpecError([_problem(label, lines, text.count("\n", 0, bad.start()) + 1, 1, cause)])
    start = 0
    try:
        for event in composer.events:
            if isinstance(event, yaml.DocumentStartEvent):
                root = composer.node(next(composer.events), 0)
                end = next(composer.events).start_mark.line
                if root.value is not None:
                    found.append(
                        Document(label, lines, root, "\n".join(lines[start:end]).strip("\n"), composer.problems)
                    )
                start, composer.problems = end, []
    except yaml.MarkedYAMLError as error:
        earlier = [problem for document in found for problem in document.problems]
        raise SpecError(dict.fromkeys([*earlier, *composer.problems, _syntax_problem(label, lines, error)])) from None
    return found
