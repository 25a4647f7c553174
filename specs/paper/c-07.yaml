# Proposition C.7. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.7
title: Sq in an I-UP-LG-i bucket
caption: >
  The paper says that Sq has no valid move in an I-UP-LG-i bucket.
statements: [Proposition C.7]
family: I-UP-LG-i
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.7-1
    hanging: [3]
    cells: [[9, 1], [9, 2], [10, 1], [10, 2]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.7-2
    hanging: [3]
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: hole
  - panel: C.7-3
    hanging: [3]
    cells: [[19, 2], [19, 3], [20, 2], [20, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
