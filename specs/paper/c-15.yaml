# Proposition C.15. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.15
title: LG in a tall-plateau bucket
caption: >
  The paper says that a valid play of LG in a tall-plateau bucket leaves it LG-TP-i.
statements: [Proposition C.15]
family: tall-plateau
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [LG-TP-i]
paper:
  - panel: C.15-1
    cells: [[8, 1], [9, 1], [10, 1], [10, 2]]
    colour: red
    says: hole
  - panel: C.15-2
    cells: [[10, 2], [11, 2], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.15-3
    cells: [[15, 3], [16, 3], [17, 3], [17, 4]]
    colour: red
    says: hole
  - panel: C.15-4
    cells: [[10, 1], [10, 2], [11, 2], [12, 2]]
    colour: red
    says: hole
  - panel: C.15-5
    cells: [[10, 2], [10, 3], [11, 3], [12, 3]]
    colour: red
    says: hole
  - panel: C.15-6
    cells: [[10, 3], [11, 1], [11, 2], [11, 3]]
    colour: red
    says: hole
  - panel: C.15-7
    cells: [[10, 1], [10, 2], [10, 3], [11, 1]]
    colour: red
    says: hole
  - panel: C.15-8
    cells: [[17, 2], [17, 3], [17, 4], [18, 2]]
    colour: red
    says: hole
  - panel: C.15-9
    cells: [[17, 3], [17, 4], [17, 5], [18, 3]]
    colour: green
    says: LG-TP-i
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - {at: C.15-9, kind: unfillable}
