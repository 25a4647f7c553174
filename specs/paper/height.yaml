# The original game, scored by its highest cell.
kind: instance
label: Theorem 6.2
title: Staying low
caption: >
  The original board serves for height as it is: the winning play never fills a cell above the buckets.
statements: [Theorem 6.2]
numbers: [3, 3, 4, 3, 3, 4]
objective: height
show: play board
expect: {max_height: 82}
