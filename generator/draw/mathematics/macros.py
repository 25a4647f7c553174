r"""Macros: `\newcommand` and its kin, and their expansion.

math-core has macros too, but no optional arguments, `\DeclareMathOperator` or `\DeclarePairedDelimiter`. And ours
must be expanded before `rewriting` and `numbering` can see what a formula holds.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from .latex import MOST_DEPTH, TOO_DEEP, BadMathematics, Node, Stream, parse, written

MOST_TOKENS = 20_000  # read for one formula
MOST_TOKENS_IN_ALL = 1_500_000
_NEW_COMMAND = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand")
DEFINERS = (*_NEW_COMMAND, r"\def", r"\gdef", r"\let", r"\DeclareMathOperator", r"\DeclarePairedDelimiter")
_COMMAND = re.compile(r"\\(?:[a-zA-Z]+|.)")
_PARAMETER = re.compile(r"#([1-9])")


class _Macro(NamedTuple):
    body: list[Node]
    parameters: int = 0
    default: list[Node] | None = None  # of the first parameter, which is then optional
    takes_size: bool = False  # a star or an option, as paired delimiters do


class Definition(NamedTuple):
    definer: str  # such as \newcommand
    name: str
    latex: str  # all of it


class _Original(str):
    r"""A command that `\let` has saved, which means what it did before any macro took its name."""


def _arguments(macro: _Macro, stream: Stream) -> list[list[Node]]:
    if macro.takes_size:
        stream.skip("*")
        stream.option()
    arguments = []
    if macro.default is not None:
        given = stream.option()
        arguments.append(macro.default if given is None else given)
    while len(arguments) < macro.parameters:
        arguments.append(stream.argument())
    return arguments


def _new_command(stream: Stream) -> _Macro:
    count = written(stream.option() or ["0"]).strip()
    if not re.fullmatch("[0-9]", count):
        raise BadMathematics("a macro takes from 0 to 9 arguments")
    default = stream.option()
    return _Macro(stream.argument(), int(count), default)


def _plain_tex(stream: Stream) -> _Macro:
    count = 0
    while stream.skip(f"#{count + 1}"):
        count += 1
    if not isinstance(stream.peek(), list):
        raise BadMathematics(r"`\def` may have only #1, #2 and so on between its name and its body")
    return _Macro(stream.argument(), count)


def definitions_of(bodies: Mapping[str, str]) -> str:
    """LaTeX that defines these names, each with as many arguments as its body uses."""
    lines = []
    for name, body in bodies.items():
        count = max(_PARAMETER.findall(body), default="0")
        command = "\\" + name.removeprefix("\\")
        lines.append(rf"\newcommand{{{command}}}[{count}]{{{body}}}")
    return "\n".join(lines)


class Macros:
    """The LaTeX macros defined so far. A definition in one formula applies to every formula expanded after it."""

    def __init__(self, definitions: str = "") -> None:
        self._macros: dict[str, _Macro] = {}
        self._tokens_read = 0
        self._most_read = 0
        self.define(definitions)

    def __contains__(self, command: object) -> bool:
        return command in self._macros

    def copy(self) -> "Macros":
        other = Macros()
        other._macros = dict(self._macros)
        return other

    def define(self, definitions: str) -> None:
        left_over = self.expanded(definitions).strip()
        if left_over:
            raise BadMathematics(f"`{left_over[:40]}` is not a definition")

    def expanded(self, latex: str) -> str:
        """Returns the formula with its macros expanded and its definitions recorded and removed.

        Raises BadMathematics if a definition or a use is malformed, or the expansion passes a limit.
        """
        commands = _COMMAND.findall(latex)
        if not any(command in self._macros or command in DEFINERS for command in commands):
            return latex
        if self._tokens_read > MOST_TOKENS_IN_ALL:
            raise BadMathematics(f"this file's macros have grown past the limit of {MOST_TOKENS_IN_ALL:,} tokens")
        self._most_read = self._tokens_read + MOST_TOKENS
        return written(self._expand(parse(latex), depth=1))

    def separated(self, latex: str) -> tuple[list[Definition], str]:
        """A formula's definitions, and the rest of it, with nothing expanded. Raises BadMathematics."""
        if not any(command in DEFINERS for command in _COMMAND.findall(latex)):
            return [], latex
        definitions = []
        others: list[Node] = []
        stream = Stream(parse(latex))
        for node in stream:
            if isinstance(node, str) and node in DEFINERS:
                ahead = stream.rest()
                name = self._read_definition(node, stream)
                definitions.append(Definition(node, name, written([node, *ahead[: len(ahead) - len(stream.rest())]])))
            else:
                others.append(node)
        return definitions, written(others)

    def _read(self, tokens: int, depth: int) -> None:
        if depth > MOST_DEPTH:
            raise BadMathematics(f"{TOO_DEEP}; does a macro use itself?")
        self._tokens_read += 1 + tokens
        if self._tokens_read > self._most_read:
            raise BadMathematics(f"its macros grow past the limit of {MOST_TOKENS:,} tokens; does one use itself?")

    def _substituted(self, body: list[Node], arguments: list[list[Node]], depth: int) -> list[Node]:
        """A macro's body with the arguments filled in. Each use of an argument counts against the token limit."""
        self._read(len(body), depth)
        nodes: list[Node] = []
        for node in body:
            if isinstance(node, list):
                nodes.append(self._substituted(node, arguments, depth + 1))
            elif _PARAMETER.fullmatch(node) and int(node[1]) <= len(arguments):
                nodes += self._substituted(arguments[int(node[1]) - 1], [], depth)
            else:
                nodes.append(node)
        return nodes

    def _expand(self, nodes: list[Node], depth: int) -> list[Node]:
        self._read(len(nodes), depth)
        done: list[Node] = []
        stream = Stream(nodes)
        for node in stream:
            if isinstance(node, list):
                done.append(self._expand(node, depth + 1))
            elif node in DEFINERS:
                self._read_definition(node, stream)
            elif node in self._macros and not isinstance(node, _Original):
                macro = self._macros[node]
                stream.put_back(self._substituted(macro.body, _arguments(macro, stream), depth))
            else:
                done.append(node)
        return done

    def _read_definition(self, definer: str, stream: Stream) -> str:
        """Records the macro that the stream goes on to define, and returns its name."""
        star: list[Node] = ["*"] if stream.skip("*") else []
        name = stream.word()
        if not _COMMAND.fullmatch(name):
            raise BadMathematics(f"`{name[:40]}` cannot be the name of a macro, which is a backslash and letters")
        if definer in _NEW_COMMAND:
            macro = _new_command(stream)
        elif definer == r"\let":
            stream.skip("=")
            other = stream.word()
            macro = self._macros.get(other) or _Macro([_Original(other)])
        elif definer == r"\DeclareMathOperator":
            macro = _Macro([r"\operatorname", *star, stream.argument()])
        elif definer == r"\DeclarePairedDelimiter":
            left = stream.argument()
            right = stream.argument()
            macro = _Macro([r"\left", *left, " ", "#1", r"\right", *right], parameters=1, takes_size=True)
        else:
            macro = _plain_tex(stream)
        if definer != r"\providecommand" or name not in self._macros:
            self._macros[name] = macro
        return name
