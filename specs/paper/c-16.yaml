# Proposition C.16. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.16
title: LS in an LG-TP-i bucket
caption: >
  The paper says that LS has no valid move in an LG-TP-i bucket.
statements: [Proposition C.16]
family: LG-TP-i
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.16-1
    hanging: [2]
    cells: [[10, 2], [10, 3], [11, 1], [11, 2]]
    colour: red
    says: hole
  - panel: C.16-2
    hanging: [2]
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.16-3
    hanging: [2]
    cells: [[19, 2], [19, 3], [20, 1], [20, 2]]
    colour: red
    says: hole
  - panel: C.16-4
    hanging: [2]
    cells: [[9, 1], [10, 1], [10, 2], [11, 2]]
    colour: red
    says: hole
  - panel: C.16-5
    hanging: [2]
    cells: [[10, 2], [11, 2], [11, 3], [12, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.16-6
    hanging: [2]
    cells: [[18, 2], [19, 2], [19, 3], [20, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied flat-bottomed 2/3-ceiling discrepancy}
