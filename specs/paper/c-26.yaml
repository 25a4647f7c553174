# Proposition C.26. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.26
title: LS in an LG-OF-3 bucket
caption: >
  The paper says that a valid play of LS in an LG-OF-3 bucket leaves it trigger-happy.
statements: [Proposition C.26]
family: LG-OF-3
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [trigger-happy]
paper:
  - panel: C.26-1
    cells: [[9, 1], [10, 1], [10, 2], [11, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.26-2
    cells: [[8, 2], [9, 2], [9, 3], [10, 3]]
    colour: red
    says: hole
  - panel: C.26-3
    cells: [[8, 2], [8, 3], [9, 1], [9, 2]]
    colour: green
    says: trigger-happy
  - panel: C.26-4
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
