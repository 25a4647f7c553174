# `paper` lists the centres as the paper draws them, in Figure 2 and again, turned, for Lemma 5.10.
kind: pieces
label: Figure 2
title: Piece centres
caption: >
  A piece turns about its centre. For six of the pieces that is the middle of a cell; for the square it
  is the point where its four cells meet.
statements: [Figure 2]
centres: true
paper:
  - {panel: fig2-1, piece: Sq, cells: [[1, 1], [1, 2], [2, 1], [2, 2]], centre: [1.0, 1.0]}
  - {panel: fig2-2, piece: LG, cells: [[1, 1], [1, 2], [2, 2], [3, 2]], centre: [1.5, 1.5]}
  - {panel: fig2-3, piece: RG, cells: [[1, 1], [1, 2], [2, 1], [3, 1]], centre: [0.5, 1.5]}
  - {panel: fig2-4, piece: LS, cells: [[1, 1], [2, 1], [2, 2], [3, 2]], centre: [1.5, 1.5]}
  - {panel: fig2-5, piece: RS, cells: [[1, 2], [2, 1], [2, 2], [3, 1]], centre: [1.5, 1.5]}
  - {panel: fig2-6, piece: I, cells: [[1, 1], [1, 2], [1, 3], [1, 4]], centre: [1.5, 0.5]}
  - {panel: fig2-7, piece: T, cells: [[1, 2], [2, 1], [2, 2], [2, 3]], centre: [1.5, 1.5]}
  - {panel: 5.10-1, piece: Sq, cells: [[1, 1], [1, 2], [2, 1], [2, 2]], centre: [1.0, 1.0]}
  - {panel: 5.10-2, piece: LG, cells: [[1, 3], [2, 1], [2, 2], [2, 3]], centre: [1.5, 1.5]}
  - {panel: 5.10-3, piece: RG, cells: [[1, 1], [2, 1], [2, 2], [2, 3]], centre: [1.5, 1.5]}
  - {panel: 5.10-4, piece: LS, cells: [[1, 2], [1, 3], [2, 1], [2, 2]], centre: [1.5, 1.5]}
  - {panel: 5.10-5, piece: RS, cells: [[1, 1], [1, 2], [2, 2], [2, 3]], centre: [1.5, 1.5]}
  - {panel: 5.10-6, piece: I, cells: [[1, 1], [1, 2], [1, 3], [1, 4]], centre: [1.5, 0.5]}
  - {panel: 5.10-7, piece: T, cells: [[1, 1], [1, 2], [1, 3], [2, 2]], centre: [1.5, 0.5]}
