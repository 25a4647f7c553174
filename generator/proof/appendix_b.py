"""Lemmas B.1-B.7 against the fillability search, over an enumerated family of buckets."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

from generator.proof.bucket import Bucket, paper_shape
from generator.proof.judgement import Judgement, judge
from generator.proof.obstructions import Kind, Obstruction, Survey
from generator.rules.rotation import Rotation

LEMMAS = {
    "Lemma B.1": (Kind.HOLE, Kind.SPURNED, Kind.FLOOR_011, Kind.FLOOR_111),
    "Lemma B.2": (Kind.FLOOR_110,),
    "Lemma B.3": (),  # its premise is no named obstruction
    "Lemma B.4": (Kind.VERANDA, Kind.TWO_VERANDA),
    "Lemma B.5": (Kind.RECTANGLE,),
    "Lemma B.6": (Kind.FLAT_DISCREPANCY,),
    "Lemma B.7": (Kind.NOTCH_DISCREPANCY,),
}


def family(depth: int) -> Iterator[Bucket]:
    """A skyline of three columns 0 to `depth` high, under a roof whose cells hang down to their own rows.

    Buckets whose open area is no multiple of four are left out: they would pass for a trivial reason.
    """
    for first_notch, skyline in product((5, 6), product(range(depth + 1), repeat=3)):
        floor = {(r, c) for c, height in enumerate(skyline, 1) for r in range(1, height + 1)}
        for row, gap, drops in product((7, 8, 9, 10), (1, 2, 3), ((0, 0), (1, 0), (0, 1), (2, 0), (0, 2))):
            columns = [c for c in (1, 2, 3) if c != gap]
            roof = {(row - d, c) for c, drop in zip(columns, drops, strict=True) for d in range(drop + 1)}
            if (3 * (first_notch - 1) - len(floor | roof)) % 4 == 0 and min(skyline) == 0:
                yield Bucket(paper_shape(first_notch), frozenset(floor | roof))


def _long_verandas(bucket: Bucket) -> list[Obstruction]:
    """The premise of Lemma B.3."""
    return [
        Obstruction(Kind.VERANDA, cells, balcony)
        for cells, balcony, notch_rows in Survey(bucket).verandas()
        if notch_rows <= 1 and len(cells) % 4 > notch_rows
    ]


@dataclass
class Tally:
    """The buckets that meet one lemma's premise, each with the obstruction that does."""

    unfillable: list[tuple[Judgement, Obstruction]] = field(default_factory=list)
    fillable: list[tuple[Judgement, Obstruction]] = field(default_factory=list)
    undecided: list[tuple[Judgement, Obstruction]] = field(default_factory=list)


def check(depth: int, rotation: Rotation) -> tuple[dict[str, Tally], list[Judgement]]:
    tallies = {lemma: Tally() for lemma in LEMMAS}
    judged = [judge(bucket, rotation) for bucket in family(depth)]
    for judgement in judged:
        for lemma, kinds in LEMMAS.items():
            met = [o for o in judgement.obstructions if o.kind in kinds] if kinds else _long_verandas(judgement.bucket)
            if met:
                tally = tallies[lemma]
                bins = {False: tally.unfillable, True: tally.fillable, None: tally.undecided}
                bins[judgement.fillable].append((judgement, met[0]))
    return tallies, judged
