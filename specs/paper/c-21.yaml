# Proposition C.21. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.21
title: LG in an overflat bucket
caption: >
  The paper says that a valid play of LG in an overflat bucket leaves it LG-OF-1 or LG-OF-2 or LG-OF-3
  or LG-OF-4-i.
statements: [Proposition C.21]
family: overflat
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [LG-OF-1, LG-OF-2, LG-OF-3, LG-OF-4-i]
paper:
  - panel: C.21-1
    cells: [[7, 1], [7, 2], [8, 2], [9, 2]]
    colour: green
    says: LG-OF-1
  - panel: C.21-2
    cells: [[7, 2], [7, 3], [8, 3], [9, 3]]
    colour: green
    says: LG-OF-2
  - panel: C.21-3
    cells: [[7, 1], [8, 1], [9, 1], [9, 2]]
    colour: yellow
    says: balconied 2-veranda
  - panel: C.21-4
    cells: [[7, 2], [8, 2], [9, 2], [9, 3]]
    colour: red
    says: hole
  - panel: C.21-5
    cells: [[9, 3], [10, 3], [11, 3], [11, 4]]
    colour: red
    says: hole
  - panel: C.21-6
    cells: [[7, 3], [8, 1], [8, 2], [8, 3]]
    colour: red
    says: hole
  - panel: C.21-7
    cells: [[7, 1], [7, 2], [7, 3], [8, 1]]
    colour: green
    says: LG-OF-3
  - panel: C.21-8
    cells: [[11, 2], [11, 3], [11, 4], [12, 2]]
    colour: red
    says: hole
  - panel: C.21-9
    cells: [[11, 3], [11, 4], [11, 5], [12, 3]]
    colour: green
    says: LG-OF-4-i
