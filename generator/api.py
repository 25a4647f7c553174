"""The functions behind the public `tetrisproof` package and the `render` command."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from .cache import Cache
from .draw.export import FORMATS, PAGED, export
from .draw.slide import Slide
from .draw.theme import THEMES, Style
from .errors import SpecError, UsageError, warn
from .figures import selection
from .figures.compute import compute, report, warnings_of
from .figures.model import figure as model
from .figures.proofs import Shared
from .figures.variations import bare_figure
from .proof.certificates.certificate import as_json
from .publish.disk.named_files import write_files
from .spec import load as loading
from .spec.files import source
from .spec.project import Project

Choice = str | Sequence[str] | None


_IN_MEMORY = Shared(Cache(None))  # The public functions write no cache, but find each proof only once.


def _style(theme: str, names: str) -> Style:
    if theme not in THEMES or names not in ("paper", "today"):
        raise UsageError(f"theme is one of {', '.join(THEMES)}, and names is paper or today")
    return Style(theme, names)


def format_of(path: Path) -> str:
    format = path.suffix[1:].lower()
    formats = (*FORMATS, "json")
    if format not in formats:
        raise UsageError(f"{path}: the file's extension must be one of {', '.join('.' + f for f in formats)}")
    return format


class Figure:
    """A computed figure. It displays itself in Jupyter."""

    def __init__(self, computed: model.Figure, inputs: Sequence[str] = (), macros: str = "") -> None:
        self._figure = computed
        self._inputs = inputs  # the files that it was made from, besides its spec
        self._macros = macros

    @property
    def results(self) -> dict[str, Any]:
        """The figure's verdicts and computed values, as `check --json` prints them."""
        return dict(json.loads(json.dumps(report(self._figure))))

    @property
    def parts(self) -> dict[str, list[str]]:
        """The name of each part, with the names of its panels."""
        return {
            part.name: [panel.name for panel in part.panels] for part in selection.every_part(self._figure).values()
        }

    def bare(self) -> "Figure":
        """Returns the same drawings without their callouts, reasons, sizes and verdicts."""
        return Figure(bare_figure(self._figure), self._inputs, self._macros)

    def _slides(self, part: Choice, frames: bool = False) -> tuple[list[Slide], bool]:
        names = part.replace(",", " ").split() if isinstance(part, str) else list(part or ())
        if frames:
            return selection.frames(self._figure, *names[:1]), False
        if self._figure.slides and not names:
            return self._figure.slides, True
        return [selection.select(self._figure, names)], False

    def svg(self, part: Choice = None, *, theme: str = "light", names: str = "paper") -> str:
        """Returns the figure's first part as SVG. `part` names other parts or panels to draw, or is "all"."""
        slides, deck = self._slides(part)
        return export(slides, "svg", _style(theme, names), deck=deck).decode()

    def _as_json(self, has_options: bool) -> bytes:
        if not self._figure.game:
            raise UsageError(f"only an instance or a game can be written as .json, not a {self._figure.kind}")
        if has_options:
            raise UsageError("a .json file holds the whole game; parts, frames and widths are for drawings")
        entries = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in self._figure.game().items())
        return ("{\n" + ",\n".join(entries) + "\n}\n").encode()

    def save(
        self,
        path: str | os.PathLike[str],
        part: Choice = None,
        *,
        frames: bool = False,
        width: int | None = None,
        theme: str = "light",
        names: str = "paper",
    ) -> list[Path]:
        """Writes the figure in the format that the path's extension names, and returns the paths written.

        Frames and slides become pages of one file, or numbered files.
        """
        return write_files(files_of(self, Path(path), part, frames, width, _style(theme, names)))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Figure {self._figure.title!r}: {self._figure.finished().status}>"


def _refuse_inputs(figure: Figure, paths: Iterable[Path]) -> None:
    for path in filter(os.path.exists, paths):
        if any(os.path.exists(read) and path.samefile(read) for read in figure._inputs):
            raise UsageError(f"{path} is an image that this deck shows; name another file to write")


def files_of(
    figure: Figure, path: Path, part: Choice, frames: bool, width: int | None, style: Style
) -> Iterator[tuple[Path, bytes]]:
    """Yields the files that `Figure.save` would write, with their contents. Each is drawn only when it is asked for."""
    format = format_of(path)
    if format == "json":
        yield path, figure._as_json(bool(part or frames or width))
        return
    slides, deck = figure._slides(part, frames)
    if width is not None and (format != "png" or width < 16):
        raise UsageError("a width applies to PNG only, and must be at least 16 pixels")
    files = {path: slides}
    if len(slides) > 1 and format not in PAGED:
        digits = max(3, len(str(len(slides))))
        first_number = 1 if deck else 0  # Frame 0 is the start.
        files = {path.with_stem(f"{path.stem}-{n:0{digits}}"): [slide] for n, slide in enumerate(slides, first_number)}
    _refuse_inputs(figure, files)
    for each, its_slides in files.items():
        yield each, export(its_slides, format, style, width, deck)


def beamer_files(figure: Figure, path: Path, part: Choice, frames: bool, style: Style) -> list[tuple[Path, bytes]]:
    """A Beamer document of a deck or a figure, and then its images, which go in a folder beside it."""
    from .figures.beamer import beamer

    slides, _ = figure._slides(part, frames)
    text, images = beamer(slides, figure._macros, style, f"{source.slug(path.stem)}-images")
    return [(path, text.encode()), *((path.parent / name, picture.data) for name, picture in images.items())]


def _one(project: Project, changes: Mapping[str, Any] | None, name: str | None) -> loading.Loaded:
    (given,) = project.sources
    specs = project.load(given, changes)
    chosen = [spec for spec in specs if name is None or spec.name == source.slug(name)]
    if len(chosen) != 1:
        names = ", ".join(spec.name for spec in specs)
        raise UsageError(f"{given.label} holds {names}; pick one by name (--figure on the command line)")
    return chosen[0]


def from_source(
    given: source.Source,
    shared: Shared,
    changes: Mapping[str, Any] | None = None,
    name: str | None = None,
    seed: int | None = None,
    as_typed: bool = False,
) -> Figure:
    """The figure of one of a file's specs. With `as_typed` a deck keeps its macros, as `beamer_files` needs."""
    project = Project([given], Cache(None), seed)
    loaded = _one(project, changes, name)
    if as_typed and loaded.spec.kind == "deck":  # LaTeX sets its formulas, so our limits on them draw no warning.
        loaded = loaded._replace(spec=loaded.as_typed or loaded.spec, warnings=tuple(loaded.document.warnings))
    loaded.warn()
    computed = compute(loaded, shared)
    for line, cause in warnings_of(computed, loaded):
        warn(f"{given.label}:{line}: {cause}")
    return Figure(computed, list(project.consulted), loaded.macros)


def write_certificate(given: source.Source, name: str | None, path: Path, shared: Shared) -> str | None:
    """Writes a gadget's certificate to `path` and returns None. If it has no certificate, returns the reason."""
    loaded = _one(Project([given], Cache(None)), None, name)
    loaded.warn()
    if loaded.spec.kind != "gadget":
        raise SpecError(
            [loaded.document.problem(("kind",), "only a gadget has a certificate; this needs `kind: gadget`")]
        )
    gadget = compute(loaded, shared)
    if "" not in gadget.certificates:
        return gadget.verdicts[0].evidence
    write_files([(path, as_json(gadget.certificates[""]).encode())])
    return None


def failures_so_far(figure: Figure) -> dict[str, int]:
    """Each way in which the figure contradicts its spec, with the line. Slow checks that are deferred are not run."""
    return figure._figure.failures


def read_one(path: Path) -> source.Source:
    sources, problems = source.read([path])
    if problems:
        raise SpecError(problems)
    if len(sources) > 1:
        raise UsageError(f"{path} holds {len(sources)} spec files; name one of them")
    return sources[0]


def figure(spec: str | os.PathLike[str] | Mapping[str, Any], name: str | None = None) -> Figure:
    """The figure of a spec, given as the path of a YAML file or as a dict. `name` picks one of a file's documents."""
    given = source.from_mapping("<dict>", spec) if isinstance(spec, Mapping) else read_one(Path(spec))
    return from_source(given, _IN_MEMORY, name=name)


def instance(numbers: Iterable[int] | str, **options: Any) -> Figure:
    """The figure of a 3-Partition instance. The options are the keys of an instance spec."""
    return figure({"kind": "instance", "numbers": numbers if isinstance(numbers, str) else list(numbers), **options})


def paper(name: str) -> Figure:
    """Returns a bundled figure, given the name in its URL."""
    return from_source(source.bundled(name), _IN_MEMORY)
