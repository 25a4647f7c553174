"""A build: validate every spec, compute what the cache lacks, and only then touch the output."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..cache import Cache, Stamps, digest, stamps, tree_digest
from ..draw import fonts
from ..errors import OutputError, Problem, warn
from ..resources import resource
from ..spec import limits
from ..spec.files.source import Source
from ..spec.project import Project
from .computing import Computer
from .disk import output
from .disk.filesystem import is_inside
from .options import Options
from .record import Publication

if TYPE_CHECKING:
    from .site.site import Site


class Built(NamedTuple):
    written: output.Written | None  # None if a verdict stopped the build
    failures: list[str]
    computed: int
    consulted: Stamps  # the linked files that it read or looked for
    drafts: list[str]  # the pages that are there only because drafts are shown


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    if folder.exists() and not folder.is_dir():
        raise OutputError(f"{folder} is a file, not a folder")
    for path in inputs:
        if is_inside(path, folder):
            raise OutputError(
                f"the output folder {folder} holds the input {path}; choose a folder apart from the specs"
            )


def _runtime(cache: Path | None) -> dict[str, bytes]:
    from .workbench.runtime import runtime

    return runtime(cache)


def _site(publication: Publication, runtime: dict[str, bytes] | None, cache: Cache) -> "Site":
    from .site.pages import set_pages
    from .site.site import Site

    site = Site(publication, cache)
    if runtime:
        from .workbench.files import workbench

        site.add_workbench(*workbench(runtime, cache))
    set_pages(site)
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


def rehearse(computer: Computer) -> tuple[list[dict[str, Any]], list[str]]:
    """Does a whole build without writing it. Returns the figures' reports, and the failures that would stop it."""
    from .contents import contents_of

    contents = contents_of(computer, [])
    _tell(contents.warnings)
    _tell(_site(contents.publication, None, computer.project.cache).warnings(computer.options.workbench))
    return [found.report for found in contents.findings.values()], contents.failures


def _key_of_whole(computer: Computer) -> str:
    """A hash of all that a build depends on, but for the files that it links to."""
    options = computer.options
    # Links depend on where the files are.
    files = [
        (os.path.abspath(each.label), str(each.folder), computer.fingerprint(each)) for each in computer.project.sources
    ]
    installed_fonts = options.look.slides and fonts.installed()
    return digest(
        files,
        options.look,
        options.audience,
        options.versions,
        options.workbench,
        installed_fonts,
        tree_digest(resource("specs")),
    )


def _if_still_current(last: Built | None, folder: Path) -> Built | None:
    """A build that changes nothing, if the folder and the linked files are as the last such build left them."""
    if not last or not last.written or stamps(last.consulted) != last.consulted:
        return None
    untouched = output.Written(0, 0, last.written.checksums)
    return last._replace(written=untouched, computed=0) if output.is_current(folder, untouched.checksums) else None


def build(sources: Sequence[Source], problems: list[Problem], folder: Path, options: Options) -> Built:
    """Builds the site into `folder`, unless a verdict contradicts its spec.

    `problems` are those already met while reading the sources. They are raised with any others as one SpecError.
    """
    cache = Cache(options.cache)
    computer = Computer(Project(sources, cache, options.seed), options)
    whole = _key_of_whole(computer)
    # --strict skips this shortcut, so that the build reaches the check for warnings.
    unchanged = None if problems or options.strict else _if_still_current(cache.get(whole), folder)
    if unchanged:
        return unchanged
    from .contents import contents_of  # A build that is up to date has not loaded the engine.

    # Fetching comes first, so that a missing network is found before any long work.
    fetched = _runtime(options.cache) if options.workbench and not problems else None
    contents = contents_of(computer, problems)
    warned_of_specs = _tell(contents.warnings)
    if contents.failures:
        return Built(None, contents.failures, computer.computed, {}, [])
    site = _site(contents.publication, fetched, cache)
    warned_of_site = _tell(site.warnings(options.workbench))
    written = output.write_site(folder, site.files, options.force, options.strict)
    built = Built(written, [], computer.computed, site.links.attachments.consulted, contents.drafts)
    if not warned_of_specs and not warned_of_site:
        cache.put(whole, built)
    cache.prune()
    return built
