"""What goes into a site: each spec's record, from the cache or computed, less drafts and what homework hides."""

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from ..cache import digest
from ..draw import fonts
from ..errors import Problem, SpecError
from ..spec.project import Project
from ..spec.source import Source
from . import workers
from .options import Options
from .record import ChapterRecord
from .site import homework
from .site.homework import Sourced

if TYPE_CHECKING:
    from ..spec.load import Loaded

T = TypeVar("T")
Questions = dict[str, list[str]]  # the figures that homework shows, each with the parts that it shows


def validate(project: Project, sources: Sequence[Source], problems: list[Problem]) -> dict[int, list["Loaded"]]:
    """Loads each source, and returns the specs of the valid ones by index. Mistakes are added to `problems`."""
    loaded = {}
    for n, source in enumerate(sources):
        try:
            loaded[n] = project.load(source)
        except SpecError as error:
            problems += error.problems
    return loaded


def compute_all(work: workers.Work[T], specs: Sequence["Loaded"], options: Options) -> list[T]:
    """Runs `work` on the specs in parallel, and returns the results in order. Raises one SpecError for all failures."""
    # Even with no cache, workers need somewhere to leave a certificate for one another.
    with nullcontext(options.cache) if options.cache else TemporaryDirectory(prefix="tetrisproof-") as folder:
        results = dict(options.progress(workers.run(work, specs, options.jobs, Path(folder)), len(specs)))
    ordered = [results[n] for n in range(len(specs))]
    problems = [problem for result in ordered if isinstance(result, SpecError) for problem in result.problems]
    if problems:
        raise SpecError(dict.fromkeys(problems))  # A deck repeats its figures' problems.
    return ordered


class _Entry(NamedTuple):
    """A spec's name and the figures that it refers to: enough to find clashing names and missing figures."""

    source: Source
    name: str | None  # None for a site spec
    line: int
    references: Sequence[tuple[str, int, str]]


def _entry_of_record(source: Source, record: Any) -> _Entry:
    name = f"{record['chapter']['name']}.html" if "chapter" in record else record.get("name")
    return _Entry(source, name, record["line"], record.get("references", ()))


def _entry_of_spec(source: Source, loaded: "Loaded") -> _Entry:
    name = {"site": None, "chapter": f"{loaded.name}.html"}.get(loaded.spec.kind, loaded.name)
    return _Entry(source, name, loaded.document.root.line, loaded.references())


def _clashes(entries: list[_Entry]) -> Iterable[Problem]:
    first: dict[str | None, _Entry] = {}
    for entry in entries:
        other = first.setdefault(entry.name, entry)
        if other is entry:
            continue
        where = f"{other.source.label}:{other.line}"
        if entry.name:
            cause = f"the output name `{entry.name}` is also used by {where}; rename a file, or set `name`"
        else:
            cause = f"there is already a site spec, at {where}"
        yield Problem(entry.source.label, entry.line, 1, cause)


def _missing_figures(entries: list[_Entry], project: Project) -> Iterable[Problem]:
    names = {entry.name for entry in entries}
    drafts = {outline.name for source in project.sources for outline in project.outlines(source)} - names
    for entry in entries:
        for name, line, text in entry.references:
            if name not in names:
                cause = f"the figure `{name}` is a draft" if name in drafts else f"no figure is called `{name}`"
                yield Problem(entry.source.label, line, 1, cause, text)


def keys_of(project: Project, sources: Sequence[Source], options: Options) -> list[str]:
    """For each file, a digest of all that goes into its records, but for what homework asks of its figures."""
    installed_fonts = digest(fonts.installed()) if options.look.slides else ""
    keys = []
    for source in sources:
        look = options.look._replace(answers=options.look.answers and source.is_markdown)
        shows_drafts = options.drafts and any(outline.says("draft") for outline in project.outlines(source))
        keys.append(digest(project.fingerprint(source), look, installed_fonts, shows_drafts))
    return keys


def _records(
    project: Project, sources: Sequence[Source], problems: list[Problem], questions: Questions, options: Options
) -> tuple[Sourced, int]:
    """Returns every spec's record with its source, and how many records were not cached and had to be computed."""
    cache = project.cache
    keys = []
    for source, key in zip(sources, keys_of(project, sources, options), strict=True):
        keys.append(digest(key, [questions.get(outline.name) for outline in project.outlines(source)]))
    records: list[list[Any]] = [cache.get(key) or [] for key in keys]
    missing = [n for n, found in enumerate(records) if not found]
    loaded = {}
    for index, specs in validate(project, [sources[n] for n in missing], problems).items():
        loaded[missing[index]] = [spec for spec in specs if options.drafts or not spec.spec.draft]

    entries = []
    for n, source in enumerate(sources):
        entries += [_entry_of_record(source, record) for record in records[n]]
        entries += [_entry_of_spec(source, spec) for spec in loaded.get(n, ())]
    if not problems:  # A figure that failed to load is not missing as well.
        problems += _missing_figures(entries, project)
    problems += _clashes(entries)
    if problems:
        raise SpecError(problems)

    specs = [spec for some in loaded.values() for spec in some]
    if specs:
        from .site.records import publishable

        made = iter(compute_all(partial(publishable, look=options.look, questions=questions), specs, options))
        for n, some in loaded.items():
            records[n] = [next(made) for _ in some]
            if not any(record.get("depends_on_fonts") for record in records[n]):
                cache.put(keys[n], records[n])
    return [(source, record) for source, some in zip(sources, records, strict=True) for record in some], len(specs)


class Contents(NamedTuple):
    records: Sourced  # of all that was computed
    published: Sourced  # without the figures that only hidden answers use
    private: list[Source]  # files that no link may copy into the site
    computed: int


def _sheet(project: Project, source: Source) -> ChapterRecord:
    """A homework chapter without its answers. Raises SpecError."""

    def read() -> ChapterRecord:
        from .chapters.recording import read_chapter

        return read_chapter(project.load(source)[0])

    return project.cache.remembered(("sheet", project.fingerprint(source)), read)


def contents_of(project: Project, problems: list[Problem], options: Options) -> Contents:
    """Homework is read first, since it decides how its figures are drawn."""
    drafts = [source for source in project.sources if project.all_say(source, "draft") and not options.drafts]
    shown = [source for source in project.sources if source not in drafts]
    hiding = drafts if options.look.answers else project.sources
    sheets = {
        source: _sheet(project, source)
        for source in hiding
        if source.is_markdown and project.all_say(source, "homework")
    }
    questions = homework.questions_of(list(sheets.values()))
    records, computed = _records(project, shown, problems, questions, options)
    withheld = homework.withheld(list(sheets.values()), records)
    published = [(source, record) for source, record in records if record.get("name") not in withheld]
    leaks = list(homework.leaks(sheets, records, published))
    if leaks:
        raise SpecError(leaks)
    secrets = [source for source, record in records if record.get("question") or record.get("name") in withheld]
    return Contents(records, published, [*drafts, *secrets], computed)
