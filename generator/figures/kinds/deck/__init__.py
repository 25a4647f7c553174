"""A lecture deck: slides of text, with images or parts of other figures."""

from collections.abc import Hashable

from ....draw.layout import number, plural
from ....draw.mathematics import plain
from ....draw.slide import Arrangement, Slide
from ....errors import UsageError
from ....spec import limits
from ....spec.files.document import Where
from ....spec.files.images import picture_of
from ....spec.files.outline import OWN_NUMBERS
from ....spec.kinds.site import DeckSpec, SlideSpec
from ....spec.markdown.parser import slide_parser
from ....spec.values.fields import Invalid
from ...compute import make
from ...model.changed_numbers import spelled
from ...model.figure import Figure, Panel, Part
from ...model.verdict import Verdict, all_of, status_of
from ...proofs import Shared
from .pictures import Lender, agrees, shown_of
from .text import blocks, with_facts

LISTED_NUMBERS = 18
_TOO_LONG = "this slide's text runs off it, even in the smallest type; split it into two slides"


def _facts(spec: DeckSpec, own: Figure) -> dict[str, str]:
    numbers = ", ".join(map(str, spec.numbers[:LISTED_NUMBERS]))
    if len(spec.numbers) > LISTED_NUMBERS:
        numbers += f" and {len(spec.numbers) - LISTED_NUMBERS:,} more"
    return {
        "rows": number(own.results["rows"]),
        "columns": number(own.results["columns"]),
        "pieces": number(own.results["pieces"]),
        "numbers": numbers,
        "key": own.results["key"] or "none",
        "answer": own.results["answer"],
        "first": spelled(spec.own.prepared, 0),
        "s": str(spec.instance.s),
        "T": str(spec.instance.target),
    }


class _Deck:
    """Gathers the slides, and what the deck's verdicts and warnings need to know of them."""

    def __init__(self, spec: DeckSpec, shared: Shared) -> None:
        self.spec = spec
        self.own = make(spec.own, shared) if spec.numbers else None
        self.slides: list[Slide] = []
        self.panels: list[Panel] = []
        self.agreement: dict[str, bool | None] = {}  # for each figure, whether it agrees with its spec
        self.solves: dict[Hashable, Where] = {}
        self.warnings: dict[Where, str] = {}
        self._facts: dict[str, str] = {}
        self._lender = Lender(spec.surroundings, shared)
        self._parser = slide_parser()
        files = spec.surroundings.images
        self._images = {path: picture_of(data) if isinstance(data, bytes) else data for path, data in files.items()}
        if self.own:
            self.own.name = "the instance"
            self.agreement[OWN_NUMBERS] = agrees(self.own)
            self.solves = dict.fromkeys(self.own.solves, ("numbers",))
            self._facts = _facts(spec, self.own)

    def keeps(self, entry: SlideSpec, where: Where) -> bool:
        if not self.own:
            if entry.only or entry.gadgets:
                raise Invalid("`only` and `gadgets` are about the deck's `numbers`, and it has none", *where)
            return True
        own = self.spec.own
        sort = "valve" if own.valve else "other" if own.other_gadget else "paper"
        return entry.only in ("", self.own.results["answer"]) and sort in (entry.gadgets or [sort])

    def _pictures(self, entry: SlideSpec, where: Where) -> list[Slide]:
        if entry.image:
            image = self._images.get(entry.image, "needs a deck that is a file")
            if isinstance(image, str):
                raise Invalid(f"the image `{entry.image}` {image}", *where, "image")
            return [Slide("", None, description=entry.alt or f"The image {entry.image}.", image=image)]
        if not entry.figure:
            return [Slide("", None)]
        own = self.own if entry.figure == OWN_NUMBERS else None
        if entry.figure == OWN_NUMBERS and not own and OWN_NUMBERS not in self.spec.surroundings.figures:
            raise Invalid("`instance` is the game of the deck's `numbers`, and it has none", *where, "figure")
        try:
            shown = shown_of(own, entry) if own else self._lender.shown(entry)
        except UsageError as error:
            raise Invalid(str(error), *where, "part" if own else "figure") from None
        self.agreement.setdefault(entry.figure, shown.agrees)
        self.solves = dict.fromkeys(shown.solves, (*where, "figure")) | self.solves
        return shown.slides

    def add(self, entry: SlideSpec, where: Where) -> None:
        try:
            title, spoken, *text = (with_facts(words, self._facts) for words in (entry.title, entry.notes, *entry.text))
        except KeyError as error:
            raise Invalid(f"{error.args[0]} comes from the deck's `numbers`, and it has none", *where) from None
        pictures = self._pictures(entry, where)
        if len(self.slides) + len(pictures) > limits.SLIDES:
            raise Invalid(f"this passes the limit of {limits.SLIDES} slides; show a shorter `part`", *where)
        markdown = "\n\n".join(text)
        lines = blocks(markdown, self._parser)
        for step, picture in enumerate(pictures):
            number = len(self.slides) + 1
            slide = picture._replace(
                title=title, text=lines, spoken=spoken, number=number, markdown=markdown, step=step
            )
            arrangement = Arrangement(slide)
            if not arrangement.text.fits:
                self.warnings[(*where, "text")] = _TOO_LONG
            words = " ".join([plain(f"{title}."), *(line.words for line in lines), slide.description])
            self.slides.append(slide)
            self.panels.append(Panel(f"slide-{slide.number:02}", arrangement.scene(), words))

    def verdicts(self) -> list[Verdict]:
        if not self.agreement:
            return []
        claim = "Every figure in the deck agrees with its spec"
        evidence = f"{plural(len(self.slides), 'slide')}, with {plural(len(self.agreement), 'computed figure')}."
        status = status_of(all_of(list(self.agreement.values())))
        of_figures = Verdict("figures", status, claim, "as stated on each figure", evidence)
        return [self.own.verdicts[0], of_figures] if self.own else [of_figures]


def figure(spec: DeckSpec, shared: Shared) -> Figure:
    deck = _Deck(spec, shared)
    for n, entry in enumerate(spec.slides):
        if deck.keeps(entry, ("slides", n)):
            deck.add(entry, ("slides", n))
    if not deck.slides:
        raise Invalid("no slide is left for this instance", "slides")
    parts = [Part("slides", "The slides", deck.panels)]
    made = Figure(plain(deck.slides[0].title), parts, deck.verdicts(), {"slides": len(deck.slides)})
    made.slides = deck.slides
    made.solves = deck.solves
    made.warnings = deck.warnings
    bare_slides = tuple(entry.model_copy(update={"bare": True}) for entry in spec.slides)
    made.bare = lambda: figure(spec.model_copy(update={"slides": bare_slides}), shared)
    if deck.own:
        made.results |= {key: deck.own.results[key] for key in ("shift", "factor")}
        made.note = deck.own.note
    return made
