"""Everyday LaTeX that math-core refuses or gets wrong, rewritten as LaTeX that it sets as pdflatex does."""

import re
from functools import cache

from .latex import BadMathematics, Node, Stream, environment, joined, parse, rows, whole_environment, written
from .macros import Macros
from .numbering import NUMBERED, read_row

_SYNONYMS = r"""
    \let\mbox\text \let\hbox\text \let\textnormal\text \let\textup\text \let\textmd\text
    \let\mathbbm\mathbb \let\mathds\mathbb \let\pmb\boldsymbol \let\centernot\not \let\cr\\ \let\newline\\
    \let\dotsc\ldots \let\dotso\ldots \let\dotsb\cdots \let\dotsm\cdots \let\dotsi\cdots \let\hdots\ldots
    \let\qed\square \let\hfill\quad \let\hfil\quad \let\smallsetminus\setminus \let\strut\mathstrut
    \def\colon{\mathpunct{:}} \def\LaTeX{\text{LaTeX}} \def\TeX{\text{TeX}}
    \def\substack#1{\begin{subarray}{c}#1\end{subarray}} \def\intertext#1{\text{#1}\\}
    \def\href#1#2{{#2}} \def\mathnormal#1{{#1}} \def\mathclap#1{{#1}} \newcommand{\smash}[2][]{{#2}}
    \def\xspace{} \def\qedhere{} \def\allowbreak{} \def\nobreak{} \def\relax{} \def\protect{}
    \def\tiny{} \def\scriptsize{} \def\footnotesize{} \def\small{} \def\normalsize{} \def\large{} \def\Large{}
    \def\dasharrow{⇢} \def\varpropto{∝} \def\smallfrown{⌢} \def\smallsmile{⌣} \def\centerdot{⬝} \def\smallint{∫}
    \def\shortmid{∣} \def\nshortmid{∤} \def\nshortparallel{∦} \def\thicksim{∼} \def\thickapprox{≈} \def\mapsfrom{↤}
"""
_TEXT = (r"\text", r"\textrm", r"\textbf", r"\textit", r"\textsf", r"\texttt", r"\textsc", r"\emph")
_TEXT_SWITCHES = {r"\sc": r"\textsc", r"\bf": r"\textbf", r"\it": r"\textit", r"\em": r"\emph", r"\tt": r"\texttt"}
_TEXT_ESCAPES = {"&": r"\&", "_": r"\_", "#": r"\#", "^": "\N{MODIFIER LETTER CIRCUMFLEX ACCENT}"}
_ESCAPED = (r"\&", r"\_", r"\#", r"\%", r"\$", r"\{", r"\}")
_MATHEMATICS_IN_TEXT = {"$": "$", r"\(": r"\)"}
# These come with spaces of their own, which `\not` would strike out in their place.
_BARE_ARROWS = {r"\implies": r"\Longrightarrow", r"\impliedby": r"\Longleftarrow", r"\iff": r"\Longleftrightarrow"}
_ENVIRONMENTS = {
    **dict.fromkeys(("align", "alignat", "alignedat", "flalign", "split"), "aligned"),
    **dict.fromkeys(("gather", "multline"), "gathered"),
    "eqnarray": "darray",
    "smallmatrix": "matrix",
}
_ROW_GAP = re.compile(r"\\\\\*?\[\s*-?[\d.]+\s*(?:pt|em|ex|mm|cm|in|mu)\s*\]")
_POSITION = re.compile(r"(\\begin\{(?:aligned|alignedat|gathered|array)\})\[[tbc]\]")
_COLUMN_EXTRAS = re.compile(r"[@>!<]\{[^{}]*\}")


@cache  # Every formula needs them.
def _synonyms() -> Macros:
    return Macros(_SYNONYMS)


def _words(nodes: list[Node]) -> list[Node]:
    done: list[Node] = []
    stream = Stream(nodes)
    for node in stream:
        if isinstance(node, list):
            done.append(_words(node))
        elif node in _TEXT_SWITCHES:
            stream.skip(" ")
            done += [_TEXT_SWITCHES[node], _words(list(stream))]
        elif node == " " and done and done[-1] in _ESCAPED:  # math-core would drop it.
            done.append("~")
        elif node[0] == "#":
            done += [r"\#", *node[1:]]
        else:
            done.append(_TEXT_ESCAPES.get(node, node))
    return done


def _text(command: str, nodes: list[Node]) -> list[Node]:
    r"""Splits the argument of a command such as `\text` at the formulas in it, so that none stays nested in text."""
    done: list[Node] = []
    words: list[Node] = []
    stream = Stream(nodes)
    for node in stream:
        if node == r"\ensuremath":
            formula = stream.argument()
        elif isinstance(node, str) and node in _MATHEMATICS_IN_TEXT:
            formula = stream.until(_MATHEMATICS_IN_TEXT[node])
        else:
            words.append(node)
            continue
        done += [command, _words(words), _group(formula)]
        words = []
    return [*done, command, _words(words)]


def _negated(stream: Stream) -> list[Node]:
    while stream.skip(r"\!"):
        pass
    symbol = stream.argument()
    if len(symbol) != 1 or not isinstance(symbol[0], str):
        raise BadMathematics(r"`\not` strikes out one symbol; for more, use `\cancel`")
    return [r"\not", _BARE_ARROWS.get(symbol[0], symbol[0])]


def _edge_of_environment(edge: str, stream: Stream) -> list[Node]:
    given = stream.word()
    name = given.removesuffix("*")
    nodes: list[Node] = [edge, list(_ENVIRONMENTS.get(name, given))]
    if edge == r"\end":
        return nodes
    if name in ("alignat", "alignedat"):
        stream.argument()  # how many columns
    elif name == "eqnarray":
        nodes.append(list("rcl"))
    elif name == "array":
        nodes.append(list(_COLUMN_EXTRAS.sub("", stream.word())))
    return nodes


def _drop_empty_row(done: list[Node]) -> None:
    while done and done[-1] == " ":
        done.pop()
    if done and done[-1] == r"\\":
        done.pop()


def _commands(nodes: list[Node]) -> list[Node]:
    done: list[Node] = []
    stream = Stream(nodes)
    for node in stream:
        if node == [","]:  # as in 1{,}000
            done += [r"\text", node]
        elif isinstance(node, list):
            done.append(_group(node))
        elif node in _TEXT:
            done.append(_text(node, stream.argument()))
        elif node == r"\sc":
            done.append(_text(r"\textsc", list(stream)))
        elif node == r"\not":
            done += _negated(stream)
        elif node == r"\begin":
            done += _edge_of_environment(node, stream)
        elif node == r"\end":
            _drop_empty_row(done)
            done += _edge_of_environment(node, stream)
        elif node == r"\hspace":
            stream.skip("*")
            done.append(node)
        elif node == "#":
            done.append(r"\#")
        elif node != r"\ensuremath":
            done.append(node)
    return done


def _stacked(lines: list[list[Node]]) -> list[Node]:
    r"""Joins rows into one formula. Several rows get an environment, because math-core would drop a bare `\\`."""
    if len(lines) == 1:
        return lines[0]
    body = joined(lines)
    return environment("aligned" if "&" in body else "gathered", body)


def _group(nodes: list[Node]) -> list[Node]:
    return _stacked(rows(_commands(nodes)))


def rewritten(latex: str) -> tuple[str, list[str]]:
    """Rewrites a formula for math-core. Returns it without its tags, and the tag of each row, all in LaTeX.

    Raises BadMathematics if the formula is malformed.
    """
    latex = _synonyms().copy().expanded(latex)
    latex = _POSITION.sub(r"\1", _ROW_GAP.sub(r"\\\\", latex))
    nodes = parse(latex)
    name, body = whole_environment(nodes)
    kind = name.removesuffix("*")
    if kind not in (*NUMBERED, "displaymath"):
        body = nodes
    read = [read_row(row) for row in rows(body)]
    body = joined([row.body for row in read])
    if kind in NUMBERED and kind != "equation":
        body = environment(name, body)
    tags = [written(_text(r"\text", row.tag)) if row.tag else "" for row in read]
    return written(_group(body)), tags
