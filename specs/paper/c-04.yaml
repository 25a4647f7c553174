# Proposition C.4. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.4
title: LS in an unprepped bucket
caption: >
  The paper says that LS has no valid move in an unprepped bucket.
statements: [Proposition C.4]
family: unprepped
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.4-1
    cells: [[4, 1], [5, 1], [5, 2], [6, 2]]
    colour: red
    says: hole
  - panel: C.4-2
    cells: [[5, 2], [6, 2], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.4-3
    cells: [[5, 2], [5, 3], [6, 1], [6, 2]]
    colour: red
    says: hole
  - panel: C.4-4
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.4-5
    floor: 2
    cells: [[5, 1], [6, 1], [6, 2], [7, 2]]
    colour: yellow
    says: balconied 110-floored notch
  - panel: C.4-6
    floor: 2
    cells: [[5, 2], [6, 2], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.4-7
    floor: 2
    cells: [[5, 2], [5, 3], [6, 1], [6, 2]]
    colour: red
    says: hole
  - panel: C.4-8
    floor: 2
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
