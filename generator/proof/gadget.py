"""A gadget: a bucket shape, its resting floors, and the three sequences that spell a number."""

from dataclasses import dataclass

from generator.proof.bucket import Bucket, Shape
from generator.rules.pieces import Piece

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
        used = self.initiator + self.filler + self.terminator + self.closer
        return tuple(
            piece for piece in (Piece.LG, Piece.RG, Piece.LS, Piece.RS, Piece.T, Piece.SQ, Piece.I) if piece in used
        )

    def sequence(self, number: int) -> Pieces:
        return self.initiator + self.filler * number + self.terminator
