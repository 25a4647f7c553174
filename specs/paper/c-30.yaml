# Proposition C.30. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.30
title: LS in a trigger-happy bucket
caption: >
  The paper says that LS has no valid move in a trigger-happy bucket.
statements: [Proposition C.30]
family: trigger-happy
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.30-1
    cells: [[10, 2], [10, 3], [11, 1], [11, 2]]
    colour: red
    says: hole
  - panel: C.30-2
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.30-3
    cells: [[10, 1], [11, 1], [11, 2], [12, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.30-4
    cells: [[10, 2], [11, 2], [11, 3], [12, 3]]
    colour: red
    says: hole
