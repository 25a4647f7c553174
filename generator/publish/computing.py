"""Doing a piece of work for each of some specs: from the cache if it is there, and otherwise on all the cores."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, TypeVar

from ..cache import digest
from ..errors import Problem, SpecError, stop_at
from ..spec.files.source import Source
from ..spec.project import Entry, Project
from . import workers
from .options import Options

if TYPE_CHECKING:
    from ..spec.load import Loaded

T = TypeVar("T")


def compute_all(work: workers.Work[T], specs: Sequence["Loaded"], options: Options) -> list[T]:
    """Runs `work` on the specs in parallel, and returns the results in order. Raises one SpecError for all failures."""
    # Even with no cache, workers need somewhere to leave a certificate for one another.
    with nullcontext(options.cache) if options.cache else TemporaryDirectory(prefix="tetrisproof-") as folder:
        results = dict(options.progress(workers.run(work, specs, options.jobs, Path(folder)), len(specs)))
    ordered = [results[n] for n in range(len(specs))]
    stop_at(problem for result in ordered if isinstance(result, SpecError) for problem in result.problems)
    return ordered


class Computer:
    """Validates and computes a project's specs, each only if the cache cannot vouch for it."""

    def __init__(self, project: Project, options: Options) -> None:
        self.project = project
        self.options = options
        self.computed = 0  # how many results were not in the cache
        self._loaded: dict[Source, list[Loaded]] = {}
        self._fingerprints: dict[Source, str | None] = {}

    def fingerprint(self, source: Source) -> str | None:
        """A hash of all that goes into a file's specs. None if it has a fault, which loading it reports."""
        if source not in self._fingerprints:
            self._fingerprints[source] = None
            with suppress(SpecError):
                self._fingerprints[source] = self.project.fingerprint(source)
        return self._fingerprints[source]

    def load(self, source: Source) -> list["Loaded"]:
        if source not in self._loaded:
            self._loaded[source] = self.project.load(source)
        return self._loaded[source]

    def problems_of(self, entries: Sequence[Entry]) -> list[Problem]:
        """What is wrong with the files of these specs. One that was valid before is not validated again."""
        problems = []
        for source in dict.fromkeys(entry.source for entry in entries):
            key = digest("valid", self.fingerprint(source))
            try:
                if not self.project.cache.get(key):
                    self.load(source)
                    self.project.cache.put(key, True)
            except SpecError as error:
                problems += error.problems
        return problems

    def results(
        self, work: workers.Work[T], jobs: Mapping[Entry, object], is_lasting: Callable[[T], bool] = bool
    ) -> dict[Entry, T]:
        """The result of `work` for each of some valid specs. Raises one SpecError for all failures.

        `jobs` has, for each, all else that its result depends on. Only a result that `is_lasting` is cached.
        """
        cache = self.project.cache
        keys = {entry: digest(self.fingerprint(entry.source), entry.index, job) for entry, job in jobs.items()}
        found: dict[Entry, T] = {entry: cache.get(key) for entry, key in keys.items()}
        missing = [entry for entry, result in found.items() if result is None]
        specs = [self.load(entry.source)[entry.index] for entry in missing]
        for entry, result in zip(missing, compute_all(work, specs, self.options) if specs else (), strict=True):
            found[entry] = result
            if is_lasting(result):
                cache.put(keys[entry], result)
        self.computed += len(missing)
        return found
