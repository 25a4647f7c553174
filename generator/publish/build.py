"""A build: validate every spec, compute what the cache lacks, and only then touch the output."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from ..cache import Cache, digest, tree_digest
from ..draw import fonts
from ..errors import OutputError, Problem, SpecError, warn
from ..resources import resource
from ..spec import limits
from ..spec.project import Project
from ..spec.source import Source
from . import workers
from .disk import output
from .disk.attachments import Stamps, stamps
from .disk.filesystem import is_inside, reserved_name
from .record import Look

if TYPE_CHECKING:
    from ..spec.load import Loaded
    from .site.pages import Site

T = TypeVar("T")
Progress = Callable[[Iterable[Any], int], Iterable[Any]]


def _silent(steps: Iterable[Any], count: int) -> Iterable[Any]:
    return steps


@dataclass(frozen=True)
class Options:
    look: Look = Look()  # noqa: RUF009
    jobs: int | None = None
    cache: Path | None = None
    force: bool = False
    progress: Progress = _silent
    workbench: bool = False
    strict: bool = False


class Built(NamedTuple):
    written: output.Written | None  # None if a verdict stopped the build
    failures: list[str]
    computed: int
    consulted: Stamps  # the files besides specs that it read or looked for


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


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    if folder.exists() and not folder.is_dir():
        raise OutputError(f"{folder} is a file, not a folder")
    for path in inputs:
        if is_inside(path, folder):
            raise OutputError(
                f"the output folder {folder} holds the input {path}; choose a folder apart from the specs"
            )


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


def _missing_figures(entries: list[_Entry]) -> Iterable[Problem]:
    names = {entry.name for entry in entries}
    for entry in entries:
        for name, line, text in entry.references:
            if name not in names:
                yield Problem(entry.source.label, line, 1, f"no figure is called `{name}`", text)


def _paths(record: Any) -> Iterable[str]:
    if "files" in record:
        return list(record["files"])
    if "site" in record:
        return [chapter["name"] for chapter in record["site"]["chapters"]]
    return [record["chapter"]["name"]]


def _reserved(records: list[tuple[Source, Any]]) -> Iterable[Problem]:
    for source, record in records:
        name = next(filter(None, map(reserved_name, _paths(record))), None)
        if name:
            cause = f"Windows keeps the name `{name}` for a device, so no file can have it; set another `name`"
            yield Problem(source.label, record["line"], 1, cause)


def _records(
    project: Project, keys: list[str], problems: list[Problem], cache: Cache, options: Options
) -> tuple[list[tuple[Source, Any]], int]:
    """Returns every spec's record with its source, and how many records were not cached and had to be computed."""
    sources = project.sources
    records: list[list[Any]] = [cache.get(key) or [] for key in keys]
    missing = [n for n, found in enumerate(records) if not found]
    valid = validate(project, [sources[n] for n in missing], problems)
    loaded = {missing[index]: specs for index, specs in valid.items()}

    entries = []
    for n, source in enumerate(sources):
        entries += [_entry_of_record(source, record) for record in records[n]]
        entries += [_entry_of_spec(source, spec) for spec in loaded.get(n, ())]
    if not problems:  # A figure that failed to load is not missing as well.
        problems += _missing_figures(entries)
    problems += _clashes(entries)
    if problems:
        raise SpecError(problems)

    specs = [spec for some in loaded.values() for spec in some]
    if specs:
        from .site.records import publishable

        made = iter(compute_all(partial(publishable, look=options.look), specs, options))
        for n, some in loaded.items():
            records[n] = [next(made) for _ in some]
            if not any(record.get("depends_on_fonts") for record in records[n]):
                cache.put(keys[n], records[n])
    return [(source, record) for source, some in zip(sources, records, strict=True) for record in some], len(specs)


def _runtime(cache: Path | None) -> dict[str, bytes]:
    from .workbench.runtime import runtime

    return runtime(cache)


def _site(records: list[tuple[Source, Any]], runtime: dict[str, bytes] | None, cache: Cache) -> "Site":
    from .site.pages import Site

    site = Site(records, cache)
    if runtime:
        from .workbench.files import workbench

        site.add_workbench(*workbench(runtime, cache))
    site.build()
    return site


def _tell(warnings: Iterable[tuple[str, int, str]]) -> bool:
    """Gives each warning once, in order, up to a limit per file. Returns whether there were any."""
    told: Counter[str] = Counter()
    for label, line, cause in sorted(set(warnings)):
        told[label] += 1
        if told[label] <= limits.PROBLEMS:
            warn(f"{label}:{line}: {cause}")
        elif told[label] == limits.PROBLEMS + 1:
            warn(f"{label}:{line}: too many warnings to list")
    return bool(told)


def _warnings(records: list[tuple[Source, Any]]) -> Iterator[tuple[str, int, str]]:
    for source, record in records:
        yield from ((source.label, line, cause) for line, cause in record["warnings"])


def _failures(records: list[tuple[Source, Any]]) -> list[str]:
    figures = [(f"{source.label}:{record['line']}", record) for source, record in records if "files" in record]
    return [f"{place}: {failure}" for place, record in figures for failure in record["report"]["failures"]]


def _keys(project: Project, look: Look) -> list[str]:
    setting = digest(look, look.slides and fonts.installed())
    return [digest(project.fingerprint(source), setting) for source in project.sources]


def rehearse(project: Project, options: Options) -> tuple[list[dict[str, Any]], list[str]]:
    """Does a whole build without writing it. Returns the figures' reports, and the failures that would stop it."""
    cache = Cache(options.cache)
    records, _ = _records(project, _keys(project, options.look), [], cache, options)
    _tell(_warnings(records))
    _tell(_site(records, None, cache).warnings(options.workbench))
    return [record["report"] for _, record in records if "files" in record], _failures(records)


def build(sources: Sequence[Source], problems: list[Problem], folder: Path, options: Options) -> Built:
    """Builds the site into `folder`, unless a verdict contradicts its spec.

    `problems` are those already met while reading the sources. They are raised with any others as one SpecError.
    """
    cache = Cache(options.cache)
    project = Project(sources, cache)
    keys = _keys(project, options.look)
    places = [(os.path.abspath(source.label), str(source.folder)) for source in sources]  # Links depend on them.
    whole = digest(keys, places, options.workbench and tree_digest(resource("specs")))
    checksums, consulted = (None if problems else cache.get(whole)) or (None, {})
    # --strict skips this shortcut, so that the build reaches the check for warnings.
    if checksums and not options.strict and stamps(consulted) == consulted and output.is_current(folder, checksums):
        return Built(output.Written(0, 0, checksums), [], 0, consulted)
    # Fetching comes first, so that a missing network is found before any long work.
    fetched = _runtime(options.cache) if options.workbench and not problems else None
    records, computed = _records(project, keys, list(problems), cache, options)
    reserved = list(_reserved(records))
    if reserved:
        raise SpecError(reserved)
    warned_of_specs = _tell(_warnings(records))
    failures = _failures(records)
    if failures:
        return Built(None, failures, computed, {})
    site = _site(records, fetched, cache)
    warned_of_site = _tell(site.warnings(options.workbench))
    consulted = site.links.attachments.consulted
    written = output.write_site(folder, site.files, options.force, options.strict)
    if not warned_of_specs and not warned_of_site:
        cache.put(whole, (written.checksums, consulted))
    cache.prune()
    return Built(written, [], computed, consulted)
