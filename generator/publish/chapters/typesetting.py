"""One Markdown chapter, set with its figures, links, results and standings."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from markupsafe import Markup, escape

from ...draw.mathematics import quoting
from ...draw.mathematics.latex import BadMathematics
from ...draw.mathematics.mathml import mathml
from ...figures.model.verdict import Verdict
from ...figures.variations import verdict_in
from ...spec.values.fields import suggestion
from ..record import ChapterRecord, FigureRecord, Item, PanelRecord, PartRecord, Question, Solved
from ..text.markup import titled
from ..text.templates import Templates
from . import listing
from .book import Book, Broken
from .figures_used import BARE, STILL, figure_and_parts
from .linking import Links

# Other wordings of these verdicts' claims, by which users' chapters may still pick them.
_ONCE_WORDED = {
    "complete": "Complete: they can all go into one bucket, and leave it at rest",
    "replayed": "A yes-instance reaches the three calculated values",
}


class Stage(NamedTuple):
    """Some panels and their widget, as the templates' `stage` macro takes them."""

    part: PartRecord
    panels: list[PanelRecord]
    widget: str
    key: str


def _panels_by_name(record: FigureRecord) -> dict[str, PartRecord]:
    """For each of a figure's panels, the part that has it. An erratum's witness gets a part of its own."""
    homes = {panel: part for part in reversed(record.parts) for panel in part["panels"]}
    for erratum in record.errata if isinstance(record, Solved) else ():
        witness = record.parts[0].copy()
        witness["panels"] = erratum["panels"]
        homes = dict.fromkeys(erratum["panels"], witness) | homes
    return homes


def _has(record: FigureRecord, names: list[str]) -> bool:
    return set(names) <= {*(part["name"] for part in record.parts), *_panels_by_name(record)}


def _chosen(record: FigureRecord, names: list[str]) -> tuple[PartRecord, list[PanelRecord], bool]:
    """Looks up the named parts and panels of a figure, by default its first part.

    Returns the part that the first name belongs to, all the panels, and whether the names ask for just that whole part.
    """
    parts = {part["name"]: part for part in record.parts}
    homes = _panels_by_name(record)
    names = names or [record.parts[0]["name"]]
    panels: list[PanelRecord] = []
    for name in names:
        if name in parts:
            panels += parts[name]["panels"].values()
        elif name in homes:
            panels.append(homes[name]["panels"][name])
        elif isinstance(record, Question):
            allowed = " or ".join(record.possible_parts)
            raise Broken(f"`{record.name}` is homework: outside an answer it can show {allowed}, and not `{name}`")
        else:
            raise Broken(f"{record.name} has no part or panel `{name}`; {suggestion(name, parts | homes)}")
    first = names[0]
    if first in parts:
        return parts[first], panels, len(names) == 1
    return homes[first], panels, False


def _place_on_page(record: FigureRecord, part: PartRecord, panel: PanelRecord) -> str:
    """The anchor under which the figure's own page shows this panel, or the part that it is in. Empty if none."""
    if not any(panel in each["panels"].values() for each in record.parts):
        errata = record.errata if isinstance(record, Solved) else []
        return next((erratum["anchor"] for erratum in errata if panel in erratum["panels"].values()), "")
    return part["name"] if any(each["name"] == part["name"] for each in record.parts) else ""


def _verdict_called(record: Solved, name: str) -> Verdict:
    for verdict in record.verdicts:
        if verdict.id == name:
            return verdict
    known = [verdict.id for verdict in record.verdicts]
    raise Broken(f"{record.name} has no verdict `#{name}`; {suggestion(name, known)}")


def _verdict_saying(record: Solved, words: str) -> Verdict:
    for verdict in record.verdicts:
        wordings = (verdict.claim, _ONCE_WORDED.get(verdict.id, ""))
        if any(words.lower() in claim.lower() for claim in wordings):
            return verdict
    ids = ", ".join(f"#{verdict.id}" for verdict in record.verdicts)
    raise Broken(f"no verdict of {record.name} has `{words}` in its claim; name one by its id: {ids}")


def _verdict(record: Solved, part: PartRecord, choice: str) -> Verdict | None:
    """The verdict to show under a placed figure, if any.

    `choice` is what follows the bar in the figure's block: `none`, `#id`, words of a claim, or nothing for the default.
    """
    if choice == "none" or (not choice and (part["shows"] == "none" or not record.verdicts)):
        return None
    if choice.startswith("#"):
        return _verdict_called(record, choice.removeprefix("#"))
    if choice:
        return _verdict_saying(record, choice)
    return _verdict_called(record, part["shows"] or record.verdicts[0].id)


class Typesetter:
    """Fills in a chapter's items, such as figures, references and results, to give its finished HTML.

    `on_paper` names the chapters of a page that is made to be printed. It has no players, and links to their statements
    stay on it.
    """

    def __init__(
        self, chapter: ChapterRecord, book: Book, links: Links, templates: Templates, on_paper: Collection[str] = ()
    ) -> None:
        self.chapter = chapter
        self.links = links
        self.templates = templates
        self.book = book
        self.on_paper = on_paper
        self.placed: dict[str, None] = {}
        self.scripts: set[str] = set()

    def _record_for(self, item: Item, name: str, names: list[str]) -> FigureRecord:
        """The record that a `figure` block draws from. A key has two of a problem, and asks it as the sheet does."""
        record = self.book.figure(name)
        is_unjudged = item["words"] == "none" or BARE in figure_and_parts(item["target"])[1]
        asks = item["line"] not in self.chapter.answer_lines if self.chapter.is_a_sheet else is_unjudged
        if isinstance(record, Question) and not asks and not self.chapter.is_a_sheet:
            raise Broken(f"`{name}` is homework, so it cannot be shown solved here; end this line with `| none`")
        question = self.book.questions.get(record.name)
        if question and _has(question, names) and (asks or not _has(record, names)):
            return question
        return record

    def figure(self, item: Item, caption: str) -> Markup:
        name, words = figure_and_parts(item["target"])
        names = [word for word in words if word not in (STILL, BARE)]
        record = self._record_for(item, name, names)
        if BARE in words:
            record = replace(record, parts=list(record.bare_parts), caption="")
        part, panels, entire = _chosen(record, names)
        caption = self.book.style.words(caption.strip())
        if entire and not caption:
            is_first = part is record.parts[0]
            caption = record.caption if is_first and record.caption else part["text"]
        # Cases can be picked in any few of their part's panels. Other widgets need the whole part.
        can_be_live = entire or (part["widget"] == "cases" and all(p in part["panels"].values() for p in panels))
        widget = part["widget"] if can_be_live and STILL not in words and not self.on_paper else ""
        if widget:
            self.scripts.add(f"assets/{widget}.js")
        has_anchor = record.name not in self.placed and not self.on_paper
        verdict = _verdict(record, part, item["words"]) if isinstance(record, Solved) and BARE not in words else None
        values = {
            "record": record,
            "view": Stage(part, panels, widget, part["key"]),
            "caption": caption,
            "verdict": verdict_in(self.book.style, verdict) if verdict else None,
            "is_bare": BARE in words,
            "place": _place_on_page(self.book.figure(name), part, panels[0]),
            "anchor": record.name if has_anchor else "",
        }
        self.placed[record.name] = None
        return Markup(self.templates.render("placed.html", **values))

    def certificate(self, name: str, text: str) -> Markup:
        record = self.book.figure(name)
        if not isinstance(record, Solved) or not record.certificates:
            raise Broken(f"`{name}` has no certificate")
        return Markup(self.templates.macros.check_it(record.certificates)) + Markup(text)

    def reference(self, item: Item) -> Markup:
        path, words, tip = self.book.reference(item["target"], self.chapter.name)
        page, _, anchor = path.partition("#")
        key = self.book.key_of(anchor, page.removesuffix(".html"))
        if key in self.book.statements and self.book.statements[key].chapter in self.on_paper:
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
        exists = self.book.key_of(item["target"], self.chapter.name) in self.book.statements
        return self.reference(item) if exists else escape(item["target"])

    def link(self, item: Item, text: str) -> Markup:
        address = self.links.address(self.chapter.origin, item["line"], item["target"])
        tooltip = Markup(' title="{}"').format(item["words"]) if item["words"] else ""
        return Markup('<a href="{}"{}>{}</a>').format(address, tooltip, Markup(text))

    def image(self, item: Item) -> Markup:
        path = self.links.image(self.chapter.origin, item["line"], item["target"])
        if not path:
            return Markup('<span class="aside">[Image: {}]</span>').format(item["words"] or "missing")
        return Markup('<img src="{}" alt="{}">').format(path, item["words"])

    def formula(self, item: Item, as_typed: str) -> Markup:
        """Typesets a formula with the results that it quotes. An unknown name only warns, since it may be LaTeX."""
        try:
            latex = quoting.filled(item["target"], quoting.RESULT, self.book.result)
            return Markup(mathml(latex, display=item["kind"] == "display"))
        except (Broken, BadMathematics) as error:
            self.book.warnings.append(
                (self.chapter.origin.label, item["line"], f"this formula is shown as it was typed: {error}")
            )
            return Markup(as_typed)

    def html(self) -> str:
        return self.book.filled(self.chapter.text, self.chapter.origin.label, self.item)

    def item(self, item: Item, enclosed: str) -> Markup:
        match item["kind"]:
            case "link":
                return self.link(item, enclosed)
            case "image":
                return self.image(item)
            case "proved":
                return self.proved(item)
            case "figure":
                return self.figure(item, enclosed)
            case "certificate":
                return self.certificate(item["target"], enclosed)
            case "result":
                return escape(self.book.result(item["target"]))
            case "formula" | "display":
                return self.formula(item, enclosed)
            case "standing":
                key = self.book.key_of(item["target"], self.chapter.name)
                return Markup(self.templates.macros.standing(self.book.standings[key]))
        return self.reference(item)
