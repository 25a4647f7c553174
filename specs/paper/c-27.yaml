# Proposition C.27. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.27
title: LS in an LG-OF-4-i bucket
caption: >
  The paper says that LS has no valid move in an LG-OF-4-i bucket.
statements: [Proposition C.27]
family: LG-OF-4-i
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.27-1
    hanging: [1]
    cells: [[7, 1], [8, 1], [8, 2], [9, 2]]
    colour: yellow
    says: balconied veranda in non-notch rows
  - panel: C.27-2
    hanging: [1]
    cells: [[7, 2], [8, 2], [8, 3], [9, 3]]
    colour: red
    says: hole
  - panel: C.27-3
    hanging: [1]
    cells: [[12, 2], [13, 2], [13, 3], [14, 3]]
    colour: yellow
    says: balconied flat-bottomed 2/3-ceiling discrepancy
  - panel: C.27-4
    hanging: [1]
    cells: [[7, 2], [7, 3], [8, 1], [8, 2]]
    colour: red
    says: hole
  - panel: C.27-5
    hanging: [1]
    cells: [[13, 2], [13, 3], [14, 1], [14, 2]]
    colour: red
    says: hole
  - panel: C.27-6
    hanging: [1]
    cells: [[17, 3], [17, 4], [18, 2], [18, 3]]
    colour: red
    says: hole
