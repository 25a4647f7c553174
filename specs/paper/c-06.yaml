# Proposition C.6. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.6
title: Sq in an I-UP bucket
caption: >
  The paper says that Sq has no valid move in an I-UP bucket.
statements: [Proposition C.6]
family: I-UP
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.6-1
    cells: [[9, 1], [9, 2], [10, 1], [10, 2]]
    colour: yellow
    says: balconied 110-floored notch
  - panel: C.6-2
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: hole
