"""Finding spec files and turning their bytes into text."""

import codecs
import json
import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import Problem, SpecError, UsageError, warn
from ...resources import MANIFEST, bundled_specs
from .. import limits

SUFFIXES = (".yaml", ".yml")
CHAPTER_SUFFIX = ".md"
OWN_PAGES = ("index", "gallery", "errata", "coverage", "glossary")
SITE_PAGES = (*OWN_PAGES, "map", "print")  # The last two come with Markdown chapters.
_FRONT_MATTER = re.compile(r"\A\s*---[ \t]*\n(|.*?\n)(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL)
_SAYS_CHAPTER = re.compile(
    r"\A\W*(?:--\s(?:(?!\n---).)*?^ *\W?)?kind\W? *: *\W?chapter\b", re.DOTALL | re.MULTILINE | re.I
)
# A line that is meant to open front matter and then a key, or our own first key with no such line.
_LIKE_FRONT_MATTER = re.compile(
    r"\A\s*(?P<fence>)(?:(?:[-–—−]{2,}|[–—]|- - -).*\n\s*(?:#.*\n\s*)*[\"']?[\w-]+[\"']? *:|kind *: *chapter\b)"
)
_KEEPS_PRIVATE = re.compile(
    r"""^[ \t]*["']?(?P<key>homework|draft)["']? *[:=] *["']?(?:true|yes|on)["']?,? *(?:#.*)?$""", re.M | re.I
)
_FENCED_CODE = re.compile(r"^ *(`{3,}|~{3,}).*\n(?s:.*?)^ *\1", re.MULTILINE)
MARKDOWN_SUFFIXES = (CHAPTER_SUFFIX, ".markdown", ".mdown", ".qmd", ".rmd")
_NEVER_A_CHAPTER = re.compile(r"readme|licen[cs]e|change(s|log)|contributing|code_of_conduct", re.IGNORECASE)
_LIKE_A_CHAPTER = re.compile(r"\A\s*---\n(?:.*\n){0,50}?(?:title|kind) *:|^:::|^\$\$|\$\\[a-z]|\[\[\w", re.M | re.I)
_NAMED_LIKE_A_CHAPTER = re.compile(r"\d|(lecture|chapter|week|lec|ch)[-_ ]?\d", re.IGNORECASE)
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Signs that bytes are not Windows-1252: pieces of UTF-8, a whole word of high bytes, or two kana in Shift-JIS.
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xa1-\xff]{4}|(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]){2}"
)


class Source(NamedTuple):
    label: str  # how errors name it
    stem: str
    data: bytes
    folder: Path | None = None  # of the specs that it came with; its links reach no file outside

    @property
    def is_markdown(self) -> bool:
        return self.label.lower().endswith(MARKDOWN_SUFFIXES)

    def encoding(self) -> str:
        data = self.data
        for bom, name in _BOMS:
            if data.startswith(bom):
                return name
        # In UTF-16, one byte of each ASCII character is zero.
        start = data[:200]
        if start.count(0) > len(start) // 4:
            zeros_first = start[::2].count(0)
            zeros_second = start[1::2].count(0)
            return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"
        is_utf8 = data.decode("utf-8", "ignore").encode() == data
        return "utf-8" if is_utf8 or _NOT_WESTERN.search(data) else "cp1252"

    def warn_of_guess(self) -> None:
        """Warns if the file is read as Windows-1252. That is always a guess, and Shift-JIS or GBK can pass for it."""
        if self.encoding() != "cp1252":
            return
        word = re.search(rb"\S*[\x80-\xff]\S*", self.data)
        if word:
            line = self.data.count(b"\n", 0, word.start()) + 1
            shown = word[0][:40].decode("cp1252", "replace")
            guess = f"not UTF-8, so read as Windows-1252, as in `{shown}`"
            warn(f"{self.label}:{line}: {guess}; if that is wrong, save as UTF-8")

    def text(self) -> str:
        """The file's decoded text, with Unix line ends. Raises SpecError if it cannot be decoded."""
        data = self.data
        try:
            text = data.decode(self.encoding())
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            cause = f"byte 0x{error.object[error.start]:02X} is not UTF-8, UTF-16 or Windows-1252 text; save as UTF-8"
            raise SpecError([Problem(self.label, line, 1, cause)]) from None
        text = text.replace("\u00a0", " ")  # no-break spaces
        text = text.replace("\ufeff", "")  # byte order marks
        text = text.rstrip("\x1a")  # DOS's end of file
        lines = re.split(r"\r*\n|\r", text)
        # In Markdown, spaces and tabs at the end of a line can mean something. Other blanks there never do.
        return "\n".join(line.rstrip() if line.rstrip(" \t") != line.rstrip() else line for line in lines)

    def name_of(self, given: str, number: int, documents: int) -> str:
        """The name in URLs of one of the file's documents, counted from 1. `given` is its `name`, if it has one."""
        stem = f"{self.stem}-{number}" if documents > 1 else self.stem
        if self.is_markdown:  # Its file may start with a number that puts it in order.
            stem = re.sub(r"^\d+[-_. ]+(?=.)", "", stem)
        return slug(given or stem)

    def spec_and_body(self) -> tuple[str, str]:
        """The YAML, and a chapter's Markdown. Blank lines pad both, so that each keeps the file's line numbers.

        Raises SpecError if Markdown seems to have front matter that cannot be read so, since that may say `draft`.
        """
        text = self.text()
        if not self.is_markdown:
            return text, ""
        match = _FRONT_MATTER.match(text)
        _refuse_unread_front_matter(self.label, text, match.end() if match else 0)
        if not match:
            return "", text
        lines_before_spec = text.count("\n", 0, match.start(1))
        lines_before_body = text.count("\n", 0, match.end())
        spec = "\n" * lines_before_spec + match[1]
        body = "\n" * lines_before_body + text[match.end() :]
        return spec, body


def _private_keys(text: str) -> list[tuple[int, str]]:
    """The lines of some Markdown that say `homework: true` or `draft: true`, outside code, with the key of each."""
    prose = _FENCED_CODE.sub(lambda code: "\n" * code[0].count("\n"), text)
    return [(prose.count("\n", 0, found.start()) + 1, found["key"].lower()) for found in _KEEPS_PRIVATE.finditer(prose)]


def _refuse_unread_front_matter(label: str, text: str, body_start: int) -> None:
    def refusal(line: int, cause: str) -> SpecError:
        form = "front matter comes first, between two lines that are just `---`"
        return SpecError([Problem(label, line, 1, f"{cause}; {form}", text.split("\n")[line - 1])])

    opening = None if body_start else _LIKE_FRONT_MATTER.match(text)
    if opening:
        first = text.count("\n", 0, opening.start("fence")) + 1
        if text.split("\n")[first - 1].strip() != "---":
            raise refusal(first, "this line cannot open front matter")
        closing = re.compile(r"^[ \t]*[-–—−][-–—− ]*$", re.MULTILINE).search(text, opening.end())
        if closing:
            raise refusal(text.count("\n", 0, closing.start()) + 1, "this line cannot close front matter")
        raise refusal(first, "this front matter is never closed")
    lines_before = text.count("\n", 0, body_start)
    for line, key in _private_keys(text[body_start:]):
        raise refusal(lines_before + line, f"`{key}` here is read as text, so the chapter would be published whole")


def _in_ascii(character: str) -> str:
    if character.isascii():
        return character
    if character.isalnum():  # Other scripts become code points, so that different names stay different.
        return f"u{ord(character):x}"
    return "-"


def slug(text: str) -> str:
    """A name that is safe as a file name and in a URL."""
    decomposed = unicodedata.normalize("NFKD", text)
    unaccented = "".join(ch for ch in decomposed if not unicodedata.combining(ch))
    plain = "".join(_in_ascii(ch) for ch in unaccented.lower())
    hyphenated = re.sub(r"[^a-z0-9_]+", "-", plain).strip("-")
    return hyphenated[:100] or "figure"


def _is_chapter(path: Path) -> bool:
    """Whether a file is Markdown with `kind: chapter`, since other Markdown, such as a README, may lie beside specs.

    Warns of a file that is not a chapter but seems meant as one. Raises SpecError if it seems meant as homework,
    whose figures would be published solved if it were left out.
    """
    suffix = path.suffix.lower()
    if suffix not in MARKDOWN_SUFFIXES or not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(limits.FILE_BYTES)
    # Without its NULs, the ASCII of UTF-16 and UTF-32 reads as such too.
    text = re.sub(r"\r\n?", "\n", start.replace(b"\0", b"").decode("ascii", "ignore"))
    says_so = _SAYS_CHAPTER.match(text)
    if says_so and suffix == CHAPTER_SUFFIX:
        return True
    seems_so = _LIKE_A_CHAPTER.search(text) or _NAMED_LIKE_A_CHAPTER.match(path.stem)
    for line, key in _private_keys(text):
        if key == "homework":
            remedy = (
                f"a sheet is a `{CHAPTER_SUFFIX}` file that starts with `kind: chapter`, between two lines of `---`"
            )
            raise SpecError([Problem(str(path), line, 1, f"this homework cannot be read as a chapter; {remedy}")])
    if says_so:
        warn(f"{path}:1: left out, because a chapter's file must end in `{CHAPTER_SUFFIX}`")
    elif seems_so and not _NEVER_A_CHAPTER.match(path.stem):
        remedy = "start it with `kind: chapter` and `title:`, between two lines of `---`"
        warn(f"{path}:1: left out, though it looks like a chapter; to make it one, {remedy}")
    return False


def _natural(path: Path) -> tuple[str, str]:
    """A sort key that compares the numbers in file names by value, so that lecture2 comes before lecture10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), path.name), path.name


def _in_folder(folder: Path) -> list[Path]:
    """Spec files at any depth, leaving out hidden ones and those in a built site."""
    found = []
    for path in sorted(folder.iterdir(), key=_natural):
        if path.name.startswith("."):
            continue
        if path.is_dir():
            if not path.is_symlink() and not (path / MANIFEST).exists():
                found += _in_folder(path)
        elif path.suffix.lower() in SUFFIXES or _is_chapter(path):
            found.append(path)
    return found


def _file_problem(path: Path, cause: str) -> Problem:
    return Problem(str(path), line=0, column=0, cause=cause)


def read_file(path: Path) -> Source | Problem:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        return _file_problem(path, f"cannot be read: {error.strerror}")
    if len(data) > limits.FILE_BYTES:
        return _file_problem(path, f"larger than the file size limit of {limits.FILE_BYTES:,} bytes")
    # File names that the locale could not decode are still UTF-8 underneath.
    stem = path.stem.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return Source(str(path), stem, data)


def read(paths: Iterable[Path]) -> tuple[list[Source], list[Problem]]:
    """The spec files that these files and folders name, in order, and what is wrong with the rest."""
    sources = []
    problems = []
    for given in paths:
        try:
            files = _in_folder(given) if given.is_dir() else [given]
        except OSError as error:
            problems.append(_file_problem(given, f"cannot be read: {error.strerror}"))
            continue
        except SpecError as error:
            problems += error.problems
            continue
        if not files:
            problems.append(_file_problem(given, "this folder holds no .yaml or .yml file, and no chapter"))
        for path in files:
            found = read_file(path)
            if isinstance(found, Problem):
                problems.append(found)
            else:
                found.warn_of_guess()
                sources.append(found._replace(folder=given if given.is_dir() else given.parent))
    return sources, problems


def bundled_files() -> dict[str, Path]:
    """The files that ship with tetrisproof, by the names in their URLs."""
    return {path.stem: path for folder in bundled_specs(slides=True) for path in _in_folder(folder)}


def bundled(name: str) -> Source:
    """A spec that ships with tetrisproof, by the name in its URL."""
    paths = bundled_files()
    stem = slug(name)
    if stem not in paths:
        message = f"no bundled figure is called `{name}`"
        close = get_close_matches(stem, paths, n=3, cutoff=0.4)
        if close:
            message += f"; try {', '.join(close)}"
        raise UsageError(message)
    sources, _ = read([paths[stem]])
    return sources[0]


def from_mapping(label: str, data: Mapping[str, Any]) -> Source:
    """A spec given as data, written out as the file that it could have been."""
    import yaml

    try:
        plain = json.loads(json.dumps(dict(data), default=str))
        text = yaml.safe_dump(plain, sort_keys=False, default_flow_style=None)
    except (TypeError, ValueError) as error:
        raise UsageError(f"{label}: {error}") from None
    if text.startswith("{"):
        text = yaml.safe_dump(yaml.safe_load(text), sort_keys=False)
    return Source(label, str(data.get("kind", "figure")), text.encode())
