# What goes wrong for a no-instance under the placed-pieces objective.
kind: instance
label: Section 6
title: "No-instance: the squares pile up"
caption: >
  Rows are left over the second lock when its key arrives. The key cannot get to it, and the squares
  stack up until one cannot enter.
numbers: [5, 5, 5, 5, 5, 7]
objective: placed-pieces
show: overflow attempt
expect: {answer: no, search: false}
