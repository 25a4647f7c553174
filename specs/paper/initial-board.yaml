# `show` picks parts of the instance's figure.
kind: instance
label: Figure 3
title: The initial board
caption: >
  Each of the *s* buckets stands for one triple. The lock on the right keeps every row open until its
  key arrives, and there are exactly as many open cells as the pieces can fill.
statements: [Figure 3, Theorem 3.2, Fact 5.1, Fact 5.2]
numbers: [3, 3, 4, 3, 3, 4]
show: board sequence
expect: {answer: yes, rows: 82, columns: 15, pieces: 153}
