"""What a slide shows of a figure: some of its parts, or the frames of its play."""

from collections.abc import Hashable
from typing import NamedTuple

from ....cache import tree_digest
from ....draw.slide import Slide
from ....resources import resource
from ....spec.files.source import slug
from ....spec.kinds.site import SlideSpec, Surroundings
from ....spec.load import load
from ...compute import bundled, compute
from ...model.figure import Figure
from ...proofs import Shared
from ...selection import frames, select
from ...variations import bare_figure, for_a_deck


class Shown(NamedTuple):
    slides: list[Slide]  # with their pictures alone
    agrees: bool | None  # whether the figure agrees with its spec
    solves: list[Hashable]  # what the figure does, unless the slides show only its question


def agrees(figure: Figure) -> bool | None:
    return None if figure.status == "undecided" else not figure.failures


def shown_of(figure: Figure, entry: SlideSpec) -> Shown:
    """What the slide shows of the figure. Raises UsageError if the figure has no such part."""
    shown = bare_figure(for_a_deck(figure)) if entry.bare else for_a_deck(figure)
    slides = frames(shown, *entry.part) if entry.frames else [select(shown, entry.part)]
    names = {name.lower() for name in entry.part} or {figure.parts[0].name}
    is_only_the_question = names <= set(figure.question) and not entry.frames
    return Shown(slides, agrees(figure), [] if is_only_the_question else list(figure.solves))


class Lender:
    """Gives a deck the figures of its project, and the bundled ones. They come from the cache if they can."""

    def __init__(self, surroundings: Surroundings, shared: Shared) -> None:
        self._surroundings = surroundings
        self._shared = shared
        self._bundled_specs = tree_digest(resource("specs"))
        self._computed: dict[str, Figure] = {}

    def _figure(self, name: str) -> Figure:
        files, _, macros = self._surroundings
        if name not in files:
            return bundled(name, self._shared)
        if name not in self._computed:
            source, lottery = files[name]
            loaded = next(each for each in load(source, macros=macros, lottery=lottery) if each.name == name)
            self._computed[name] = compute(loaded, self._shared).finished()
        return self._computed[name]

    def shown(self, entry: SlideSpec) -> Shown:
        name = slug(entry.figure)
        files, _, macros = self._surroundings
        origin = (files[name], macros) if name in files else self._bundled_specs
        key = ("shown", name, entry.part, entry.frames, entry.bare, origin)
        return self._shared.cache.remembered(key, lambda: shown_of(self._figure(name), entry))
