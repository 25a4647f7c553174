"""Appendix B: each lemma's premise against the fillability search."""

from dataclasses import replace

from ...draw.layout import Status, number
from ...proof.buckets.judgement import Judgement
from ...proof.buckets.obstructions import Obstruction, Survey
from ...proof.paper import appendix_b
from ...proof.paper.appendix_b import Tally
from ...rules.rotation import Rotation
from ...spec.files.source import slug
from ...spec.kinds.paper import ObstructionsSpec
from ..drawings.bucket import BUCKET_KEY, filling_panel, judged_panel
from ..model.figure import Erratum, Figure, Panel, Part, Table
from ..model.verdict import Verdict
from ..model.words import listed, models
from ..proofs import Shared


def _premise(lemma: str) -> str:
    kinds = appendix_b.LEMMAS[lemma]
    return listed(kinds).replace(" and ", " or ") if kinds else "balconied veranda whose length I's cannot make up"


def _held_against(lemma: str, tallies: dict[Rotation, Tally], scope: str) -> tuple[Verdict, list[Erratum]]:
    met = next(iter(tallies.values())).met
    filled = [(rotation, judgement) for rotation, tally in tallies.items() for judgement, _ in tally.fillable]
    undecided = sum(len(tally.undecided) for tally in tallies.values())
    claim = f"bucket with a {_premise(lemma)} is unfillable"
    evidence = (
        f"{number(met)} buckets meet the premise; the search fills {len(filled)}, and leaves {undecided} undecided."
    )
    status: Status = "undecided" if undecided or not met else "holds"
    errata = []
    if filled:
        status = "fails"
        rotation, judgement = filled[0]
        filling, _ = filling_panel(slug(f"{lemma} filled"), judgement, [], rotation)
        witness = [judged_panel(slug(f"{lemma} bucket"), judgement), filling]
        errata.append(Erratum(lemma, "argument", f"A {claim}.", evidence, witness))
    return Verdict(slug(lemma), status, f"{lemma}: a {claim}", scope, evidence, (lemma,), bounded=True), errata


def _clutter(example: tuple[Judgement, Obstruction]) -> tuple[int, int]:
    """A sort key for examples, which puts first the bucket with the fewest kinds of obstruction and filled cells."""
    judgement, _ = example
    return len(judgement.kinds), len(judgement.bucket.filled)


def _example(lemma: str, tally: Tally) -> Panel:
    judgement, obstruction = min(tally.unfillable, key=_clutter)
    panel = judged_panel(slug(lemma), judgement._replace(obstructions=[obstruction]), title=lemma)
    return panel if appendix_b.LEMMAS[lemma] else replace(panel, reason="balconied veranda")


def _examples_part(spec: ObstructionsSpec, tallies: dict[str, Tally], judged: list[Judgement]) -> Part:
    fillable = [judgement for judgement in judged if judgement.fillable]
    for judgement in fillable:
        judgement.confirm(spec.rotation)  # The referee replays each filling before it is reported.
    balconied = [judgement for judgement in fillable if Survey(judgement.bucket).balconies]
    panels = [_example(lemma, tally) for lemma, tally in tallies.items() if tally.unfillable]
    if balconied:
        panels.append(judged_panel("control", balconied[0], note="a balcony, but no obstruction", title="For contrast"))
    text = (
        f"The family: every bucket that up to {spec.depth} of LG, LS, Sq and I make from one that is "
        f"{' or '.join(appendix_b.STARTS)}, landing within {appendix_b.NOTCHES} notches. Holes are kept only from the "
        f"first piece. No verdict comes from area alone. The search fills {number(len(fillable))} of the "
        f"{number(len(judged))}, and {len(balconied)} of those have a balcony, so a wrong lemma could be "
        f"caught. {BUCKET_KEY}"
    )
    rows = [
        [lemma, number(tally.met), number(len(tally.unfillable)), number(len(tally.fillable))]
        for lemma, tally in tallies.items()
    ]
    table = Table("Tally", ("Lemma", "Buckets that meet its premise", "Unfillable", "Fillable"), rows)
    return Part("examples", "One example of each", panels, text, [table])


def figure(spec: ObstructionsSpec, shared: Shared) -> Figure:
    family = appendix_b.family(spec.depth)
    own_tallies, judged = appendix_b.check(family, spec.rotation)
    # The premises are the same under every model, and only a bucket that meets one can refute a lemma.
    met = [judgement.bucket for tally in own_tallies.values() for judgement, _ in tally.every]
    distinct = list(dict.fromkeys(met))
    by_model = {spec.rotation: own_tallies}
    for rotation in spec.rotations[1:]:
        by_model[rotation], _ = appendix_b.check(distinct, rotation)
    scope = f"{models(spec.rotations)}; a family of {number(len(family))} buckets, each at every height"
    verdicts = []
    errata = []
    for lemma in appendix_b.LEMMAS:
        its_tallies = {rotation: tallies[lemma] for rotation, tallies in by_model.items()}
        verdict, found = _held_against(lemma, its_tallies, scope)
        verdicts.append(verdict)
        if lemma in spec.statements:
            errata += found
    part = _examples_part(spec, own_tallies, judged)
    return Figure("The obstructions, tested", [part], verdicts, errata=errata)
