"""What is wrong with a chapter, gathered so that all of it can be told at once."""

from ...errors import Problem
from ...spec import limits


class Complaints:
    """Collects a chapter's faults, which stop the build, and its warnings. `line` is the line now being read."""

    def __init__(self, label: str, text: str) -> None:
        self.label = label
        self.lines = text.split("\n")
        self.line = 1
        self.faults: list[Problem] = []
        self._warnings: dict[tuple[int, str], None] = {}

    @property
    def source(self) -> str:
        return self.lines[self.line - 1][:120]

    def fault(self, cause: str) -> None:
        if len(self.faults) < limits.PROBLEMS:
            self.faults.append(Problem(self.label, self.line, 1, cause, self.source))

    def warn(self, cause: str, line: int = 0) -> None:
        self._warnings[line or self.line, cause] = None

    @property
    def warnings(self) -> list[tuple[int, str]]:
        return list(self._warnings)
