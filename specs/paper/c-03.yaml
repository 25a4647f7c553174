# Proposition C.3. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.3
title: Sq in an unprepped bucket
caption: >
  The paper says that Sq has no valid move in an unprepped bucket.
statements: [Proposition C.3]
family: unprepped
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.3-1
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: red
    says: hole
  - panel: C.3-2
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: hole
  - panel: C.3-3
    floor: 2
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.3-4
    floor: 2
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: hole
