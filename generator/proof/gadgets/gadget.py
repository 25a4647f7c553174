"""A gadget: a bucket shape, its resting floors, and the three sequences that spell a number."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...reduction.design import FILLER, INITIATOR, TERMINATOR, Design
from ...rules.pieces import MIRROR, Piece
from ..buckets.bucket import Bucket, Shape, paper_shape, with_form
from ..buckets.families import FAMILIES

Pieces = tuple[Piece, ...]


@dataclass(frozen=True)
class Gadget:
    shape: Shape
    floors: tuple[Bucket, ...]
    initiator: Pieces
    filler: Pieces
    terminator: Pieces
    closer: Pieces = (Piece.I,)  # what tops off a resting bucket after the last number

    @property
    def pieces(self) -> Pieces:
        """The pieces that a bucket may be filled with."""
        return in_order(self.initiator + self.filler + self.terminator + self.closer)

    @property
    def resting(self) -> list[Bucket]:
        """The gadget's floors, each as the shortest bucket in which it can occur.

        A floor that lies under base rows which look like the repeat also occurs higher up, nearer the mouth.
        """

        def shortest(floor: Bucket) -> Bucket:
            if self.shape.settled(floor.cavity) == floor.form:
                return floor
            return with_form(self.shape, floor.form) or floor

        return [shortest(floor) for floor in self.floors]

    @property
    def unordered(self) -> tuple["Gadget", frozenset[Bucket]]:
        """A value that is equal for gadgets that differ only in the order of their floors."""
        return replace(self, floors=()), frozenset(self.floors)

    @property
    def is_the_papers(self) -> bool:
        return self.unordered == PAPER.unordered

    def mirrored(self) -> "Gadget":
        sequences = (self.initiator, self.filler, self.terminator, self.closer)
        floors = tuple(floor.mirrored() for floor in self.floors)
        return Gadget(self.shape.mirrored(), floors, *(tuple(MIRROR[p] for p in pieces) for pieces in sequences))

    def phases(self, number: int) -> list[tuple[str, Pieces]]:
        fillers = [(f"filler {n + 1}", self.filler) for n in range(number)]
        return [("initiator", self.initiator), *fillers, ("terminator", self.terminator)]

    def sequence(self, number: int) -> Pieces:
        return self.initiator + self.filler * number + self.terminator


PAPER = Gadget(paper_shape(), FAMILIES["unprepped"].floors[::-1], INITIATOR, FILLER, TERMINATOR)


def starting_bucket(design: Design) -> Bucket:
    return Bucket(Shape(design.base, design.period), frozenset(design.filled))


def in_order(pieces: Iterable[Piece]) -> Pieces:
    """Each piece once, in one fixed order, so that searches over the same set share a judge."""
    used = set(pieces)
    return tuple(p for p in (Piece.LG, Piece.RG, Piece.LS, Piece.RS, Piece.T, Piece.SQ, Piece.I) if p in used)
