# The reservoirs for one instance and one epsilon. They are calculated, never expanded.
kind: inapproximability
label: Section 6.3
title: Hard even to approximate
caption: >
  Deepening the reservoir rewards a yes-instance without helping a no-instance. A good approximation
  could tell the two apart, and so would decide 3-Partition.
statements: [Theorem 6.4, Theorem 6.5, Theorem 6.6]
numbers: [3, 3, 4, 3, 3, 4]
epsilon: 1/8
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: Theorem 6.6
    kind: gap
    means: >
      A no-instance of that size, with the three properties of Section 3, is 24, 24, 24, 25, 25, 38.
      The proof fails on the board that it builds: the game is lost long before the pile reaches that
      height, so yes and no end nearly level. The theorem stands: adding r empty rows to the
      top removes the obstacle and keeps the game polynomial. [The repaired proof](approximation.html#theorem-6-6)
      uses that board.
