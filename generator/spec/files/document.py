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

from ...errors import Problem, SpecError
from .. import limits
from ..values.drawings import BLACK, empty_squares
from ..values.numbers import THOUSANDS, has_thousands

Where = tuple[str | int, ...]
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
MARKDOWN_KEYS = ("caption", "lead", "finding", "text", "means")
_DRAWINGS = ("rows", "repeat", "base")
_PROSE = ("title", "caption")
_OTHER_TEXT = (
    "label", "name", "text", "summary", "lead", "finding", "means", "about", "note", "statement", "id", "notes",
    "credit", "author",
)  # fmt: skip
_NULLS = ("", "~", "null", "Null", "NULL")
_FREE_KEYS = ("says", "paper_panels", "claims", "macros")  # mappings whose keys are data, not field names
_HIDDEN_ROW = re.compile(r"(?:^\s*|[-:,\[]\s+)(#[#._xiotjlszg01]*(?: [#._x])*)(?=$|[,\]]|\s+#)", re.IGNORECASE)
# A bracketed list that ends a sentence. YAML allows nothing after the bracket.
_STOP_AFTER_LIST = re.compile(r"^([ -]*numbers: *[\[{].*[\]}]) *[.。,;]$", re.IGNORECASE | re.MULTILINE)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\$[^$]+\$")
_ESCAPED_COMMAND = re.compile(r"\\(?:[abefnrtv][a-zA-Z]+|[LNP][a-zA-Z]*)")  # YAML takes its first letter for an escape
_SINGLE_QUOTES = "put text with LaTeX in single quotes, where a backslash is only a backslash"
_TOO_DEEP = f"past the nesting limit of {limits.NESTING} levels"
_CORE_TYPES = ("str", "int", "bool", "float", "null", "seq", "map")
_TAGS = {None, "!"} | {f"tag:yaml.org,2002:{name}" for name in _CORE_TYPES}


class Node(NamedTuple):
    value: "str | list[Node] | dict[str, tuple[Node, Node]] | None"
    line: int
    column: int
    size: int = 1  # what an alias of it counts for, against the limit on values
    depth: int = 0  # levels of nesting inside it
    style: str = ""  # a scalar's quote or block mark
    end_line: int = 0  # where a scalar ends
    end_column: int = 0


def _plain(node: Node) -> Any:
    if isinstance(node.value, list):
        return [_plain(item) for item in node.value]
    if isinstance(node.value, dict):
        return {name: _plain(value) for name, (_, value) in node.value.items()}
    return node.value


@dataclass
class Document:
    label: str
    lines: list[str]
    root: Node
    text: str = ""
    problems: list[Problem] = field(default_factory=list)
    warnings: list[tuple[int, str]] = field(default_factory=list)  # each a line and a cause

    def data(self) -> Any:
        return _plain(self.root)

    def published_data(self) -> Any:
        """The data of `text`, which the site publishes, and which may have been rewritten since the file was read."""
        return documents(self.label, self.text)[0].data()

    def problem(self, where: Where, cause: str = "", at_key: bool = False) -> Problem:
        """A Problem at the line and column of `where`, a path of keys and indices, or of as much of it as exists.

        An index into a text block picks a line of the block.
        """
        node = self.root
        shown = node
        for step in where:
            if isinstance(node.value, dict) and step in node.value:
                key, node = node.value[str(step)]
                shown = key if at_key or node.line != key.line else node
            elif isinstance(node.value, list) and isinstance(step, int) and step < len(node.value):
                node = node.value[step]
                shown = node
            elif node.style == "|" and isinstance(step, int):
                shown = Node(None, line=node.line + 1 + step, column=1)
        return _problem(self.label, self.lines, shown.line, shown.column, cause)


def _problem(label: str, lines: list[str], line: int, column: int, cause: str) -> Problem:
    text = lines[line - 1] if 0 < line <= len(lines) else ""
    return Problem(label, line, column, cause, text)


def _place(mark: Any) -> tuple[int, int]:
    """The line and column of one of the parser's marks, counted from 1."""
    return mark.line + 1, mark.column + 1


class _Composer:
    def __init__(self, label: str, text: str) -> None:
        self.label = label
        self.typed_lines = text.split("\n")
        self.lines = [line.rstrip() for line in self.typed_lines]
        parsable = _STOP_AFTER_LIST.sub(r"\1", "\n".join(self.lines)) + "\n"
        self.events: Iterator[Any] = yaml.parse(parsable, _LOADER)
        self.anchors: dict[str, Node] = {}
        self.problems: list[Problem] = []
        self.warnings: list[tuple[int, str]] = []
        self.values = 0

    def complain(self, line: int, column: int, cause: str) -> None:
        self.problems.append(_problem(self.label, self.lines, line, column, cause))

    def refusal(self, event: Any, cause: str) -> SpecError:
        """The error to raise when the rest of the file cannot be read. It includes the problems found so far."""
        line, column = _place(event.start_mark)
        problem = _problem(self.label, self.lines, line, column, cause)
        return SpecError([*self.problems, problem])

    def count(self, event: Any, values: int, depth: int) -> None:
        """Counts more values at this depth, and raises SpecError if the file is past the limit on values or nesting."""
        self.values += values
        if self.values > limits.VALUES:
            raise self.refusal(event, f"past the limit of {limits.VALUES:,} values in a file, counting alias expansion")
        if depth > limits.NESTING:
            raise self.refusal(event, _TOO_DEEP)

    def node(self, event: Any, depth: int, parent: str = "") -> Node:
        """The value that starts with this event. `parent` is its key, if it has one."""
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        self.count(event, 1, depth)
        if event.tag not in _TAGS:
            line, column = _place(event.start_mark)
            self.complain(line, column, f"the tag {event.tag} is not supported; quote the value if it is text")
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event, parent)
        else:
            node = self.collection(event, depth, parent)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def alias(self, event: Any, depth: int) -> Node:
        if event.anchor not in self.anchors:
            raise self.refusal(event, f"the alias *{event.anchor} names no finished anchor; quote it if it is text")
        node = self.anchors[event.anchor]
        self.count(event, node.size, depth + node.depth)
        return node

    def escaped_command(self, event: Any) -> str:
        """The first LaTeX command in a double-quoted scalar's formulas that YAML reads as an escape. Empty if none."""
        if event.style != '"' or "$" not in event.value:
            return ""
        lines = self.lines[event.start_mark.line : event.end_mark.line + 1]
        lines[-1] = lines[-1][: event.end_mark.column]
        typed = "\n".join(lines)[event.start_mark.column :]
        for formula in _FORMULA.finditer(typed):
            command = _ESCAPED_COMMAND.search(formula[0].replace("\\\\", ""))
            if command:
                return command[0]
        return ""

    def scalar(self, event: Any, parent: str) -> Node:
        line, column = _place(event.start_mark)
        command = self.escaped_command(event)
        if _UNPRINTABLE.search(event.value):
            advice = f"; {_SINGLE_QUOTES}" if command else ""
            self.complain(line, column, f"this text holds a control character{advice}")
        elif command:
            self.warnings.append((line, f"in double quotes YAML changes `{command}`; {_SINGLE_QUOTES}"))
        is_null = not event.style and event.value in _NULLS and parent not in _PROSE
        value = None if is_null else event.value
        if event.style == "|" and parent in MARKDOWN_KEYS:
            value = self.with_trailing_spaces(event.value, line)
        size = 1 + len(event.value) // 100
        end = event.end_mark
        end_line = end.line + 1 if end else line
        end_column = end.column if end else column
        return Node(value, line, column, size, style=event.style or "", end_line=end_line, end_column=end_column)

    def with_trailing_spaces(self, block: str, first: int) -> str:
        """A block of Markdown that starts after line `first`, with the spaces that make its line breaks put back."""
        lines = block.split("\n")
        for n, typed in enumerate(self.typed_lines[first : first + len(lines)]):
            if lines[n]:
                lines[n] += typed[len(typed.rstrip()) :]
                self.lines[first + n] = typed
        return "\n".join(lines)

    def collection(self, event: Any, depth: int, parent: str) -> Node:
        line, column = _place(event.start_mark)
        values_before = self.values
        is_list = isinstance(event, yaml.SequenceStartEvent)
        children, closing = self.children(depth + 1, is_list)
        if not is_list and event.flow_style and _is_set(children, parent):
            is_list = True
            children = children[::2]
        if parent == "numbers" and event.flow_style:
            last_line = closing.end_mark.line + 1 if closing.end_mark else line
            written = " ".join(self.lines[line - 1 : last_line])
            if has_thousands(written):
                self.complain(line, column, f"numbers: {THOUSANDS}")
        value = children if is_list else self.mapping(children, verbatim=parent in _FREE_KEYS)
        size = 1 + self.values - values_before
        deepest = max((child.depth for child in children), default=0)
        return Node(value, line, column, size, depth=1 + deepest)

    def children(self, depth: int, is_list: bool) -> tuple[list[Node], Any]:
        """A list's items, or a mapping's keys and values by turns; and the event that closes them."""
        children: list[Node] = []
        while True:
            event = next(self.events)
            if isinstance(event, yaml.CollectionEndEvent):
                return children, event
            follows_key = not is_list and len(children) % 2 == 1
            parent = _field(str(children[-1].value)) if follows_key else ""
            children.append(self.node(event, depth, parent))

    def mapping(self, children: list[Node], verbatim: bool) -> dict[str, tuple[Node, Node]]:
        entries: dict[str, tuple[Node, Node]] = {}
        merged: dict[str, tuple[Node, Node]] = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key.value, str):
                self.complain(key.line, key.column, "a key must be a word")
                continue
            if key.value == "<<" and isinstance(value.value, dict):
                merged |= value.value
                continue
            name = key.value if verbatim else _field(key.value)
            if name in entries:
                first, _ = entries[name]
                cause = f"the key `{name}` is repeated (first on line {first.line}); keep one"
                self.complain(key.line, key.column, cause)
                continue
            entries[name] = key, value
            if name in _DRAWINGS:
                self.check_hidden_rows(key, value)
                self.check_squares(key, value)
            elif name in _PROSE or name in _OTHER_TEXT:
                self.check_hidden_text(name, key, value)
        return merged | entries

    def check_hidden_text(self, name: str, key: Node, value: Node) -> None:
        """Reports text that YAML dropped as a comment because it starts with #."""
        if value.style or value.end_line != key.line:
            return
        # Beside other text, a comment is an error only if it reads as part of that text.
        lost = r"\s*#\S" if name in _PROSE or not value.value else r"\s*#\d"
        rest_of_line = self.lines[key.line - 1][value.end_column :]
        if re.match(lost, rest_of_line):
            cause = f"YAML reads from # on as a comment; put the {name} in quotes"
            self.complain(key.line, value.end_column + 2, cause)

    def check_hidden_rows(self, key: Node, value: Node) -> None:
        hidden = _hidden_row(self.lines, key.line, key.column - 1, value)
        if hidden:
            self.complain(*hidden)

    def check_squares(self, key: Node, value: Node) -> None:
        empty, guessed = empty_squares(str(value.value))
        if guessed:
            reading = "black squares as empty" if empty == BLACK else "black squares as filled"
            self.warnings.append((key.line, f"reading {reading}; if that is wrong, draw the rows with # and ."))


def _is_set(children: list[Node], parent: str) -> bool:
    """Whether braces hold a list such as {4, 5, 5}, which YAML takes for keys without values."""
    if not children or any(value.value is not None for value in children[1::2]):
        return False
    first = children[0].value
    return parent in ("numbers", "pieces") or isinstance(first, list) or str(first)[0].isdigit()


def _field(key: str) -> str:
    return re.sub(r"[-\s]+", "_", key.strip().lower())


def _ends_value(text: str, indent: int) -> bool:
    """Whether this line is past the value of a key with this indent."""
    if not text:
        return False
    depth = len(text) - len(text.lstrip())
    if depth == indent:
        return not re.match(r"\s*(- |#)", text)
    return depth < indent


def _is_divider(text: str, above: str) -> bool:
    """Whether a line of #'s at the margin is only a divider, which it is unless it is as wide as the row above."""
    return not text.strip("#") and len(text) != len(above.strip())


def _hidden_row(lines: list[str], first: int, indent: int, value: Node | None) -> tuple[int, int, str] | None:
    """Finds a row of the drawing under the key on line `first` that YAML takes for a comment.

    Returns its line, its column and a message, or None if there is no such row.
    """
    candidates = lines[first - 1 : first + 2 * limits.DRAWN_ROWS]
    for number, text in enumerate(candidates, first):
        if number > first and _ends_value(text, indent):
            break
        in_block = value and value.style in ("|", ">") and number < value.end_line
        if in_block:
            continue
        match = _HIDDEN_ROW.search(text)
        if not match:
            continue
        row = match[1]
        if len(row) > 1 and not _is_divider(text, above=lines[number - 2]):
            advice = f'quote it, as "{row}", or draw the rows in a block after `|`, all indented alike'
            return number, match.start(1) + 1, f"YAML reads the row {row} as a comment; {advice}"
    return None


def _syntax_problem(label: str, lines: list[str], error: yaml.MarkedYAMLError) -> Problem:
    mark = error.problem_mark or error.context_mark
    line, column = _place(mark) if mark else (1, 1)
    line = min(line, len(lines))
    for number, text in enumerate(lines[:line], 1):
        key = re.match(r"(?P<indent>\s*)rows:(?!\s*[|>])", text, re.IGNORECASE)
        if not key:
            continue
        hidden = _hidden_row(lines, number, len(key["indent"]), None)
        if hidden:
            return _problem(label, lines, *hidden)
    cause = f"not valid YAML: {error.problem}"
    if "nesting depth" in cause:  # The parser's own limit can come first.
        cause = _TOO_DEEP
    elif "\t" in lines[line - 1]:
        cause += "; indent with spaces, not tabs"
    elif re.search("escape|hexa?decimal", cause):
        cause += f"; {_SINGLE_QUOTES}"
    elif "mapping values" in cause:
        cause += "; text with a colon in it needs quotes"
    elif error.context_mark and error.context:
        context_line, _ = _place(error.context_mark)
        if context_line != line:
            cause += f" ({error.context} from line {context_line})"
    return _problem(label, lines, line, column, cause)


def documents(label: str, text: str) -> list[Document]:
    """The non-empty documents of a file. Raises SpecError if the rest cannot be read."""
    composer = _Composer(label, text)
    lines = composer.lines
    control = _UNPRINTABLE.search(text)
    if control:
        line = text.count("\n", 0, control.start()) + 1
        cause = f"control character U+{ord(control[0]):04X}; is this a text file?"
        raise SpecError([_problem(label, lines, line, 1, cause)])
    found = []
    start = 0
    try:
        for event in composer.events:
            if not isinstance(event, yaml.DocumentStartEvent):
                continue
            root = composer.node(next(composer.events), depth=0)
            closing = next(composer.events)
            end = closing.start_mark.line
            if root.value is not None:
                own_text = "\n".join(lines[start:end]).strip("\n")
                if end < len(lines) and lines[end].startswith("---"):  # Last comments may be about the next one.
                    own_text = re.sub(r"(\n(#.*)?)+\Z", "", own_text)
                found.append(Document(label, lines, root, own_text, composer.problems, composer.warnings))
            start = end
            composer.problems = []
            composer.warnings = []
    except yaml.MarkedYAMLError as error:
        earlier = [problem for document in found for problem in document.problems]
        problems = [*earlier, *composer.problems, _syntax_problem(label, lines, error)]
        raise SpecError(dict.fromkeys(problems)) from None
    return found


class _Dumper(yaml.SafeDumper):
    """Every scalar is read as text, so none needs quotes for looking like a number."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012

    def represent_data(self, data: Any) -> Any:
        if isinstance(data, dict | list):
            return super().represent_data(data)
        text = "" if data is None else str(data)
        return self.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)


def as_yaml(data: Any) -> str:
    """Text that `documents` reads as this data."""
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True).rstrip("\n")
