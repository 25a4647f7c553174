"""Lemmas B.1-B.7 against the fillability search, over an enumerated family of buckets."""

from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

from ...rules.rotation import Rotation
from ..buckets.bucket import Bucket, Cavity, paper_shape
from ..buckets.families import FAMILIES
from ..buckets.fillability import BUCKET_PIECES
from ..buckets.judgement import Judgement, Judges, placements
from ..buckets.obstructions import Kind, Obstruction, Survey
from ..buckets.reach import Reach

STARTS = ("unprepped", "underflat", "overflat", "trigger-happy")
NOTCHES = 2
LEMMAS = {
    "Lemma B.1": (Kind.HOLE, Kind.SPURNED, Kind.FLOOR_011, Kind.FLOOR_111),
    "Lemma B.2": (Kind.FLOOR_110,),
    "Lemma B.3": (),  # its premise is no named obstruction
    "Lemma B.4": (Kind.VERANDA, Kind.TWO_VERANDA),
    "Lemma B.5": (Kind.RECTANGLE,),
    "Lemma B.6": (Kind.FLAT_DISCREPANCY,),
    "Lemma B.7": (Kind.NOTCH_DISCREPANCY,),
}


def family(depth: int) -> list[Bucket]:
    """Every bucket that up to `depth` pieces make from a starting shape, landing within NOTCHES open notches.

    A hole ends a line of play. A bucket with a hole is kept only if the first piece made it, or such buckets would
    swamp the rest.
    """
    shape = paper_shape()
    reach = Reach(shape, Rotation.INSTANTANEOUS)
    starts = [FAMILIES[name] for name in STARTS]
    level = [(floor, shape.notches_to_hold(start.notch_row(NOTCHES))) for start in starts for floor in start.floors]
    found: dict[Cavity, Bucket] = {}
    for placed in range(depth):
        following = []
        for (bucket, notches), piece in product(level, BUCKET_PIECES):
            for after in map(bucket.with_cells, placements(bucket, notches, piece, reach.rotation)):
                sealed = reach.sealed(after.form)
                if after.form in found or (sealed and placed > 0):
                    continue
                found[after.form] = after
                if not sealed:
                    following.append((after, notches))
        level = following
    return list(found.values())


@lru_cache(maxsize=4096)  # Every rotation model checks the same buckets.
def _long_verandas(bucket: Bucket) -> list[Obstruction]:
    """The verandas in the bucket that meet the premise of Lemma B.3."""
    return [
        Obstruction(Kind.VERANDA, cells, balcony)
        for cells, balcony, notch_rows in Survey(bucket).verandas()
        if notch_rows <= 1 and len(cells) % 4 > notch_rows
    ]


@dataclass
class Tally:
    """The buckets that meet one lemma's premise, by verdict, each with the obstruction that meets it."""

    unfillable: list[tuple[Judgement, Obstruction]] = field(default_factory=list)
    fillable: list[tuple[Judgement, Obstruction]] = field(default_factory=list)
    undecided: list[tuple[Judgement, Obstruction]] = field(default_factory=list)

    @property
    def every(self) -> list[tuple[Judgement, Obstruction]]:
        return self.unfillable + self.fillable + self.undecided

    @property
    def met(self) -> int:
        return len(self.every)


def check(buckets: list[Bucket], rotation: Rotation) -> tuple[dict[str, Tally], list[Judgement]]:
    tallies = {lemma: Tally() for lemma in LEMMAS}
    judges = Judges()
    judged = [judges.judge(bucket, rotation) for bucket in buckets]
    for judgement in judged:
        for lemma, kinds in LEMMAS.items():
            if kinds:
                met = [obstruction for obstruction in judgement.obstructions if obstruction.kind in kinds]
            else:
                met = _long_verandas(judgement.bucket)
            if met:
                tally = tallies[lemma]
                bins = {False: tally.unfillable, True: tally.fillable, None: tally.undecided}
                bins[judgement.fillable].append((judgement, met[0]))
    return tallies, judged
