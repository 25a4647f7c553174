"""Finds syntax that other Markdown tools act on but this one shows as typed, so that the author can be warned."""

import re
from collections.abc import Container, Iterator

_TAGS = (
    "a|b|blockquote|br|center|code|div|em|figure|font|h[1-6]|hr|i|iframe|img|ins|kbd|li|mark|ol|p|pre|small|"
    "span|strong|sub|summary|sup|table|u|ul|video"
)
LAID_OPEN = "what it would fold away is laid open"
_USE_A_BLOCK = "use a block such as `::: solution` or `::: folded`"
_ADVICE = {
    r"<details\b[^<>]{0,80}>": f"raw HTML is shown as text, so {LAID_OPEN}; {_USE_A_BLOCK}",
    r"\\[(\[](?=.*\\[)\]]|\s*$)": "mdBook's doubled backslash opens no formula; use one backslash, or `$`",
    r"\{\{[#<%][^{}]{0,80}|\{%[^{}]{0,80}|--8<--|^\[TOC\]$": "another tool's directive is shown as text",
    r"==\w[^=]{0,80}==|\+\+\w+(?:\+\w+)+\+\+": "MkDocs' marks are shown as text",
    rf"""<(?:{_TAGS})(?: +(?!on)[\w-]+(?:=(?:"[^"<>]*"|'[^'<>]*'|[\w%./-]+))?)* */?>""": "raw HTML is shown as text",
    r"\[\^[^\]\s]{1,50}\]": "a footnote needs a chapter, with a line that starts with its mark and a colon",
    r"\[-?@[\w:.-]{1,50}|(?<![\w.])@(?:sec|fig|tbl|thm|lem|def)[:-][\w-]+": (
        "citations and cross-references are shown as text; use a footnote, a link or [[Lemma 1]]"
    ),
    r"^\{[#.][\w-]+[^{}]{0,80}\}|^\{ *(?:width|height) *=[^{}]{0,80}\}": "attributes are shown as text",
    r"\{[a-z][\w:-]{0,20}\}$": "MyST's roles, other than math and eq, are shown as text",
    r"^\([\w:.-]+\)=$|^:[a-z-]+:(?= |$)": "MyST's targets and options are shown as text",
    r"\]\{[#.][\w-]+[^{}]{0,80}\}": "a span's attributes are shown as text",
    r"\w\^[\w+-]{1,20}\^|\w~[\w+-]{1,20}~(?!~)": "raised and lowered text is shown as typed; use a formula",
    r"\]\((?:ftp|file|tel|doi):": "a link must go to a page, a file, http, https or mailto, so this one is text",
    r"(?<![\w:\\])\\(?:[a-zA-Z]{2,}\{[^{}]{0,30}\}?|newpage|noindent|item\b)": (
        "LaTeX outside a formula is shown as it was typed"
    ),
}
_AT_LINE_START = {
    r"\?\?\?\+? +\w+|!!! +(?i:solution|answer)|/// +(?:details|solution)": (
        f"MkDocs' blocks are shown as text, so {LAID_OPEN}; {_USE_A_BLOCK}"
    ),
    r"""!!! +\w+|=== +["']|/// +\w+""": "MkDocs' blocks are shown as text; use a block such as `::: note`",
    r"\+\+\+$": "front matter must be YAML, between two lines of `---`",
    r"\(?(?:b|ii)[.)] |\(2\) |#\. ": "a list needs `-` or digits, so this one runs on as a paragraph",
    r"\+[-=]{3,}\+": "a table needs bars between its cells, and a row of `|---|` under its head",
    r"Table: ": "a table's caption is shown as an ordinary paragraph",
    r"% ": "this is shown, since only a paragraph's first line can be a comment; use `<!-- -->`",
}
_LINE_PATTERNS = [(re.compile(pattern), advice) for pattern, advice in _AT_LINE_START.items()]
_PATTERNS = [(re.compile(pattern), advice) for pattern, advice in _ADVICE.items()]
_SUSPECT = re.compile(r"[<\[\]@{\\^~]|\)=|^:|==|\+\+")
_COMMAND = re.compile(r"\\[a-zA-Z]+")


def leftovers(text: str, macros: Container[str] = (), before_code: bool = False) -> Iterator[tuple[str, str]]:
    """Yields the first use of each kind of unsupported syntax, with a warning. `text` is what the parser left plain."""
    if not _SUSPECT.search(text):
        return
    for pattern, advice in _PATTERNS:
        found = pattern.search(text)
        if found and (before_code or "roles" not in advice):
            yield found[0], f"`{found[0][:40]}`: {advice}"
    used = next((command for command in _COMMAND.findall(text) if command in macros), None)
    if used:
        yield used, f"`{used}`: a macro works only in a formula, between dollar signs"


def leftover_at_line_start(text: str) -> str:
    """A warning if the line starts with unsupported syntax, such as a lettered list. Otherwise an empty string."""
    for pattern, advice in _LINE_PATTERNS:
        found = pattern.match(text)
        if found:
            return f"`{found[0].strip()[:40]}`: {advice}"
    return ""
