"""How far each statement is established: by the verdicts that name it, and by the arguments that chapters give."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...figures.model.verdict import Verdict, overall
from ...resources import resource
from ..record import ErratumRecord, Origin, Solved

LEVELS = {
    "checked": "checked by machine, for every size",
    "argued": "proved in the text, with machine checks",
    "unchecked": "proved in the text",
    "bounded": "checked up to a bound",
    "cited": "cited from elsewhere",
    "stated": "only stated",
    "drawn": "figures drawn",
}
# No program reads a statement. Only a name ties it to a figure, so these vouch for the figure, and not for the text.
LEVELS_OF_OTHERS = LEVELS | {
    "checked": "tied to a claim that holds for every size",
    "argued": "a written proof, unchecked, that cites machine checks",
    "unchecked": "a written proof, unchecked",
    "bounded": "rests on a check up to a bound",
}


def is_ours(origin: Origin) -> bool:
    """Whether a text is one of the edition's own, whose statements were written to match their figures' claims."""
    return Path(origin.label).resolve().is_relative_to(resource("specs").resolve())


class Standing(NamedTuple):
    level: str
    status: str  # of a verdict; empty if nothing confirms or refutes the statement
    scope: str
    records: list[Solved]
    errata: list[ErratumRecord]
    gap: str  # if the paper's proof has one: `closed` here, or `open`
    claims: list[str]  # of the verdicts that name it
    is_ours: bool

    @property
    def level_words(self) -> str:
        return (LEVELS if self.is_ours else LEVELS_OF_OTHERS)[self.level]

    @property
    def words(self) -> str:
        """The text of the statement's badge, such as "proved in the text" or "false"."""
        if self.status == "fails":
            return "false" if self.is_ours else "tied to a claim that fails"
        if self.status == "undecided":
            return "undecided"
        if self.status or self.level in ("cited", "stated"):
            return self.level_words
        return "not shown"

    @property
    def tone(self) -> str:
        if self.words == self.level_words:
            return self.level
        return self.status or "stated"


def _evidence(name: str, records: Sequence[Solved]) -> tuple[list[Verdict], list[ErratumRecord]]:
    verdicts: list[Verdict] = []
    errata = []
    for record in records:
        every = record.verdicts
        own = [e for e in record.errata if e["about"] in ("", name) and e["kind"] != "unfillable"]
        # The step that fails is the paper's. Once its gap is closed, nothing rests on it.
        mended = any(erratum["kind"] == "gap" and erratum["closed"] for erratum in own)
        named = [verdict for verdict in every if name in verdict.statements] or every
        verdicts += [verdict for verdict in named if not (mended and verdict.status == "fails")]
        errata += own
    return verdicts, errata


def _gap(errata: list[ErratumRecord]) -> str:
    gaps = [erratum for erratum in errata if erratum["kind"] == "gap"]
    if not gaps:
        return ""
    return "closed" if all(gap["closed"] for gap in gaps) else "open"


def _status_of_proof(own: str, uses: Sequence[Standing]) -> str:
    """The status of a statement with a written proof, from that of its `own` verdicts and from what it `uses`."""
    if own in ("fails", "undecided"):
        return own
    firm = all(used.status == "holds" or used.tone == "cited" for used in uses)
    return "holds" if firm else ""


def _level_of_proof(has_verdicts: bool, uses: Sequence[Standing]) -> str:
    levels = {used.level for used in uses}
    if "bounded" in levels:
        return "bounded"
    return "argued" if has_verdicts or levels & {"checked", "argued"} else "unchecked"


def standing(
    name: str, records: Sequence[Solved], basis: str = "none", uses: Sequence[Standing] = (), ours: bool = True
) -> Standing:
    """Works out how far the named statement is established, from the figures' verdicts and from its proof.

    `basis` is the kind of block that supports it: proof, check, cited or none. `uses` has the standings of the
    statements that this block refers to.
    """
    records = [record for record in records if name in record.statements]
    verdicts, errata = _evidence(name, records)
    status: str = overall([verdict.status for verdict in verdicts]) if verdicts else ""
    claims = list(dict.fromkeys(verdict.claim for verdict in verdicts))
    if name.startswith("Figure"):
        return Standing("drawn", status, "", records, errata, "", claims, ours)
    unbounded = [verdict for verdict in verdicts if not verdict.bounded]
    if basis == "proof":
        level = _level_of_proof(bool(verdicts), uses)
        status = _status_of_proof(status, uses)
    elif basis == "cited":
        level = "cited"
        status = ""
    elif verdicts:
        level = "checked" if unbounded else "bounded"
    else:
        level = "stated"
    scope = ""
    if level in ("checked", "bounded"):
        scope = " / ".join(dict.fromkeys(verdict.scope for verdict in unbounded or verdicts))
    gap = _gap(errata)
    return Standing(level, "" if gap == "open" else status, scope, records, errata, gap, claims, ours)
