# Proposition C.14. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.14
title: Sq in a tall-plateau bucket
caption: >
  The paper says that Sq has no valid move in a tall-plateau bucket.
statements: [Proposition C.14]
family: tall-plateau
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.14-1
    cells: [[10, 1], [10, 2], [11, 1], [11, 2]]
    colour: red
    says: hole
  - panel: C.14-2
    cells: [[10, 2], [10, 3], [11, 2], [11, 3]]
    colour: red
    says: hole
