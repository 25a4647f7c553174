# Every entry of the table is replayed or searched for this instance.
kind: variants
label: Theorem 7.3
title: Changing the rules
caption: >
  The reduction survives most changes to the rules. What it cannot do without is the sideways slide into
  a notch.
statements: [Theorem 7.3]
numbers: [3, 3, 4, 3, 3, 4]
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: snake-key
    kind: gap
    means: >
      The theorem stands. The counts of cleared rows, tetrises and placed pieces still come out. For height,
      allowing one row more gives up the area argument of Corollary 5.3, but the board with a reservoir
      [makes a gap](variants.html#theorem-7-3) that one row does not close.
  - at: loss-definition
    kind: misprint
    means: >
      Nothing. The winning play replays under both definitions, and the soundness search uses neither.
