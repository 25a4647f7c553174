# A no-instance that clears more rows than the proof of Theorem 6.5 allows it.
kind: overshoot
label: Theorem 6.5
title: A no-instance that clears too many rows
caption: >
  The paper's proof lets a no-instance clear only as many rows as lie above the reservoir. But rows can clear and
  fill up again, and this play clears more.
statements: [Theorem 6.5]
numbers: [20, 20, 20, 20, 20, 32]
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: Theorem 6.5
    kind: gap
    means: >
      The theorem stands. Its proof needs only some bound that does not depend on the reservoir's depth, and
      [Lemma R.1](objectives.html#lemma-r-1) proves twice the paper's bound. This edition computes its gaps with
      that. The rows above the reservoir include this edition's 3s + 6 staging rows, where the paper says 3s + O(1).
