"""Finding spec files and turning their bytes into text."""

import codecs
import json
import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import Problem, SpecError, UsageError, warn
from ..resources import MANIFEST, bundled_specs
from . import limits

SUFFIXES = (".yaml", ".yml")
CHAPTER_SUFFIX = ".md"
_FRONT_MATTER = re.compile(r"\A\s*---\n(.*?\n)(?:---|\.\.\.)(?:\n|\Z)", re.DOTALL)
_SAYS_CHAPTER = re.compile(
    rb"\A\W*---\s(?:(?!\n---).)*?^kind *: *\W?chapter\b", re.DOTALL | re.MULTILINE | re.IGNORECASE
)
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
# Signs that bytes are not Windows-1252: pieces of UTF-8, a whole word of high bytes, or two kana in Shift-JIS.
_NOT_WESTERN = re.compile(
    rb"[\xc2\xc3][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xa1-\xff]{4}|(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]){2}"
)


class Source(NamedTuple):
    label: str  # how errors name it
    stem: str
    data: bytes

    def encoding(self) -> str:
        data = self.data
        if marked := next((name for bom, name in _BOMS if data.startswith(bom)), None):
            return marked
        if data[:200].count(0) > len(data[:200]) // 4:
            return "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
        is_utf8 = data.decode("utf-8", "ignore").encode() == data
        return "utf-8" if is_utf8 or _NOT_WESTERN.search(data) else "cp1252"

    def warn_of_guess(self) -> None:
        """No file marks itself as Windows-1252, and a word of Shift-JIS or GBK can pass for it."""
        if self.encoding() == "cp1252" and (word := re.search(rb"\S*[\x80-\xff]\S*", self.data)):
            line, shown = self.data.count(b"\n", 0, word.start()) + 1, word[0][:40].decode("cp1252", "replace")
            guess = f"not UTF-8, so read as Windows-1252, as in `{shown}`"
            warn(f"{self.label}:{line}: {guess}; if that is wrong, save as UTF-8")

    def text(self) -> str:
        """The text, with plain line ends. Raises SpecError."""
        data = self.data
        try:
            text = data.decode(self.encoding())
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            cause = f"byte 0x{error.object[error.start]:02X} is not UTF-8, UTF-16 or Windows-1252 text; save as UTF-8"
            raise SpecError([Problem(self.label, line, 1, cause)]) from None
        lines = re.split(r"\r*\n|\r", text.replace("\u00a0", " ").replace("\ufeff", "").rstrip("\x1a"))
        return "\n".join(line.rstrip() for line in lines)

    def spec_and_body(self) -> tuple[str, str]:
        """The YAML, and a chapter's Markdown. Blank lines pad both, so that each keeps the file's line numbers."""
        text = self.text()
        if not self.label.lower().endswith(CHAPTER_SUFFIX):
            return text, ""
        if not (match := _FRONT_MATTER.match(text)):
            cause = "a chapter starts with `kind: chapter` and `title:`, between two lines of `---`"
            raise SpecError([Problem(self.label, 1, 1, cause, text.partition("\n")[0])])
        before, ends = (text.count("\n", 0, at) for at in (match.start(1), match.end()))
        return "\n" * before + match[1], "\n" * ends + text[match.end() :]


def slug(text: str) -> str:
    """A name that is safe as a file name and in a URL."""
    plain = "".join(ch for ch in unicodedata.normalize("NFKD", text) if not unicodedata.combining(ch)).lower()
    # Other scripts become code points, so that different names stay different.
    plain = "".join(ch if ch.isascii() else f"u{ord(ch):x}" if ch.isalnum() else "-" for ch in plain)
    return re.sub(r"[^a-z0-9_]+", "-", plain).strip("-")[:100] or "figure"


def _is_chapter(path: Path) -> bool:
    """Other Markdown, such as a README, may lie beside the specs."""
    if path.suffix.lower() != CHAPTER_SUFFIX or not path.is_file():
        return False
    with path.open("rb") as file:
        return bool(_SAYS_CHAPTER.match(file.read(4000).replace(b"\0", b"")))


def _in_folder(folder: Path) -> list[Path]:
    """Spec files at any depth, leaving out hidden ones and those in a built site."""
    found = []
    for path in sorted(folder.iterdir()):
        if path.name.startswith("."):
            continue
        if path.is_dir():
            if not path.is_symlink() and not (path / MANIFEST).exists():
                found += _in_folder(path)
        elif path.suffix.lower() in SUFFIXES or _is_chapter(path):
            found.append(path)
    return found


def read(paths: Iterable[Path]) -> tuple[list[Source], list[Problem]]:
    """The spec files that these files and folders name, in order, and what is wrong with the rest."""
    sources, problems = [], []
    for given in paths:
        try:
            files = _in_folder(given) if given.is_dir() else [given]
        except OSError as error:
            problems.append(Problem(str(given), 0, 0, f"cannot be read: {error.strerror}"))
            continue
        if not files:
            problems.append(Problem(str(given), 0, 0, "this folder holds no .yaml or .yml file"))
        for path in files:
            try:
                with path.open("rb") as file:
                    data = file.read(limits.FILE_BYTES + 1)
            except OSError as error:
                problems.append(Problem(str(path), 0, 0, f"cannot be read: {error.strerror}"))
                continue
            if len(data) > limits.FILE_BYTES:
                problems.append(
                    Problem(str(path), 0, 0, f"larger than the file size limit of {limits.FILE_BYTES:,} bytes")
                )
            else:
                # File names that the locale could not decode are still UTF-8 underneath.
                stem = path.stem.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
                sources.append(Source(str(path), stem, data))
                sources[-1].warn_of_guess()
    return sources, problems


def bundled(name: str) -> Source:
    """A spec that ships with tetrisproof, by the name in its URL."""
    paths = {path.stem: path for folder in bundled_specs(slides=True) for path in _in_folder(folder)}
    if slug(name) not in paths:
        close = get_close_matches(slug(name), paths, 3, 0.4)
        raise UsageError(f"no bundled figure is called `{name}`" + f"; try {', '.join(close)}" * bool(close))
    return read([paths[slug(name)]])[0][0]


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
