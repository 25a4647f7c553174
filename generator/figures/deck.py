"""A lecture deck: slides that show parts of other figures."""

import re
from collections.abc import Callable

from generator.draw.layout import number
from generator.draw.slide import Arrangement, Slide
from generator.errors import UsageError
from generator.figures.figure import Figure, Panel, Plate, Verdict, all_of, status_of
from generator.figures.parts import part
from generator.spec.fields import Invalid
from generator.spec.site import DeckSpec


def figure(spec: DeckSpec, own: Figure, bundled: Callable[[str], Figure]) -> Figure:
    facts = {key: number(own.results[key]) for key in ("rows", "columns", "pieces")}
    facts |= {"numbers": ", ".join(map(str, spec.numbers)), "answer": own.results["answer"]}
    facts |= {"s": str(spec.instance.s), "T": str(spec.instance.target)}

    def filled(text: str) -> str:
        return re.sub(r"\{(\w+)\}", lambda match: facts.get(match[1], match[0]), text)

    slides, used = [], [own]
    for n, entry in enumerate(spec.slides):
        if entry.only and entry.only != own.results["answer"]:
            continue
        scene, description = None, ""
        if entry.figure:
            try:
                used.append(own if entry.figure == "instance" else bundled(entry.figure))
                _, scene, _, description = part(used[-1], entry.part)
            except UsageError as error:
                raise Invalid(str(error), "slides", n, "part" if entry.figure == "instance" else "figure") from None
        slides.append(Slide(filled(entry.title), scene, tuple(map(filled, entry.text)), description))
    if not slides:
        raise Invalid("no slide is left for this instance", "slides")
    panels = [
        Panel(f"slide-{n:02}", Arrangement(slide).scene(), f"{slide.title}. {' '.join(slide.text)} {slide.description}")
        for n, slide in enumerate(slides, 1)
    ]
    decided = all_of([None if figure.status == "undecided" else not figure.failures for figure in used])
    evidence = f"{len(slides)} slides draw on {len({id(figure) for figure in used})} computed figures."
    verdict = Verdict(
        status_of(decided), "Every figure in the deck agrees with its spec", "as stated on each figure", evidence
    )
    plate = Plate("slides", "The slides", panels)
    return Figure(slides[0].title, [plate], [*own.verdicts[:1], verdict], {"slides": len(slides)}, slides=slides)
