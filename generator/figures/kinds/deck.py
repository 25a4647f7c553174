"""A lecture deck: slides that show parts of other figures."""

import re
from functools import partial
from typing import Any

from ...cache import tree_digest
from ...draw.layout import number
from ...draw.mathematics import plain, quoting
from ...draw.mathematics.delimiters import pieces
from ...draw.scene import as_data, from_data
from ...draw.slide import Arrangement, Slide
from ...errors import UsageError
from ...resources import resource
from ...spec.fields import Invalid
from ...spec.load import load
from ...spec.site import DeckSpec, SlideSpec
from ...spec.source import slug
from ..compute import bundled, compute, make
from ..model.changed_numbers import spelled
from ..model.figure import Figure, Panel, Part
from ..model.verdict import Verdict, all_of, status_of
from ..proofs import Shared
from ..selection import select

LISTED_NUMBERS = 18


def _agrees(figure: Figure) -> bool | None:
    return None if figure.status == "undecided" else not figure.failures


def _borrowed(deck: DeckSpec, entry: SlideSpec, specs: str, shared: Shared) -> tuple[Slide, bool | None]:
    """A slide that shows part of another figure, and whether that figure agrees with its spec. Both are cached."""
    name = slug(entry.figure)
    names = entry.part
    own_file = deck.file_of(name)

    def computed() -> Figure:
        if not own_file:
            return bundled(entry.figure, shared)
        source, macros = own_file
        loaded = next(loaded for loaded in load(source, macros=macros) if loaded.name == name)
        return compute(loaded, shared).finished()

    def drawn() -> tuple[Any, ...]:
        figure = computed()
        shown = select(figure, names)
        assert shown.scene
        return as_data(shown.scene), str(shown.description), shown.note, _agrees(figure)

    scene, description, note, agrees = shared.cache.remembered(("part", name, names, own_file or specs), drawn)
    return Slide("", from_data(scene), description=description, note=note), agrees


def _facts(spec: DeckSpec, own: Figure) -> dict[str, str]:
    numbers = ", ".join(map(str, spec.numbers[:LISTED_NUMBERS]))
    if len(spec.numbers) > LISTED_NUMBERS:
        numbers += f" and {len(spec.numbers) - LISTED_NUMBERS:,} more"
    return {
        "rows": number(own.results["rows"]),
        "columns": number(own.results["columns"]),
        "pieces": number(own.results["pieces"]),
        "numbers": numbers,
        "key": own.results["key"],
        "answer": own.results["answer"],
        "first": spelled(spec.prepared, 0),
        "s": str(spec.instance.s),
        "T": str(spec.instance.target),
    }


def _with_facts(text: str, facts: dict[str, str]) -> str:
    """Fills in a slide's placeholders: `{{T}}` anywhere, and `{T}` only outside formulas, where it is not LaTeX."""
    parts = []
    for piece in pieces(text):
        if isinstance(piece, str):
            words = quoting.FACT.sub(lambda match: facts[match[1]], piece)
            parts.append(re.sub(r"\{(\w+)\}", lambda match: facts.get(match[1], match[0]), words))
        else:
            parts.append(quoting.filled(text[piece.start : piece.stop], quoting.FACT, facts.__getitem__))
    return "".join(parts)


def _part(slides: list[Slide]) -> Part:
    panels = []
    for n, slide in enumerate(slides, 1):
        words = " ".join(map(plain, (f"{slide.title}.", *slide.text)))
        description = f"{words} {slide.description}"
        panels.append(Panel(f"slide-{n:02}", Arrangement(slide).scene(), description))
    return Part("slides", "The slides", panels)


def _slides(spec: DeckSpec, own: Figure, shared: Shared) -> tuple[list[Slide], list[bool | None]]:
    """Returns the deck's slides, and for each figure that they use, whether it agrees with its spec."""
    facts = _facts(spec, own)
    specs = tree_digest(resource("specs"))
    agreement = {"instance": _agrees(own)}

    filled = partial(_with_facts, facts=facts)

    def slide(entry: SlideSpec) -> Slide:
        shown = Slide("", None)
        if entry.figure == "instance":
            shown = select(own, entry.part)
        elif entry.figure:
            shown, agrees = _borrowed(spec, entry, specs, shared)
            agreement[entry.figure] = agrees
        return shown._replace(
            title=filled(entry.title), text=tuple(map(filled, entry.text)), spoken=filled(entry.notes)
        )

    gadgets = "other" if spec.own.other_gadget else "paper"
    slides = []
    for n, entry in enumerate(spec.slides):
        suits_answer = entry.only in ("", own.results["answer"])
        suits_gadget = entry.gadgets in ("", gadgets)
        if not (suits_answer and suits_gadget):
            continue
        try:
            slides.append(slide(entry))
        except UsageError as error:
            key = "part" if entry.figure == "instance" else "figure"
            raise Invalid(str(error), "slides", n, key) from None
    if not slides:
        raise Invalid("no slide is left for this instance", "slides")
    return slides, list(agreement.values())


def figure(spec: DeckSpec, shared: Shared) -> Figure:
    own = make(spec.own, shared)
    own.name = "the instance"
    slides, agreement = _slides(spec, own, shared)
    claim = "Every figure in the deck agrees with its spec"
    evidence = f"{len(slides)} slides draw on {len(agreement)} computed figures."
    verdict = Verdict("figures", status_of(all_of(agreement)), claim, "as stated on each figure", evidence)
    results = {"slides": len(slides), "shift": own.results["shift"], "factor": own.results["factor"]}
    title = plain(slides[0].title)
    return Figure(title, [_part(slides)], [own.verdicts[0], verdict], results, slides=slides, note=own.note)
