# The table is derived from the bounding-box rule. `paper` is the paper's table, to compare it with.
kind: rotations
label: Figure 10
title: Rotation in the Tetris model
caption: >
  Here a piece has no fixed centre. It stays in a square box, as near the middle as the grid allows, and
  ties go up and to the left.
statements: [Figure 10]
rotation: tetris
paper:
  - {panel: fig10-1, piece: LG, cells: [[1, 1], [2, 1], [3, 1], [3, 2]]}
  - {panel: fig10-2, piece: LG, cells: [[2, 3], [3, 1], [3, 2], [3, 3]]}
  - {panel: fig10-3, piece: LG, cells: [[1, 1], [1, 2], [2, 2], [3, 2]]}
  - {panel: fig10-4, piece: LG, cells: [[2, 1], [2, 2], [2, 3], [3, 1]]}
  - {panel: fig10-5, piece: RG, cells: [[1, 1], [1, 2], [2, 1], [3, 1]]}
  - {panel: fig10-6, piece: RG, cells: [[2, 1], [3, 1], [3, 2], [3, 3]]}
  - {panel: fig10-7, piece: RG, cells: [[1, 2], [2, 2], [3, 1], [3, 2]]}
  - {panel: fig10-8, piece: RG, cells: [[2, 1], [2, 2], [2, 3], [3, 3]]}
  - {panel: fig10-9, piece: T, cells: [[1, 1], [2, 1], [2, 2], [3, 1]]}
  - {panel: fig10-10, piece: T, cells: [[2, 2], [3, 1], [3, 2], [3, 3]]}
  - {panel: fig10-11, piece: T, cells: [[1, 2], [2, 1], [2, 2], [3, 2]]}
  - {panel: fig10-12, piece: T, cells: [[2, 1], [2, 2], [2, 3], [3, 2]]}
  - {panel: fig10-13, piece: LS, cells: [[1, 1], [2, 1], [2, 2], [3, 2]]}
  - {panel: fig10-14, piece: LS, cells: [[2, 2], [2, 3], [3, 1], [3, 2]]}
  - {panel: fig10-15, piece: RS, cells: [[1, 2], [2, 1], [2, 2], [3, 1]]}
  - {panel: fig10-16, piece: RS, cells: [[2, 1], [2, 2], [3, 2], [3, 3]]}
  - {panel: fig10-17, piece: I, cells: [[1, 2], [2, 2], [3, 2], [4, 2]]}
  - {panel: fig10-18, piece: I, cells: [[3, 1], [3, 2], [3, 3], [3, 4]]}
  - {panel: fig10-19, piece: Sq, cells: [[1, 1], [1, 2], [2, 1], [2, 2]]}
