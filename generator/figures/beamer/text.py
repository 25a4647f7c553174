"""A slide's Markdown as LaTeX. Its formulas stay as they were typed, and everything else is escaped."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile
from typing import TYPE_CHECKING

from ...draw import tex
from ...draw.export import warn_of_unsettable
from ...draw.mathematics.delimiters import pieces
from ...draw.mathematics.latex import BadMathematics
from ...draw.mathematics.macros import Definition, Macros
from ...draw.mathematics.numbering import NUMBERED
from ...draw.theme import Style
from ...spec.markdown.comments import without_comments
from ...spec.markdown.parser import ELSEWHERE, TooDeep, column_alignment, slide_parser

if TYPE_CHECKING:
    from markdown_it.token import Token

_DEEPEST_LIST = 3  # that Beamer has
_COUNTERS = ("enumi", "enumii", "enumiii")
_PACKAGES = {"cancel": r"\\[bx]?cancel", "bm": r"\\bm\b", "mathrsfs": r"\\mathscr\b"}  # each with what needs it
_STANDS_ALONE = re.compile(rf"\s*\\begin\{{(?:{'|'.join(NUMBERED)}|displaymath)\*?\}}")
_PER_CENT = re.compile(r"(?<=\d)%|(?<!\\)%(?=[^\n]*\Z)")  # Any other starts a comment, here as in LaTeX.
_OPENING_QUOTE = re.compile(r"""(?<![^\s(\[])(?:"(?![\s.,;:)])|'(?!s\b|[\s.,;:)]))""")
_AS_THEY_ARE = {
    "strong_open": r"\textbf{", "em_open": r"\emph{", "strong_close": "}", "em_close": "}", "link_close": "}",
    "softbreak": "\n", "hardbreak": "\\newline\n", "paragraph_close": "\n\n", "list_item_open": r"\item{} ",
    "table_open": "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{\\begin{tabular}",
    "thead_close": "\\midrule\n", "th_open": r"\textbf{", "th_close": "}", "td_open": "{", "td_close": "}",
    "tr_close": " \\\\\n", "table_close": "\\bottomrule\n\\end{tabular}}\n\n",
}  # fmt: skip


def _in_any_mode(character: re.Match[str]) -> str:
    """LaTeX for a character beyond ASCII that works in a formula, and in the text inside one."""
    written = tex.escape(character[0])
    return rf"\ensuremath{{{written[1:-1]}}}" if written.startswith("$") else rf"\text{{{written}}}"


def _guarded(definition: Definition) -> str:
    r"""A definition that LaTeX accepts whether or not it has the name already, as it has `\P`."""
    if definition.definer == r"\renewcommand":
        return rf"\providecommand{definition.name}{{}}{definition.latex}"
    if definition.definer == r"\newcommand" or definition.definer.startswith(r"\Declare"):
        return rf"\let{definition.name}\relax{definition.latex}"
    return definition.latex


class Prose:
    """Converts a deck's words, and gathers the packages and the definitions that their formulas need."""

    def __init__(self, macros: str, style: Style) -> None:
        self.style = style
        self.packages: dict[str, None] = {}
        self.for_the_preamble: list[str] = []
        self._parser = slide_parser()
        self._definitions: list[Definition] = []
        self._formula(macros, display=False)

    def new_definitions(self) -> list[str]:
        """The definitions that formulas have made since this was last asked. An operator's go to the preamble."""
        found, self._definitions = self._definitions, []
        self.for_the_preamble += [_guarded(each) for each in found if each.definer == r"\DeclareMathOperator"]
        return [_guarded(each) for each in found if each.definer != r"\DeclareMathOperator"]

    def words(self, text: str) -> str:
        """Prose, in which LaTeX must be told which quotation marks open."""
        return self._as_typed(_OPENING_QUOTE.sub(lambda mark: "“" if mark[0] == '"' else "‘", text))

    def _as_typed(self, text: str) -> str:
        warn_of_unsettable(text)
        return "-{}".join(tex.escape(part) for part in re.split(r"-(?=-)", self.style.words(text)))

    def _formula(self, latex: str, display: bool) -> str:
        self.packages |= dict.fromkeys(name for name, use in _PACKAGES.items() if re.search(use, latex))
        latex = re.sub(r"[^\x00-\x7f]", _in_any_mode, latex)
        with suppress(BadMathematics):  # pdflatex will say what is wrong with it.
            definitions, latex = Macros().separated(latex)
            self._definitions += definitions
        latex = _PER_CENT.sub(r"\\%", re.sub(r"\n\s*\n", "\n", latex.strip()))
        latex = re.sub(r"(?<!\\)#", r"\\#", latex)
        if not latex or _STANDS_ALONE.match(latex):
            return latex
        if r"\\" in latex and r"\begin" not in latex and r"\substack" not in latex:
            latex = rf"\begin{{gathered}}{latex}\end{{gathered}}"
        return rf"\[{latex}\]" if display else f"${latex}$"

    def line(self, text: str) -> str:
        """A title or a note, which has formulas and no Markdown."""
        parts = pieces(without_comments(text, slide_parser).text.strip())
        return "".join(
            self.words(part.replace(r"\$", "$")) if isinstance(part, str) else self._formula(part.latex, display=False)
            for part in parts
        )

    def _token(self, token: "Token") -> str:
        match token.type:
            case "inline":
                return "".join(map(self._token, token.children or []))
            case "text" | "text_as_typed":
                return self.words(token.content)
            case "code_inline":
                return rf"\texttt{{{self._as_typed(token.content)}}}"
            case "formula":
                return self._formula(token.content, token.meta["display"]) + "\n" * (token.tag == "div")
            case "link_open":
                address = str(token.attrs["href"])
                escaped = re.sub(r"[%#&]", r"\\\g<0>", address)
                return rf"\href{{{escaped}}}{{" if ELSEWHERE.match(address) else "{"
        return _AS_THEY_ARE.get(token.type, "")

    def _blocks(self, tokens: Sequence["Token"]) -> Iterator[str]:
        depth = 0
        numbered = 0
        for n, token in enumerate(tokens):
            if token.type.endswith(("list_open", "list_close")):
                is_numbered = token.tag == "ol"
                is_set = depth + max(token.nesting, 0) <= _DEEPEST_LIST  # A deeper one joins the list around it.
                depth += token.nesting
                if is_set:
                    numbered += is_numbered * token.nesting
                    command = r"\begin" if token.nesting > 0 else r"\end"
                    yield f"{command}{{{'enumerate' if is_numbered else 'itemize'}}}\n"
                if is_set and "start" in token.attrs:
                    yield f"\\setcounter{{{_COUNTERS[numbered - 1]}}}{{{int(token.attrs['start']) - 1}}}\n"
            elif token.type == "thead_open":
                heads = takewhile(lambda each: each.type != "thead_close", tokens[n:])
                columns = "".join(column_alignment(each)[0] for each in heads if each.type == "th_open")
                yield f"{{{columns}}}\n\\toprule\n"
            elif token.type in ("th_open", "td_open") and tokens[n - 1].type != "tr_open":
                yield f" & {self._token(token)}"
            else:
                yield "\n" if token.hidden and token.nesting < 0 else self._token(token)

    def text(self, markdown: str) -> str:
        markdown = without_comments(markdown, slide_parser).text
        try:
            return "".join(self._blocks(self._parser.parse(markdown))).strip()
        except TooDeep:
            return self.words(markdown)
