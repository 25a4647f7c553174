"""Finds a solution that is not in an answer block, by how it is headed.

A heading is a label, such as "Solution 2" or "Model answer", that stands alone or ends in a stop, a colon or a dash.
"Answer both questions" is a sentence, and not a label.
"""

import re
from collections.abc import Iterator, Sequence

_NOUN = r"""(?: solutions? | answers? | sol(?:n|ns)?(?=[.:]) | ans(?=[.:]) | answer[-_]?key
  | soluci[oó]n(?:es)? | respuestas? | solu[cç][aã]o | respostas? | soluzion[ei] | l[oö]sung(?:en)? | musterl[oö]sung
  | antwort(?:en)? | r[eé]ponses? | corrig[eé] | oplossing(?:en)? )"""
_BEFORE = (
    r"(?: (?:the|a|my|our|model|sample|official|worked|suggested|example|full|short|correct|final|reference) [ ]+ )*"
)
_TASK = r"(?: problem | exercise | question | part | task | homework | sheet | week | hw | ex\.? | q | p )"
_NUMBER = r"(?: \#? \d+ (?:\.\d+)* [a-z]? (?: [ ]* \([a-z]{1,3}\) )? | \([\w ]{1,20}\) | [a-z] \)? (?![\w'’]) )"
_WHICH = rf"""(?: [ ]+ (?:key|sheet|sketch|outline|notes|guide) )?
  (?: (?: [ ]+ (?:to|for|of) [ ]+ (?:the[ ]+)? (?: {_TASK}s? (?:[ ]* {_NUMBER})? | {_NUMBER} ) )
    | (?<=n) [ ]+ {_TASK} [ ]* {_NUMBER}
    | [ ]* {_NUMBER} )?"""
_LABEL = rf"{_BEFORE} {_NOUN} \b {_WHICH}"
_END = r"(?: [ ]* $ | [ ]* [:.](?!\d) | [ ]* [–—] | [ ]+ -+ [ ] )"
_PREFIX = (
    rf"(?: [-+>|] | \#+ | \(? (?:\d+(?:\.\d+)*|[a-z]) [.)] | \d+ | {_TASK} [ ]* {_NUMBER} [ ]* [-–—:.,]? | [ (\[] )*+"
)
_FLAGS = re.IGNORECASE | re.VERBOSE

_AS_A_HEADING = re.compile(rf"^ {_PREFIX} {_LABEL} [)\]]? {_END}", _FLAGS)
_AFTER_A_SENTENCE = re.compile(rf"(?: [.?!] [ ]+ [(\[]? | [(\[] ) {_LABEL} [ ]* :", _FLAGS)
_EMPHASISED = re.compile(rf"(?: ^ {_PREFIX} | [.?!] [ ]+ ) (\*\*?|__?) {_LABEL} [.:]? \1", _FLAGS)
_AS_A_BLOCK = re.compile(
    rf"""::+ [ ]* \{{? (?:prf:)? {_NOUN} \b
      | ::+ [ ]* \{{? [\w-]+ \}}? [ ]+ {_LABEL} {_END}
      | ::+ .* [{{ ] [.\#] (?:callout-)? {_NOUN} \b
      | \b (?:title|name) = ["'] {_LABEL} (?: ["'] | {_END} )
      | \b class = ["'] [^"']* \b {_NOUN} \b
      | \[! {_NOUN} \] | \[!\w+\] [-+]? [ ]+ {_LABEL} {_END}
      | \\begin\{{ (?: {_NOUN} | sol\b | proof\}} \[ {_NOUN} )
      | \\ (?: if )? (?: {_NOUN} | soln ) \b | \\ (?:textbf|emph|paragraph|(?:sub)*section\*?) \{{ {_LABEL} [.:]? \}}
    """,
    _FLAGS,
)
# These often stand in comments, which are dropped while the text between them is not.
_AS_A_MARKER = re.compile(
    rf"""(?: ^ | <!-- ) [\W_]* (?: (?:begin|start) [-_ :]+ (?:(?:of|hidden)[ ]+)? {_NOUN}
      | {_NOUN} [-_ :]+ (?:begin|start)s? ) [\W_]* (?: $ | --> )""",
    _FLAGS,
)
_ROOM_TO_WRITE = re.compile(r":[*_]{0,2} *(?:(?:\\?_){3,}|\.{4,}|…+)\W*$")


def _is_headed_as_an_answer(line: str) -> bool:
    if _ROOM_TO_WRITE.search(line):
        return False
    words = re.sub(r"[*_]|\{#[^{}]*\}|</?\w+>| #+$", "", line).strip()
    is_a_block = _AS_A_BLOCK.search(line) and not re.match(r" *:+ *(?:figure|certificate) ", line)
    return bool(is_a_block or _EMPHASISED.search(line) or _AS_A_HEADING.match(words) or _AFTER_A_SENTENCE.search(words))


def unhidden_answers(shown: Sequence[tuple[int, str]], typed: Sequence[str]) -> Iterator[int]:
    """Yields the number of each line of a sheet that heads an answer.

    `shown` has the lines that would be published, with their numbers. `typed` has every line, comments too.
    """
    yield from (number for number, line in shown if _is_headed_as_an_answer(line))
    yield from (number for number, line in enumerate(typed, 1) if _AS_A_MARKER.search(line))
