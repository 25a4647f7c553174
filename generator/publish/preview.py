"""A site that is rebuilt whenever a file that it was made from changes."""

import threading
from collections.abc import Callable, Sequence
from pathlib import Path

from ..cache import Cache, Stamps, stamps
from ..errors import Problem, TetrisproofError, caught_warnings, show_warning
from ..spec.files import source
from ..spec.project import Project
from .build import build
from .options import Options


class Preview:
    def __init__(self, paths: Sequence[Path], folder: Path, options: Options, say: Callable[[str], None]) -> None:
        self.paths = paths
        self.folder = folder
        self.options = options
        self.say = say
        self.revision = 0
        self.error = ""
        self.warnings: list[str] = []
        self.drafts: list[str] = []  # the pages that `build` would leave out
        self._rebuilt = threading.Condition()
        self._seen: object = None
        self._linked: Stamps = {}  # the files that chapters link to
        self._nearby: Stamps = {}  # those that specs read, such as a deck's images

    def _is_current(self) -> bool:
        watched = self._linked | self._nearby
        return stamps(watched) == watched

    def _build(self, sources: list[source.Source], problems: list[Problem]) -> None:
        self._linked = stamps(self._linked)
        # They are noted first, since a missing image stops the build, and must be seen when it comes.
        self._nearby = Project(sources, Cache(self.options.cache), self.options.seed).files_read()
        try:
            built = build(sources, problems, self.folder, self.options)
        except TetrisproofError as error:
            self.error = str(error)
            return
        self.error = "\n".join(built.failures)
        self._linked = built.consulted
        self.drafts = built.drafts

    def refresh(self) -> None:
        """Rebuilds if any spec has changed, or any other file that the site was made from."""
        with caught_warnings() as of_reading:
            state = source.read(self.paths)
        if state == self._seen and self._is_current():
            return
        self._seen = state
        with caught_warnings() as of_building:
            self._build(*state)
        self.warnings = [*of_reading, *of_building]
        with self._rebuilt:
            self.revision += 1
            self._rebuilt.notify_all()
        for text in self.warnings:
            show_warning(text)
        self.say(self.error or "Built.")

    def wait_for_another(self, revision: str, seconds: float) -> None:
        """Returns as soon as the site is no longer at this revision, or after so many seconds."""
        with self._rebuilt:
            self._rebuilt.wait_for(lambda: str(self.revision) != revision, seconds)
