"""A build: validate every spec, compute what the cache lacks, and only then touch the output."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..cache import Cache, digest, tree_digest
from ..errors import OutputError, Problem, SpecError, warn
from ..resources import resource
from ..spec import limits
from ..spec.project import Project
from ..spec.source import Source
from .contents import Contents, contents_of, keys_of
from .disk import output
from .disk.attachments import Stamps, stamps
from .disk.filesystem import is_inside, reserved_name
from .options import Options
from .site.homework import Sourced

if TYPE_CHECKING:
    from .site.pages import Site


class Built(NamedTuple):
    written: output.Written | None  # None if a verdict stopped the build
    failures: list[str]
    computed: int
    consulted: Stamps  # the files besides specs that it read or looked for


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    if folder.exists() and not folder.is_dir():
        raise OutputError(f"{folder} is a file, not a folder")
    for path in inputs:
        if is_inside(path, folder):
            raise OutputError(
                f"the output folder {folder} holds the input {path}; choose a folder apart from the specs"
            )


def _paths(record: Any) -> Iterable[str]:
    if "files" in record:
        return list(record["files"])
    if "site" in record:
        return [chapter["name"] for chapter in record["site"]["chapters"]]
    return [record["chapter"]["name"]]


def _reserved(records: Sourced) -> Iterable[Problem]:
    for source, record in records:
        name = next(filter(None, map(reserved_name, _paths(record))), None)
        if name:
            cause = f"Windows keeps the name `{name}` for a device, so no file can have it; set another `name`"
            yield Problem(source.label, record["line"], 1, cause)


def _runtime(cache: Path | None) -> dict[str, bytes]:
    from .workbench.runtime import runtime

    return runtime(cache)


def _site(contents: Contents, runtime: dict[str, bytes] | None, cache: Cache) -> "Site":
    from .site.pages import Site

    site = Site(contents.published, cache, contents.private)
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


def _warnings(records: Sourced) -> Iterator[tuple[str, int, str]]:
    for source, record in records:
        yield from ((source.label, line, cause) for line, cause in record["warnings"])


def _failures(records: Sourced) -> list[str]:
    figures = [(source.label, record) for source, record in records if "files" in record]
    return [f"{label}:{line}: {failure}" for label, record in figures for failure, line in record["failures"].items()]


def rehearse(project: Project, options: Options) -> tuple[list[dict[str, Any]], list[str]]:
    """Does a whole build without writing it. Returns the figures' reports, and the failures that would stop it."""
    contents = contents_of(project, [], options)
    _tell(_warnings(contents.records))
    _tell(_site(contents, None, project.cache).warnings(options.workbench))
    reports = [record["private_report"] for _, record in contents.records if "files" in record]
    return reports, _failures(contents.records)


def build(sources: Sequence[Source], problems: list[Problem], folder: Path, options: Options) -> Built:
    """Builds the site into `folder`, unless a verdict contradicts its spec.

    `problems` are those already met while reading the sources. They are raised with any others as one SpecError.
    """
    cache = Cache(options.cache)
    project = Project(sources, cache, options.seed)
    keys = keys_of(project, sources, options)
    places = [(os.path.abspath(source.label), str(source.folder)) for source in sources]  # Links depend on them.
    whole = digest(keys, places, options.workbench and tree_digest(resource("specs")))
    checksums, consulted = (None if problems else cache.get(whole)) or (None, {})
    # --strict skips this shortcut, so that the build reaches the check for warnings.
    if checksums and not options.strict and stamps(consulted) == consulted and output.is_current(folder, checksums):
        return Built(output.Written(0, 0, checksums), [], 0, consulted)
    # Fetching comes first, so that a missing network is found before any long work.
    fetched = _runtime(options.cache) if options.workbench and not problems else None
    contents = contents_of(project, list(problems), options)
    records, _, _, computed = contents
    reserved = list(_reserved(records))
    if reserved:
        raise SpecError(reserved)
    warned_of_specs = _tell(_warnings(records))
    failures = _failures(records)
    if failures:
        return Built(None, failures, computed, {})
    site = _site(contents, fetched, cache)
    warned_of_site = _tell(site.warnings(options.workbench))
    consulted = site.links.attachments.consulted
    written = output.write_site(folder, site.files, options.force, options.strict)
    if not warned_of_specs and not warned_of_site:
        cache.put(whole, (written.checksums, consulted))
    cache.prune()
    return Built(written, [], computed, consulted)
