# Proposition C.13. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.13
title: LS in a tall-plateau bucket
caption: >
  The paper says that LS has no valid move in a tall-plateau bucket.
statements: [Proposition C.13]
family: tall-plateau
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.13-1
    cells: [[10, 2], [10, 3], [11, 1], [11, 2]]
    colour: red
    says: hole
  - panel: C.13-2
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.13-3
    cells: [[9, 1], [10, 1], [10, 2], [11, 2]]
    colour: red
    says: hole
  - panel: C.13-4
    cells: [[10, 2], [11, 2], [11, 3], [12, 3]]
    colour: red
    says: hole
