"""Section 2: pieces, boards, rotation models, moves, the referee and objectives."""
