"""Appendix B: each lemma's premise against the fillability search."""

from generator.draw.layout import number
from generator.figures.bucket import filling_panel
from generator.figures.figure import Figure, Finding, Plate, Table, Verdict, listed, models, status_of
from generator.figures.sketch import BUCKET_KEY, judged_panel
from generator.proof import appendix_b
from generator.spec.paper import ObstructionsSpec
from generator.spec.source import slug


def figure(spec: ObstructionsSpec) -> Figure:
    checked = {rotation: appendix_b.check(spec.depth, rotation) for rotation in spec.rotations}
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
    if fillable:
        panels.append(judged_panel("control", fillable[0], title="For contrast"))
    text = (
        f"The family: a floor of three columns, each 0 to {spec.depth} cells high and at least one of them empty, under "
        "a balcony in row 7, 8, 9 or 10 that is open in any one column. One of the balcony's cells may hang down one or "
        "two more rows. The first notch is in row 5 or 6. Only buckets whose open area is a multiple of four are kept, "
        f"so no verdict comes from area alone. The search fills {number(len(fillable))} of the {number(len(judged))}. {BUCKET_KEY}"
    )
    table = Table("Tally", ("Lemma", "Buckets that meet its premise", "Unfillable", "Fillable"), rows)
    return Figure(
        "The obstructions, tested",
        [Plate("examples", "One example of each", panels, text, [table])],
        verdicts,
        findings=findings,
    )
