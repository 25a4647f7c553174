"""Appendix B: each lemma's premise against the fillability search."""

from generator.draw.layout import number
from generator.figures.bucket import filling_panel
from generator.figures.figure import Figure, Finding, Plate, Table, Verdict, listed, models, status_of
from generator.figures.sketch import BUCKET_KEY, judged_panel
from generator.proof import appendix_b
from generator.proof.obstructions import Survey
from generator.spec.paper import ObstructionsSpec
from generator.spec.source import slug


def figure(spec: ObstructionsSpec) -> Figure:
    family = appendix_b.family(spec.depth)
    checked = {rotation: appendix_b.check(family, rotation) for rotation in spec.rotations}
    judged = checked[spec.rotation][1]
    scope = f"{models(spec.rotations)}; a family of {number(len(judged))} buckets, each at every height"
    panels, verdicts, findings, rows = [], [], [], []
    for lemma, kinds in appendix_b.LEMMAS.items():
        tallies = {rotation: some[lemma] for rotation, (some, _) in checked.items()}
        own = tallies[spec.rotation]
        premise = (
            listed(kinds).replace(" and ", " or ") if kinds else "balconied veranda whose length I's cannot make up"
        )
        met = len(own.unfillable) + len(own.fillable) + len(own.undecided)
        filled = [(rotation, *pair) for rotation, tally in tallies.items() for pair in tally.fillable]
        undecided = sum(len(tally.undecided) for tally in tallies.values())
        evidence = (
            f"{number(met)} buckets meet the premise; the search fills {len(filled)}, and leaves {undecided} undecided."
        )
        truth = False if filled else None if undecided or not met else True
        verdicts.append(
            Verdict(
                status_of(truth), f"{lemma}: a bucket with a {premise} is unfillable", scope, evidence, (lemma,), True
            )
        )
        rows.append([lemma, number(met), number(len(own.unfillable)), number(len(own.fillable))])
        if own.unfillable:
            # The clearest example has the fewest other things wrong with it.
            judgement, obstruction = min(
                own.unfillable, key=lambda pair: (len(pair[0].kinds), len(pair[0].bucket.filled))
            )
            panels.append(judged_panel(slug(lemma), judgement._replace(obstructions=[obstruction]), title=lemma))
            panels[-1].reason = panels[-1].reason if kinds else "balconied veranda"
        for rotation, judgement, _ in filled[:1] if lemma in spec.statements else ():
            witness = [
                judged_panel(slug(f"{lemma} bucket"), judgement),
                filling_panel(slug(f"{lemma} filled"), judgement, [], rotation)[0],
            ]
            findings.append(Finding(lemma, "argument", f"A bucket with a {premise} is unfillable.", evidence, witness))
    fillable = [judgement for judgement in judged if judgement.fillable]
    for judgement in fillable:
        judgement.filling(spec.rotation)
    balconied = [judgement for judgement in fillable if Survey(judgement.bucket).balconies]
    panels += [
        judged_panel("control", j, note="a balcony, but no obstruction", title="For contrast") for j in balconied[:1]
    ]
    text = (
        f"The family: every bucket that up to {spec.depth} of LG, LS, Sq and I make from one that is "
        f"{' or '.join(appendix_b.STARTS)}, landing within {appendix_b.NOTCHES} notches. Holes are kept only from the "
        f"first piece. No verdict comes from area alone. The search fills {number(len(fillable))} of the "
        f"{number(len(judged))}, and {len(balconied)} of those have a balcony, so a wrong lemma could be "
        f"caught. {BUCKET_KEY}"
    )
    table = Table("Tally", ("Lemma", "Buckets that meet its premise", "Unfillable", "Fillable"), rows)
    return Figure(
        "The obstructions, tested",
        [Plate("examples", "One example of each", panels, text, [table])],
        verdicts,
        findings=findings,
    )
