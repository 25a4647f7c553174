# What goes wrong for a no-instance under the height objective.
kind: instance
label: Section 6
title: "No-instance: over the top"
caption: >
  With no spare cell in the buckets, the number that does not fit has to stick out above them.
numbers: [5, 5, 5, 5, 5, 7]
objective: height
show: overflow attempt
expect: {answer: no, search: false}
