kind: cheat
label: Lemma 5.14
title: The LG strays, and the square dies
caption: >
  The number's I goes into one bucket, and its LG into another. Neither is harmed. But the square that comes next has
  nowhere to go.
floors: [1, 2]
play:
  - {bucket: 1, cells: [[1, 3], [2, 3], [3, 3], [4, 3]]}
  - {bucket: 2, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
expect: {survivors: 0}
