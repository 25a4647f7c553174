"""Appendix C: one panel for each distinct way of placing a piece in a family of buckets."""

from functools import partial

from ....draw.layout import plural
from ....proof.buckets.families import FAMILIES
from ....proof.buckets.reach import Reach
from ....proof.gadgets.gadget import PAPER
from ....proof.paper.appendix_c import LETTERS, Case, Member, cases, members
from ....proof.paper.single_steps import Claim, settle
from ....rules.rotation import Rotation
from ....spec.files.source import slug
from ....spec.kinds.paper import CasesSpec
from ...drawings.analyses.walks import judged_steps
from ...drawings.bucket import BUCKET_KEY, WORDS, judged_panel, reason
from ...model.figure import Entry, Erratum, Figure, Mark, Panel, Part, Table, Walk, case_key
from ...model.verdict import Verdict, status_of
from ...model.words import listed, models
from ...proofs import Shared, proved_scope
from .comparison import Comparison, said

_COMPARISON_WORDS = {
    "argument": "false",
    "gap": "a gap",
    "misprint": "misprint",
    "unfillable": "agrees; also unfillable",
}

Key = tuple[object, ...]  # what a placement has in common under all rotation models


def _key(member: Member) -> Key:
    return member.floor, member.indices, member.cells


def _family(member: Member) -> str:
    return member.after.name.family if member.after.name else "an unnamed bucket"


def _panels(prefix: str, found: list[Case], comparison: Comparison) -> list[tuple[Panel, Member]]:
    """A panel for each case, with the placement that it shows: the one that the paper draws, if there is one."""
    drawn = {_key(match.member): match.drawn.panel for match in comparison.matches if match.member}
    panels = []
    for n, case in enumerate(found, 1):
        in_paper = [member for member in case.members if _key(member) in drawn]
        shown = in_paper[0] if in_paper else case.members[0]
        after = shown.after
        panel = judged_panel(f"{prefix}case-{n:02}", after, shown.earlier, shown.cells, case.span, f"Case {n}")
        if after.name and not after.obstructions and len(case.members) > 1:
            panel.reason = panel.reason.replace(str(after.name), after.name.family)
        if not prefix:
            panel.paper = [drawn[_key(member)] for member in in_paper]
        panels.append((panel, shown))
    return panels


def _walks(shown: list[tuple[Panel, Member]], rotation: Rotation, of_model: list[Member]) -> list[Walk]:
    """Explains each panel by this model's own moves and verdicts, though the panel may be shared with another."""
    judgements = {(member.after.bucket, member.cells): member.after for member in of_model}
    shape = PAPER.shape
    reach = Reach(shape, rotation)

    def is_wall(row: int, column: int) -> bool:
        return not shape.is_open(row, column)

    walks = []
    for panel, member in shown:
        judgement = judgements.get((member.after.bucket, member.cells))
        if judgement:
            box = (0, 0, panel.drawing.width, panel.drawing.height)
            title = f"{panel.title}: {panel.reason}" if panel.reason else panel.title
            steps = judged_steps(judgement, reach)
            filled = judgement.bucket.filled
            walks.append(Walk(panel.name, box, title, shape.width, is_wall, filled, member.cells, steps))
    return walks


def _numbered(found: list[Case]) -> dict[Key, tuple[int, Member]]:
    """Maps each placement's key to the number of its case and the placement itself."""
    numbered = {}
    for n, case in enumerate(found, 1):
        for member in case.members:
            numbered[_key(member)] = (n, member)
    return numbered


def _case_entry(member: Member | None, numbered: dict[Key, tuple[int, Member]]) -> Entry:
    """The table entry for a placement under one rotation model: its case and outcome, or "unreachable"."""
    if not member or _key(member) not in numbered:
        return "unreachable"
    n, same = numbered[_key(member)]
    why = reason(same.after) or WORDS[same.after.fillable]
    return Mark(status_of(same.after.fillable), f"case {n}: {why}")


def _paper_table(comparison: Comparison, by_model: dict[Rotation, list[Case]]) -> Table:
    numberings = [_numbered(found) for found in by_model.values()]
    rows: list[list[Entry]] = []
    for drawn, member, errata in comparison.matches:
        entries = [_case_entry(member, numbered) for numbered in numberings]
        faults = [_COMPARISON_WORDS[erratum.kind] for erratum in errata]
        outcome = listed(faults) if faults else "agrees"
        rows.append([drawn.panel, f"{drawn.colour}; {said(drawn)}", *entries, outcome])
    head = ("Panel", "The paper", *(rotation.label for rotation in by_model), "Comparison")
    return Table("The paper's panels", head, rows)


def _indices_text(hanging: int, found: list[Member]) -> str:
    text = ""
    indices = max((len(member.indices) for member in found), default=0)
    if indices:
        roles = []
        if hanging == 1:
            roles.append("*i* is the notch that holds an LG")
        elif hanging == 2:
            roles.append("*i* < *j* are the notches that hold an LG")
        if indices > hanging:
            roles.append(f"*{LETTERS[indices - 1]}* is the notch that the piece enters")
        text += f" Counting up from the lowest open notch, {listed(roles)}."
    if any(member.stillborn for member in found):
        text += " Buckets that had a hole to begin with are not drawn."
    return text


def _model_parts(spec: CasesSpec, comparison: Comparison, by_model: dict[Rotation, list[Case]]) -> list[Part]:
    def signature(rotation: Rotation) -> list[object]:
        return [(case.pattern, case.span, case.members[0].outcome) for case in by_model[rotation]]

    found = comparison.found
    parts: list[Part] = []
    usual = _panels("", by_model[spec.rotation], comparison)
    for rotation, distinct in by_model.items():
        placements = sum(len(case.members) for case in distinct)
        text = f"{plural(placements, 'placement')} in {plural(len(distinct), 'case')}."
        if not parts:
            shown = usual
        elif signature(rotation) == signature(spec.rotation):
            shown = usual
            text += f" They are the same as under {models([spec.rotation])}."
        else:
            shown = _panels(f"{rotation}-", distinct, comparison)
            lost = set(map(_key, found[spec.rotation])) - set(map(_key, found[rotation]))
            if lost:
                text += f" Of those under {models([spec.rotation])}, {len(lost)} cannot be reached here."
        text += f"{_indices_text(comparison.hanging, found[rotation])} {BUCKET_KEY}"
        panels = [panel for panel, _ in shown]
        walks = partial(_walks, shown, rotation, found[rotation])
        parts.append(
            Part(str(rotation), f"Cases under {models([rotation])}", panels, text, model=rotation, walks=walks)
        )
    if comparison.matches:
        parts[0].tables.append(_paper_table(comparison, by_model))
    return parts


def _witness_parts(errata: list[Erratum]) -> list[Part]:
    text = "The paper's proof calls this bucket unfillable. The referee has replayed a filling of it."
    return [
        Part(f"witness-{slug(erratum.at)}", f"Filling {erratum.at}", erratum.witness, text, play=erratum.play)
        for erratum in errata
        if erratum.play
    ]


def _as_the_paper_says(spec: CasesSpec) -> str:
    """Words the claim as the paper states it: about winning plays.

    That is weaker than what the paper's proofs set out to show, which is about fillable buckets.
    """
    result = f"can only be {' or '.join(spec.leaves)} in" if spec.leaves else "cannot be part of"
    return f"After {listed(spec.pieces)}, a bucket that was {spec.family} {result} a winning play"


def _for_every_size(spec: CasesSpec, figure: Figure, shared: Shared) -> None:
    """Widens the figure's bounded verdict to all indices and heights, if a certificate confirms it."""
    (verdict,) = figure.verdicts
    proof = shared.proof_of(PAPER, spec.rotations)
    if not proof:
        return
    claim = Claim(f"{listed(spec.pieces)} in {spec.family}", [spec.family], spec.pieces, alone=True)
    settled = settle(PAPER, proof, spec.rotations, [claim])
    if not settled:
        return
    (ends,) = settled.ends
    leaves = spec.leaves or ()
    strays = [(name, valid) for (name,), valid in ends if name not in leaves]
    if any(valid for _, valid in strays):
        return
    if strays and not spec.statements:
        return
    evidence = f"{verdict.evidence} That is for indices up to {spec.up_to}. A certificate covers the rest"
    evidence += ": whatever else it leaves alive cannot get to the end of a number." if strays else "."
    scope = proved_scope(settled.certificate, "all notch indices, every height")
    widened = _as_the_paper_says(spec) if strays else verdict.claim
    figure.verdicts = [Verdict(verdict.id, "holds", widened, scope, evidence)]
    figure.certificates[""] = settled.certificate


def _verdict(spec: CasesSpec, comparison: Comparison) -> tuple[Verdict, list[str]]:
    """The verdict on the cases, and the names of the families of buckets that stay fillable."""
    family = FAMILIES[spec.family]
    pieces = listed(spec.pieces)
    every = [member for some in comparison.found.values() for member in some]
    of_last_piece = [member for member in every if member.patterns[0].turn == len(spec.pieces) - 1]
    final = [member for member in of_last_piece if member.after.fillable is not False]
    left = sorted(set(map(_family, final)))
    scope = f"{models(spec.rotations)}; notch indices up to {spec.up_to}"
    evidence = f"{plural(len(every), 'placement')} judged in all. "
    evidence += f"Left fillable: {listed(left)}." if left else "Each leaves the bucket unfillable at every height."
    leaves = spec.leaves or ()
    strays = [member for member in final if _family(member) not in leaves]
    if spec.leaves is None:
        claim = f"{pieces} can be placed so that the bucket stays fillable"
        truth = bool(final)
    elif spec.statements and strays and not any(map(comparison.valid, strays)):
        claim = _as_the_paper_says(spec)
        truth = True
        evidence += " Whatever else stays fillable is ruined by the pieces that must follow, so it is not valid."
    else:
        result = f"stays fillable only as {' or '.join(spec.leaves)}" if spec.leaves else "cannot stay fillable"
        claim = f"After {pieces}, a bucket that was {family.name} {result}"
        truth = not strays
    undecided = any(member.after.fillable is None for member in every)
    status = "undecided" if undecided else status_of(truth)
    return Verdict("cases", status, claim, scope, evidence, bounded=True), left


def figure(spec: CasesSpec, shared: Shared) -> Figure:
    family = FAMILIES[spec.family]
    found = {rotation: members(family, spec.pieces, spec.up_to, rotation) for rotation in spec.rotations}
    by_model = {rotation: cases(some, family.hanging, spec.up_to) for rotation, some in found.items()}
    comparison = Comparison(spec, found, shared)
    parts = _model_parts(spec, comparison, by_model) + _witness_parts(comparison.errata)
    verdict, left = _verdict(spec, comparison)
    title = f"{listed(spec.pieces)} in {family.name}"
    key = case_key(family.name, spec.pieces[0])
    results = {"cases": {rotation: len(some) for rotation, some in by_model.items()}, "leaves": left}
    made = Figure(title, parts, [verdict], results, spec.pieces, comparison.errata, cases=key)
    if spec.leaves is not None and verdict.status == "holds":
        made.deferred.append(lambda: _for_every_size(spec, made, shared))
    return made
