"""Checks the paper's lemmas about its gadget against the search."""

from collections.abc import Iterable
from itertools import groupby

from ....draw.layout import Status, row
from ....proof.buckets.budget import OutOfBudget
from ....proof.buckets.families import FAMILIES
from ....proof.certificates.certificate import Certificate, Proof
from ....proof.gadgets import valid_moves
from ....proof.gadgets.gadget import Gadget
from ....proof.gadgets.search import Configuration, Remainder, Search, as_bucket
from ....proof.paper.single_steps import Claim, settle
from ....spec.files.source import slug
from ....spec.kinds.buckets import GadgetSpec, Lemma
from ...drawings.bucket import bucket_grid, bucket_rows
from ...model.figure import Erratum, Figure, Panel
from ...model.verdict import Verdict
from ...model.words import listed
from ...proofs import proved_scope
from .groups import Group, group
from .verdicts import scope


def _buckets(names: Iterable[str]) -> str:
    """A configuration in words, such as "a trigger-happy bucket and an overflat bucket"."""
    buckets = []
    for name in names:
        article = "an" if name.startswith((*"aeiouI", "LG")) else "a"
        buckets.append(f"{article} {name} bucket")
    return listed(buckets) if buckets else "buckets at rest"


def _configuration_panel(name: str, gadget: Gadget, configuration: Configuration) -> Panel:
    buckets = [as_bucket(gadget, remainder) for remainder in configuration]
    words = _buckets(group(gadget, configuration))
    drawing = row([bucket_grid(bucket, bucket_rows(bucket)).scene for bucket in buckets], gap=8)
    return Panel(name, drawing, f"The outcome that the lemma omits: {words}.", note=words)


def _any_of(groups: Iterable[Iterable[str]]) -> str:
    return ", or ".join(sorted(set(map(_buckets, groups))))


def _ends(clause: Lemma, searches: list[Search]) -> tuple[dict[Configuration, bool], bool]:
    """Finds the configurations in which a lemma's pieces can end.

    Returns a map from each to whether it is doomed under every rotation model, and whether the budget was enough to
    find them all.
    """
    start = tuple(sorted(Remainder(FAMILIES[name].floors[0].form) for name in clause.start))
    ends: dict[Configuration, bool] = {}
    try:
        for search in searches:
            for end, doomed in valid_moves.outcomes(search, start, clause.pieces).items():
                ends[end] = doomed and ends.get(end, True)
    except OutOfBudget:
        return ends, False
    return ends, True


def _in_words(clause: Lemma) -> str:
    start = f"from {_buckets(clause.start)}"
    pieces = " ".join(clause.pieces)
    if not clause.only:
        return f"{start}, there is no valid play of {pieces}"
    return f"{start}, a valid play of {pieces} leaves {_any_of(clause.only)}"


def _found(gadget: Gadget, clause: Lemma, ends: Iterable[Configuration], found_all: bool) -> str:
    """A sentence that says what the search found for one clause of a lemma."""
    if not found_all:
        return f"From {_buckets(clause.start)}, the search runs out of budget."
    left = _any_of(group(gadget, end) for end in ends)
    outcome = f"that the pieces can leave {left}" if left else "no play that keeps every bucket fillable"
    return f"From {_buckets(clause.start)}, the search finds {outcome}."


def _allowed(clause: Lemma) -> set[Group]:
    return {tuple(sorted(names)) for names in clause.only}


def _searched(
    statement: str, clauses: list[Lemma], searches: list[Search], scope: str
) -> tuple[Verdict, list[Erratum]]:
    """Checks one lemma by bounded search, and returns its verdict and any erratum.

    A lemma lists the valid outcomes. An outcome that it omits refutes it, unless the pieces to come must ruin that
    outcome, in which case the proof only has a gap.
    """
    gadget = searches[0].gadget
    seen = []
    strays: dict[Configuration, bool] = {}
    decided = True
    for clause in clauses:
        ends, found_all = _ends(clause, searches)
        if not found_all:
            decided = False
        allowed = _allowed(clause)
        strays |= {end: ends[end] for end in sorted(ends) if group(gadget, end) not in allowed}
        seen.append(_found(gadget, clause, ends, found_all))
    refuting = [end for end, doomed in strays.items() if not doomed]

    claim = f"{statement}: {'; '.join(map(_in_words, clauses))}. All other buckets are at rest, before and after"
    evidence = " ".join(seen)
    if strays and not refuting:
        omitted = _any_of(group(gadget, end) for end in strays)
        evidence += f" The lemma does not list {omitted}. Later pieces always ruin that, so no valid play leaves it."

    def verdict(status: Status) -> Verdict:
        return Verdict(slug(statement), status, claim, scope, evidence, (statement,), bounded=True)

    def erratum(kind: str, stray: Configuration, closed: bool) -> Erratum:
        witness = _configuration_panel(slug(f"{statement} stray"), gadget, stray)
        return Erratum(statement, kind, f"{claim}.", evidence, [witness], closed=closed)

    if refuting:
        # With kicks the search allows more than the rules do, so what it finds refutes nothing.
        if any(search.rotation.kicks for search in searches):
            return verdict("undecided"), []
        return verdict("fails"), [erratum("argument", refuting[0], closed=False)]
    gaps = [erratum("gap", next(iter(strays)), closed=True)] if strays else []
    return verdict("holds" if decided else "undecided"), gaps


def _proved(spec: GadgetSpec, proof: Proof) -> tuple[set[str], Certificate]:
    """The names of the lemmas that hold for every size, and the certificate that shows it.

    A lemma holds if no outcome that it omits can be valid.
    """
    claims = [Claim(lemma.statement, lemma.start, lemma.pieces, alone=False) for lemma in spec.lemmas]
    settled = settle(spec.gadget, proof, spec.rotations, claims)
    if not settled:
        return set(), {}
    unproved = set()
    for lemma, ends in zip(spec.lemmas, settled.ends, strict=True):
        allowed = _allowed(lemma)
        if any(valid and names not in allowed for names, valid in ends):
            unproved.add(lemma.statement)
    return {lemma.statement for lemma in spec.lemmas} - unproved, settled.certificate


def add_lemmas(figure: Figure, spec: GadgetSpec, searches: list[Search], proof: Proof | None) -> None:
    proved: set[str] = set()
    certificate: Certificate = {}
    if proof and spec.lemmas:
        proved, certificate = _proved(spec, proof)
    for statement, clauses in groupby(spec.lemmas, lambda lemma: lemma.statement):
        # For a proved lemma the search only supplies examples.
        needed = searches[:1] if statement in proved else searches
        verdict, errata = _searched(statement, list(clauses), needed, scope(spec, numbers=""))
        if statement in proved:
            evidence = (
                f"{verdict.evidence} For every size, a certificate lists the ends that the pieces can leave. "
                "The engine finds that later pieces ruin any that the lemma omits."
            )
            verdict = Verdict(verdict.id, "holds", verdict.claim, proved_scope(certificate), evidence, (statement,))
            figure.certificates[".lemmas"] = certificate
        figure.verdicts.append(verdict)
        figure.errata += errata
