"""One Markdown chapter, set with its figures, links, results and standings."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from markupsafe import Markup, escape

from ...draw.mathematics import quoting
from ...draw.mathematics.latex import BadMathematics
from ...draw.mathematics.mathml import mathml
from ...spec.fields import suggestion
from ...spec.source import Source
from ..record import ChapterRecord, Item, PanelRecord, PartRecord, Record
from ..text.markup import titled
from ..text.templates import Templates
from . import listing
from .book import Book, Broken
from .figures_used import STILL, figure_and_parts
from .linking import Links

# Other wordings of these verdicts' claims, by which users' chapters may still pick them.
_ONCE_WORDED = {
    "complete": "Complete: they can all go into one bucket, and leave it at rest",
    "replayed": "A yes-instance reaches the three calculated values",
}


def _chosen(record: Record, names: list[str]) -> tuple[PartRecord, list[PanelRecord], bool]:
    """Looks up the named parts and panels of a figure, by default its first part.

    Returns the part that the first name belongs to, all the panels, and whether the names ask for just that whole part.
    """
    parts = {part["name"]: part for part in record["parts"]}
    homes = {panel: part for part in reversed(record["parts"]) for panel in part["panels"]}
    for erratum in record["errata"]:
        witness = record["parts"][0].copy()
        witness["panels"] = erratum["panels"]
        homes = dict.fromkeys(erratum["panels"], witness) | homes
    names = names or [record["parts"][0]["name"]]
    panels: list[PanelRecord] = []
    for name in names:
        if name not in parts and name not in homes:
            if record["question"]:
                allowed = " or ".join(record["question"])
                raise Broken(
                    f"`{record['name']}` is homework: outside an answer it can show {allowed}, and not `{name}`"
                )
            raise Broken(f"{record['name']} has no part or panel `{name}`; {suggestion(name, parts | homes)}")
        if name in parts:
            panels += parts[name]["panels"].values()
        else:
            panels.append(homes[name]["panels"][name])
    first = names[0]
    if first in parts:
        return parts[first], panels, len(names) == 1
    return homes[first], panels, False


def _place_on_page(record: Record, part: PartRecord, panel: PanelRecord) -> str:
    """The anchor under which the figure's own page shows this panel."""
    if not any(panel in each["panels"].values() for each in record["parts"]):
        return next(erratum["anchor"] for erratum in record["errata"] if panel in erratum["panels"].values())
    return part["name"]


def _verdict_called(record: Record, name: str) -> dict[str, Any]:
    verdicts = record["report"]["verdicts"]
    for verdict in verdicts:
        if verdict["id"] == name:
            return dict(verdict)
    known = [verdict["id"] for verdict in verdicts]
    raise Broken(f"{record['name']} has no verdict `#{name}`; {suggestion(name, known)}")


def _verdict_saying(record: Record, words: str) -> dict[str, Any]:
    verdicts = record["report"]["verdicts"]
    for verdict in verdicts:
        wordings = (verdict["claim"], _ONCE_WORDED.get(verdict["id"], ""))
        if any(words.lower() in claim.lower() for claim in wordings):
            return dict(verdict)
    ids = ", ".join(f"#{verdict['id']}" for verdict in verdicts)
    raise Broken(f"no verdict of {record['name']} has `{words}` in its claim; name one by its id: {ids}")


def _verdict(record: Record, part: PartRecord, choice: str) -> dict[str, Any] | None:
    """The verdict to show under a placed figure, if any.

    `choice` is what follows the bar in the figure's block: `none`, `#id`, words of a claim, or nothing for the default.
    """
    verdicts = record["report"].get("verdicts", [])
    if choice == "none" or record["question"] or (not choice and (part["shows"] == "none" or not verdicts)):
        return None
    if choice.startswith("#"):
        return _verdict_called(record, choice.removeprefix("#"))
    if choice:
        return _verdict_saying(record, choice)
    return _verdict_called(record, part["shows"] or verdicts[0]["id"])


class Typesetter:
    """Fills in a chapter's items, such as figures, references and results, to give its finished HTML.

    `whole` is for the page with all chapters: it leaves out the players, and keeps links to statements on the page.
    """

    def __init__(
        self, book: Book, links: Links, files: Mapping[str, bytes], templates: Templates, whole: bool = False
    ) -> None:
        self.links = links
        self.templates = templates
        self.book = book
        self.files = files
        self.whole = whole
        self.placed: dict[str, None] = {}
        self.scripts: set[str] = set()
        self._chapter: dict[str, Any] = {}  # the front matter of the one that is being set

    def view(self, part: PartRecord, panels: list[PanelRecord], live: bool) -> dict[str, Any]:
        """A part's drawings and widget, in the form that the templates' `stage` macro takes."""
        widget = part["widget"] if live and not self.whole else ""
        if widget:
            self.scripts.add(f"assets/{widget}.js")
        drawn = [{**panel, "svg": Markup(self.files[panel["path"]].decode())} for panel in panels]
        return {"part": part, "panels": drawn, "widget": widget, "key": part["key"]}

    def figure(self, item: Item, caption: str) -> Markup:
        name, names = figure_and_parts(item["target"])
        record = self.book.figure(name)
        if record["question"] and not self._chapter["homework"] and item["words"] != "none":
            raise Broken(f"`{name}` is homework, so it cannot be shown solved here; end this line with `| none`")
        part, panels, entire = _chosen(record, [name for name in names if name != STILL])
        caption = caption.strip()
        if entire and not caption:
            is_first = part is record["parts"][0]
            caption = record["caption"] if is_first and record["caption"] else part["text"]
        # Cases can be picked in any few of their part's panels. Other widgets need the whole part.
        can_be_live = entire or (part["widget"] == "cases" and all(p in part["panels"].values() for p in panels))
        has_anchor = record["name"] not in self.placed and not self.whole
        values = {
            "record": record,
            "view": self.view(part, panels, can_be_live and STILL not in names),
            "caption": caption,
            "verdict": _verdict(record, part, item["words"]),
            "place": _place_on_page(record, part, panels[0]),
            "anchor": record["name"] if has_anchor else "",
        }
        self.placed[record["name"]] = None
        return Markup(self.templates.render("placed.html", **values))

    def certificate(self, name: str, text: str) -> Markup:
        certificates = self.book.figure(name)["certificates"]
        if not certificates:
            raise Broken(f"`{name}` has no certificate")
        return Markup(self.templates.macros.check_it(certificates)) + Markup(text)

    def reference(self, item: Item) -> Markup:
        path, words, tip = self.book.reference(item["target"], self._chapter["name"])
        page, _, anchor = path.partition("#")
        key = self.book.key_of(anchor, page.removesuffix(".html"))
        if self.whole and key in self.book.statements:
            path = f"#{key}"
        style = "reference"
        if page == listing.PATH:
            style = "code"
        elif page == "glossary.html" or anchor.startswith("definition-"):
            style = "term"
        return Markup('<a class="{}" href="{}" title="{}">{}</a>').format(
            style, path, tip, titled(item["words"]) or words
        )

    def proved(self, item: Item) -> Markup:
        """A link to the statement that a proof names, or plain text if it does not exist. `Book` warns of that."""
        exists = self.book.key_of(item["target"], self._chapter["name"]) in self.book.statements
        return self.reference(item) if exists else escape(item["target"])

    def link(self, source: Source, item: Item, text: str) -> Markup:
        address = self.links.address(source, item["line"], item["target"])
        tooltip = Markup(' title="{}"').format(item["words"]) if item["words"] else ""
        return Markup('<a href="{}"{}>{}</a>').format(address, tooltip, Markup(text))

    def image(self, source: Source, item: Item) -> Markup:
        path = self.links.image(source, item["line"], item["target"])
        if not path:
            return Markup('<span class="aside">[Image: {}]</span>').format(item["words"] or "missing")
        return Markup('<img src="{}" alt="{}">').format(path, item["words"])

    def formula(self, source: Source, item: Item, as_typed: str) -> Markup:
        """Typesets a formula with the results that it quotes. An unknown name only warns, since it may be LaTeX."""
        try:
            latex = quoting.filled(item["target"], quoting.RESULT, self.book.result)
            return Markup(mathml(latex, display=item["kind"] == "display"))
        except (Broken, BadMathematics) as error:
            self.book.warnings.append((source.label, item["line"], f"this formula is shown as it was typed: {error}"))
            return Markup(as_typed)

    def chapter(self, source: Source, record: ChapterRecord) -> str:
        self._chapter = record["chapter"]
        return self.book.filled(source.label, record, partial(self.item, source))

    def item(self, source: Source, item: Item, enclosed: str) -> Markup:
        match item["kind"]:
            case "link":
                return self.link(source, item, enclosed)
            case "image":
                return self.image(source, item)
            case "proved":
                return self.proved(item)
            case "figure":
                return self.figure(item, enclosed)
            case "certificate":
                return self.certificate(item["target"], enclosed)
            case "result":
                return escape(self.book.result(item["target"]))
            case "formula" | "display":
                return self.formula(source, item, enclosed)
            case "standing":
                key = self.book.key_of(item["target"], self._chapter["name"])
                return Markup(self.templates.macros.standing(self.book.standings[key]))
        return self.reference(item)
