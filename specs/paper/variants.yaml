# Every entry of the table is replayed or searched for this instance.
kind: variants
label: Theorem 7.3
title: Changing the rules
caption: >
  The reduction survives most changes to the rules. What it cannot do without is the sideways slide into
  a notch.
statements: [Theorem 7.3]
numbers: [3, 3, 4, 3, 3, 4]
# Where the engine and the paper disagree. The build fails if this list is wrong either way.
errata:
  - at: snake-key
    kind: argument
    means: >
      The counts of cleared rows, tetrises and placed pieces still come out. For height, a yes-instance
      no longer stays within 6T + 22 rows, and allowing one row more gives up the area argument of
      Corollary 5.3. Theorem 7.3 needs a further argument for this one combination.
  - at: loss-definition
    kind: misprint
    means: >
      Nothing. The winning play replays under both definitions, and the soundness search uses neither.
