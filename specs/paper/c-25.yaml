# Proposition C.25. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.25
title: LS in an LG-OF-2 bucket
caption: >
  The paper says that LS has no valid move in an LG-OF-2 bucket.
statements: [Proposition C.25]
family: LG-OF-2
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.25-1
    cells: [[7, 1], [8, 1], [8, 2], [9, 2]]
    colour: yellow
    says: unapproachable
  - panel: C.25-2
    cells: [[9, 2], [10, 2], [10, 3], [11, 3]]
    colour: red
    says: hole
  - panel: C.25-3
    cells: [[10, 2], [10, 3], [11, 1], [11, 2]]
    colour: red
    says: hole
  - panel: C.25-4
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
