kind: cheat
label: Lemma 5.14
title: The filler's LG strays, and the snake dies
caption: >
  The initiator is played honestly, and the filler's first LG hangs in another bucket. The LS then has nowhere to go.
floors: [1, 2]
play:
  - {bucket: 1, cells: [[1, 3], [2, 3], [3, 3], [4, 3]]}
  - {bucket: 1, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
  - {bucket: 1, cells: [[5, 1], [5, 2], [6, 1], [6, 2]]}
  - {bucket: 2, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
expect: {survivors: 0}
