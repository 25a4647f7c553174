# What goes wrong for a no-instance under the tetrises objective.
kind: instance
label: A losing play
title: "No-instance: a tetris short"
caption: >
  Some of the original rows never clear, so the well stays covered and the last tetris is out of reach.
numbers: [5, 5, 5, 5, 5, 7]
objective: tetrises
show: overflow attempt
expect: {answer: no, search: false}
