kind: cheat
label: Lemma 5.14
title: The cheat that lasts longest
caption: >
  The filler's last two LG's hang in another bucket, and its square lives on top of them. So does the terminator's
  first square, but not its second.
floors: [1, 2]
play:
  - {bucket: 1, cells: [[1, 3], [2, 3], [3, 3], [4, 3]]}
  - {bucket: 1, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
  - {bucket: 1, cells: [[5, 1], [5, 2], [6, 1], [6, 2]]}
  - {bucket: 1, cells: [[7, 1], [7, 2], [7, 3], [8, 1]]}
  - {bucket: 1, cells: [[8, 2], [8, 3], [9, 1], [9, 2]]}
  - {bucket: 2, cells: [[5, 3], [5, 4], [5, 5], [6, 3]]}
  - {bucket: 2, cells: [[11, 3], [11, 4], [11, 5], [12, 3]]}
  - {bucket: 2, cells: [[13, 2], [13, 3], [14, 2], [14, 3]]}
  - {bucket: 2, cells: [[15, 2], [15, 3], [16, 2], [16, 3]]}
expect: {survivors: 0}
