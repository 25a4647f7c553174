"""A chapter's Markdown as HTML, with an item for whatever depends on the rest of the site."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from markupsafe import Markup, escape

from ...errors import SpecError
from ...spec import limits
from ...spec.load import Loaded
from ...spec.markdown.comments import UNCLOSED, without_comments
from ...spec.markdown.parser import ELSEWHERE, TooDeep
from ..text.leftovers import LAID_OPEN, leftover_at_line_start, leftovers
from . import blocks, footnotes, syntax
from .complaints import Complaints
from .formulas import Formulas
from .headings import name_headings, take_title
from .tables import with_bars_escaped
from .writer import Writer

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b-\x1f]")
_TABLE_FRAME = '<div class="scroll" tabindex="0" role="group" aria-label="A table">'
_TASK_BOXES = {False: "\N{BALLOT BOX} ", True: "\N{BALLOT BOX WITH CHECK} "}
_RULED_COLUMNS = re.compile(r" *-{2,}(?: +-{2,})+ *")  # as in pandoc's simple tables
_DRAWN_ELSEWHERE = re.compile(r"\{[a-z:-]+\}|\{=\w+\}|mermaid|tikz|admonish")


def _as_markdown_has_it(parser: "MarkdownIt", tokens: list["Token"], n: int) -> str:
    from markdown_it.renderer import RendererHTML

    assert isinstance(parser.renderer, RendererHTML)
    render = parser.renderer.rules.get(tokens[n].type, parser.renderer.renderToken)
    html = render(tokens, n, parser.options, {})
    if tokens[n].type in ("th_open", "td_open"):
        return html.replace(' style="text-align:', ' class="')
    if tokens[n].type in ("fence", "code_block"):
        return html.replace("<pre>", '<pre tabindex="0">', 1)  # so that a keyboard can scroll it
    return html.replace("<table>", f"{_TABLE_FRAME}<table>").replace("</table>", "</table></div>")


def _alt_text(image: "Token") -> str:
    return "".join(
        child.content or " " for child in image.children or [] if child.nesting == 0 and child.type != "warning"
    )


class Reader:
    def __init__(self, loaded: Loaded, is_a_key: bool) -> None:
        self.title = loaded.spec.title
        self.complaints = Complaints(loaded.document.label, loaded.body)
        self.parser = syntax.chapter_parser()
        self.formulas = Formulas(loaded.macros, self.complaints)
        self.writer = Writer(self.formulas, self.complaints, is_a_key)
        self.is_a_key = is_a_key
        self.answer_lines: frozenset[int] = frozenset()  # of the file
        self.unclosed: list[int] = []  # the file's lines on which a block opens that is never closed
        self.text = ""  # what is parsed: the chapter without its comments
        self.lines: list[int] = []  # the file's number for each line of the text that is parsed
        self.anchors: dict[str, str] = {}
        self._links: list[bool] = []  # for each that is open, whether it is an item

    def go_to(self, line: int) -> None:
        self.complaints.line = self.lines[min(line, len(self.lines) - 1)]

    def warn_at(self, line: int, cause: str) -> None:
        self.complaints.warn(cause, self.lines[line])

    def parse(self, body: str) -> list["Token"]:
        for number, line in enumerate(self.complaints.lines, 1):
            found = _CONTROL_CHARACTER.search(line)
            if found:
                self.complaints.line = number
                self.complaints.fault(f"a control character, U+{ord(found[0]):04X}, is not text")
        text, self.lines, unclosed = without_comments(body, syntax.chapter_parser)
        for number in unclosed:
            self.complaints.warn(UNCLOSED, number)
        text = with_bars_escaped(text, self.parser, self.warn_at)
        self.text = text
        parsed: dict[str, Any] = {}
        tokens = self.parser.parse(text, parsed)
        for at, cause in footnotes.not_shown(text, parsed):
            self.warn_at(at, cause)
        return tokens

    def inline(self, parent: "Token", first_line: int) -> Iterator[int]:
        """Yields the index of each child of an inline token, and keeps the line for complaints in step with it."""
        line = first_line
        for n, token in enumerate(parent.children or []):
            if "below" in token.meta:
                line = first_line + token.meta["below"]
            self.go_to(line)
            yield n
            if token.type in ("softbreak", "hardbreak"):
                line += 1
            elif token.type == "formula":
                line += token.content.count("\n")

    def in_order(self, tokens: list["Token"]) -> Iterator[tuple[list["Token"], int]]:
        """Yields every token, block or inline, in reading order, as the list that holds it and its index there."""
        line = 0
        for n, token in enumerate(tokens):
            if token.map:
                line = token.map[0]
            self.go_to(line)
            yield tokens, n
            if token.type == "inline":
                yield from ((token.children or [], child) for child in self.inline(token, line))

    def report_pairing(self, tokens: list["Token"], pairing: blocks.Pairing) -> None:
        longest_later = {}  # for each token, the most colons in a closing line after it
        longest = 0
        for n, token in reversed(list(enumerate(tokens))):
            longest_later[n] = longest
            if token.type == "colons" and not token.info:
                longest = max(longest, len(token.markup))
        for n in sorted([*pairing.unclosed, *pairing.stray]):
            token = tokens[n]
            self.go_to(token.map[0] if token.map else 0)
            cause = f"this block is never closed; end it with a line of `{token.markup}`"
            if not token.info:
                self.complaints.fault("these colons close no block")
            elif longest_later[n] < len(token.markup):
                self.complaints.fault(cause)
            else:  # A later closing line may have been meant for it, so the fault may be another block's.
                self.complaints.warn(f"{cause}. For now it ends at the next heading or block")

    def note_answers(self, tokens: list["Token"], pairing: blocks.Pairing) -> None:
        def line_of(n: int) -> int:
            return self.lines[(tokens[n].map or [0])[0]]

        self.unclosed = list(map(line_of, pairing.unclosed))
        self.answer_lines = frozenset(
            line
            for opener, closer in pairing.closers.items()
            if blocks.kind_and_rest(tokens[opener].info)[0] in blocks.ANSWERS
            for line in range(line_of(opener), line_of(closer) + 1)
        )

    def open_block(self, info: str) -> None:
        kind, rest = blocks.kind_and_rest(info)
        self.writer.open_block(kind, rest)
        own_name = blocks.own_name(info)
        if own_name and kind in blocks.STATEMENTS:
            self.anchors[own_name] = self.writer.statements[-1]["id"]

    def open_link(self, tokens: list["Token"], n: int) -> None:
        address = str(tokens[n].attrs["href"])
        is_local = not ELSEWHERE.match(address)
        self._links.append(is_local)
        if is_local:
            self.writer.open_item("link", address, str(tokens[n].attrs.get("title", "")))
        else:
            self.writer.write(_as_markdown_has_it(self.parser, tokens, n))
        if tokens[n + 1].type == "link_close":
            self.word_empty_link(address)

    def word_empty_link(self, address: str) -> None:
        """Writes the text of a link that has none, as MyST allows: an equation's number, or else the address."""
        label = unquote(address).removeprefix("#")
        if label in self.formulas.anchors:
            self.writer.write(self.formulas.number(label))
        else:
            self.complaints.warn("this link has no words, so it shows its address; `[[chapter:NAME]]` shows a title")
            self.writer.write(escape(unquote(address)))

    def close_link(self) -> None:
        if self._links.pop():
            self.writer.close()
        else:
            self.writer.write("</a>")

    def image(self, token: "Token") -> None:
        address = str(token.attrs["src"])
        if not ELSEWHERE.match(address):
            self.writer.add_item("image", address, _alt_text(token))
            return
        self.complaints.warn(
            "a page loads nothing from other sites, so this image is a link; save it beside the chapter"
        )
        link = Markup("{1}" if self._links else '<a href="{0}">{1}</a>')
        self.writer.write(link.format(address, _alt_text(token) or address))

    def look_for_leftovers(self, tokens: list["Token"], n: int) -> None:
        token = tokens[n]
        if token.type == "fence" and _DRAWN_ELSEWHERE.match(token.info.strip()):
            name = token.info.strip()
            risk = f", so {LAID_OPEN}" if re.search("solution|answer|dropdown|toggle|collaps", name, re.I) else ""
            self.complaints.warn(f"`{name[:30]}` is shown as code{risk}; a block opens with `:::` and its kind")
        elif token.type == "hr" and _RULED_COLUMNS.fullmatch(self.complaints.source):
            self.complaints.warn("this is shown as a rule; a table needs bars between its cells")
        elif token.type == "text":
            starts_a_line = n == 0 or tokens[n - 1].type in ("softbreak", "hardbreak")
            at_start = leftover_at_line_start(token.content) if starts_a_line else ""
            if at_start:
                self.complaints.warn(at_start)
            before_code = n + 1 < len(tokens) and tokens[n + 1].type == "code_inline"
            for _, cause in leftovers(token.content, self.formulas.macros, before_code):
                self.complaints.warn(cause)

    def read_token(self, tokens: list["Token"], n: int) -> None:
        token = tokens[n]
        if token.type == "formula":
            self.writer.write_passage(self.formulas.passage(token))
        elif token.type == "item":
            match = token.meta["match"]
            target, _, words = match[match.lastgroup].partition("|")
            self.writer.add_item(match.lastgroup, target, words)
        elif token.type == "warning":
            self.complaints.warn(token.content)
        elif token.type == "link_open":
            self.open_link(tokens, n)
        elif token.type == "link_close":
            self.close_link()
        elif token.type == "alert_open":
            self.writer.open_block(token.info.lower(), "")
            tokens[n + 2].children = []  # The block has a title of its own.
        elif token.type == "alert_close":
            self.writer.close()
        elif token.type == "inline" and "checked" in tokens[n - 2].meta:
            self.writer.write(_TASK_BOXES[tokens[n - 2].meta["checked"]])
        elif token.type == "image":
            self.image(token)
        elif token.type.startswith("footnote_"):
            self.writer.write(footnotes.html(token))
        elif token.type not in ("inline", "colons", "alert_title_open", "alert_title_close"):
            self.look_for_leftovers(tokens, n)
            self.writer.write(_as_markdown_has_it(self.parser, tokens, n))

    def read(self, body: str) -> None:
        tokens = self.parse(body)
        self.anchors = name_headings(tokens, self.lines)
        self.title = take_title(tokens, self.title)
        for some, n in self.in_order(tokens):
            if some[n].type == "formula":
                self.formulas.prepare(some[n])
        pairing = blocks.paired(tokens)
        self.report_pairing(tokens, pairing)
        self.note_answers(tokens, pairing)
        ends: list[int] = []  # of the open blocks
        for some, n in self.in_order(tokens):
            while some is tokens and ends and ends[-1] <= n:
                ends.pop()
                self.writer.close()
            if some is tokens and n in pairing.ends:
                ends.append(pairing.ends[n])
                self.open_block(tokens[n].info)
            if len(ends) > limits.MARKDOWN_NESTING:
                raise TooDeep((tokens[n].map or [0])[0])
            self.read_token(some, n)
        for _ in ends:
            self.writer.close()


def read(loaded: Loaded, is_a_key: bool = False) -> Reader:
    """A reader that has been through the whole chapter. Raises SpecError with all its faults."""
    reader = Reader(loaded, is_a_key)
    try:
        reader.read(loaded.body)
    except TooDeep as error:
        reader.go_to(error.line)
        reader.complaints.fault(error.cause)
    if reader.complaints.faults:
        raise SpecError(sorted(set(reader.complaints.faults)))
    return reader
