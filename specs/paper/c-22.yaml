# Proposition C.22. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.22
title: LS in an overflat bucket
caption: >
  The paper says that LS has no valid move in an overflat bucket.
statements: [Proposition C.22]
family: overflat
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.22-1
    cells: [[7, 1], [8, 1], [8, 2], [9, 2]]
    colour: yellow
    says: balconied veranda in non-notch rows
  - panel: C.22-2
    cells: [[7, 2], [8, 2], [8, 3], [9, 3]]
    colour: red
    says: hole
  - panel: C.22-3
    cells: [[7, 2], [7, 3], [8, 1], [8, 2]]
    colour: red
    says: hole
  - panel: C.22-4
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
