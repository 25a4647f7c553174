kind: cheat
label: The honest play
title: The one place for the square
caption: >
  With the I and the LG in one bucket, the square has just one place that kills nothing.
floors: [1]
play:
  - {bucket: 1, cells: [[1, 3], [2, 3], [3, 3], [4, 3]]}
  - {bucket: 1, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
expect: {survivors: 1}
