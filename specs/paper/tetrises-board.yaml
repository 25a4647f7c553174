# Figure 9(a).
kind: instance
label: Figure 9(a)
title: The board for tetrises
caption: >
  Four more rows lie under the board, open only beneath a column that is full all the way up. The last I
  can reach that well only once everything above it has cleared.
statements: [Figure 9, Theorem 6.1]
numbers: [3, 3, 4, 3, 3, 4]
objective: tetrises
show: board sequence finishing play
expect: {tetrises: 21}
