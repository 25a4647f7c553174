# No three of these numbers sum to 16.
kind: instance
label: Theorem 5.16
title: A no-instance, and why it is lost
caption: >
  Three of 5, 5, 5, 5, 5, 7 sum to 15 or to 17, never to 16. A number cannot be split between buckets,
  so one bucket ends short and the other overflows.
statements: [Theorem 5.16]
numbers: [5, 5, 5, 5, 5, 7]
show: overflow partition search attempt board sequence
expect: {answer: no, search: false}
