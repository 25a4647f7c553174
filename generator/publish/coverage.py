"""Which of the paper's figures and statements the site computes, and how far."""

from typing import Any, NamedTuple

from generator.figures.figure import overall
from generator.publish.record import Record

LEVELS = ("computed", "computed up to a bound", "argued on paper only")


class Covered(NamedTuple):
    id: str
    about: str
    note: str
    level: str
    status: str
    scope: str
    records: list[Record]
    errata: list[str]  # anchors


def covered(statement: dict[str, Any], records: list[Record]) -> Covered:
    name = statement["id"]
    records = [record for record in records if name in record["statements"]]
    verdicts: list[dict[str, Any]] = []
    errata = []
    for record in records:
        every = record["report"]["verdicts"]
        verdicts += [verdict for verdict in every if name in verdict["statements"]] or every
        # An erratum that names one of the figure's statements belongs to that one alone.
        errata += [e["anchor"] for e in record["errata"] if e["at"] == name or e["at"] not in record["statements"]]
    drawing = name.startswith("Figure")
    bounded = not drawing and any(verdict["bounded"] for verdict in verdicts)
    status = overall([verdict["status"] for verdict in verdicts]) if verdicts else ""
    scope = "" if drawing else " / ".join(dict.fromkeys(verdict["scope"] for verdict in verdicts))
    level = LEVELS[bounded] if records else LEVELS[2]
    return Covered(name, statement["about"], statement["note"], level, status, scope, records, errata)
