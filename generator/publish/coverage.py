"""Which of the paper's figures and statements the site computes, and how far."""

from typing import Any, NamedTuple

from ..figures.model.verdict import overall
from .record import ErratumRecord, Record

LEVELS = ("computed", "computed up to a bound", "argued on paper only")


class Covered(NamedTuple):
    id: str
    about: str
    note: str
    level: str
    status: str
    scope: str
    records: list[Record]
    errata: list[ErratumRecord]
    gap: str  # if the paper's proof has one: `closed` by the engine, or `open`


def covered(statement: dict[str, Any], records: list[Record]) -> Covered:
    name = statement["id"]
    records = [record for record in records if name in record["statements"]]
    verdicts: list[dict[str, Any]] = []
    errata = []
    for record in records:
        every = record["report"]["verdicts"]
        verdicts += [verdict for verdict in every if name in verdict["statements"]] or every
        errata += [e for e in record["errata"] if e["about"] in ("", name) and e["kind"] != "unfillable"]
    drawing = name.startswith("Figure")
    bounded = not drawing and any(verdict["bounded"] for verdict in verdicts)
    status = overall([verdict["status"] for verdict in verdicts]) if verdicts else ""
    scope = "" if drawing else " / ".join(dict.fromkeys(verdict["scope"] for verdict in verdicts))
    level = LEVELS[bounded] if records else LEVELS[2]
    closed = [erratum["closed"] for erratum in errata if erratum["kind"] == "gap"]
    gap = "" if not closed else "closed" if all(closed) else "open"
    # With an open gap the statement is neither confirmed nor refuted.
    status = "" if gap == "open" else status
    return Covered(name, statement["about"], statement["note"], level, status, scope, records, errata, gap)
