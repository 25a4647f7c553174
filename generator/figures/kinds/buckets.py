"""Several buckets side by side, each judged and compared with what the spec claims of it."""

from collections.abc import Iterator

from ...draw.layout import plural
from ...proof.buckets.families import FAMILIES
from ...proof.buckets.judgement import Judgement, Judges
from ...spec.files.source import slug
from ...spec.kinds.buckets import BucketPanel, BucketsSpec
from ..drawings.bucket import BUCKET_KEY, both_judges, fillable_mark, in_plain_words, judged_panel
from ..model.figure import Entry, Erratum, Figure, Panel, Part, Table
from ..model.verdict import Verdict, all_of, status_of
from ..model.words import models
from ..proofs import Shared


def _as_claimed(entry: BucketPanel, judgement: Judgement) -> Judgement | None:
    """The judgement with the claimed obstruction first, or None if the claim is not borne out."""
    if entry.says in FAMILIES and judgement.name and judgement.name.family == entry.says:
        return judgement
    of_that_kind = [obstruction for obstruction in judgement.obstructions if obstruction.kind == entry.says]
    claimed = [obstruction for obstruction in of_that_kind if set(entry.at) <= set(obstruction.cells)]
    if claimed and not judgement.fillable:
        return judgement._replace(obstructions=claimed + judgement.obstructions)
    return None if entry.says else judgement


def _errata(spec: BucketsSpec, entry: BucketPanel, judgements: list[Judgement], panel: Panel) -> Iterator[Erratum]:
    if any(_as_claimed(entry, judgement) is None for judgement in judgements):
        fillable = any(judgement.fillable for judgement in judgements)
        kind = "argument" if fillable and entry.says not in FAMILIES else "misprint"
        yield Erratum(panel.name, kind, f"This bucket is: {entry.says}.", panel.description, [panel])
    if spec.possibly_valid and all(judgement.fillable is False for judgement in judgements):
        claim = f"A {judgements[0].name} bucket is possibly valid."
        yield Erratum(panel.name, "unfillable", claim, f"It cannot be filled: {judgements[0].search.reason}.", [panel])


def _panel(entry: BucketPanel, judgement: Judgement) -> Panel:
    note = ""
    # An obstruction takes the place of the bucket's name in the reason.
    if judgement.name and judgement.obstructions and str(judgement.name) not in judgement.kinds:
        note = str(judgement.name)
    pieces = [piece.cells for piece in entry.placed]
    return judged_panel(slug(entry.name), judgement, pieces, note=note, title=entry.title)


def _truth(entry: BucketPanel, judgement: Judgement) -> bool | None:
    if judgement.fillable is None:
        return None
    return _as_claimed(entry, judgement) is not None


def _verdict(spec: BucketsSpec, truths: list[bool | None], errata: list[Erratum], dead: int) -> Verdict:
    claims = [entry.says for entry in spec.panels if entry.says]
    refuted = [erratum for erratum in errata if erratum.kind != "unfillable"]
    return Verdict(
        "as-claimed",
        status_of(all_of(truths)),
        "Each bucket has the name or the obstruction claimed for it" if claims else "Each bucket has been judged",
        f"{models(spec.rotations)}; the buckets drawn, an unfillable one at every height",
        f"{len(claims) - len(refuted)} of {plural(len(claims), 'claim')} confirmed. The search rules out {dead} of "
        f"{plural(len(spec.panels), 'bucket')} under {models([spec.rotation])}.",
    )


def figure(spec: BucketsSpec, shared: Shared) -> Figure:
    panels = []
    errata: list[Erratum] = []
    truths = []
    rows: list[list[Entry]] = []
    judges = Judges()
    for entry in spec.panels:
        by_model = {rotation: judges.judge(entry.bucket, rotation) for rotation in spec.rotations}
        judgements = list(by_model.values())
        shown = _as_claimed(entry, judgements[0]) or by_model[spec.rotation]
        panel = _panel(entry, shown)
        panels.append(in_plain_words(panel, shown) if spec.plain else panel)
        truths += [_truth(entry, judgement) for judgement in judgements]
        marks = map(fillable_mark, judgements)
        rows.append([entry.title or entry.name, str(shown.name or "–"), *marks, both_judges(shown, spec.rotation)])
        errata += _errata(spec, entry, judgements, panel)
    dead = [panel for panel in panels if panel.status == "fails"]
    verdict = _verdict(spec, truths, errata, len(dead))
    head = ("Panel", "Name", *(rotation.label for rotation in spec.rotations), "Evidence")
    key = BUCKET_KEY if dead else ""
    part = Part("buckets", "The buckets", panels, key, [Table("Both judges", head, rows)])
    pieces_used = [piece.piece for entry in spec.panels for piece in entry.placed]
    return Figure("Buckets", [part], [verdict], pieces=pieces_used, errata=errata)
