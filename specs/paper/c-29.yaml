# Proposition C.29. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.29
title: LG in a trigger-happy bucket
caption: >
  The paper says that a valid play of LG in a trigger-happy bucket leaves it LG-TH-i or underflat.
statements: [Proposition C.29]
family: trigger-happy
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [LG-TH-i, underflat]
paper:
  - panel: C.29-1
    cells: [[10, 1], [10, 2], [11, 2], [12, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.29-2
    cells: [[10, 2], [10, 3], [11, 3], [12, 3]]
    colour: red
    says: hole
  - panel: C.29-3
    cells: [[10, 1], [11, 1], [12, 1], [12, 2]]
    colour: yellow
    says: balconied 2-veranda
  - panel: C.29-4
    cells: [[10, 2], [11, 2], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.29-5
    cells: [[15, 3], [16, 3], [17, 3], [17, 4]]
    colour: red
    says: hole
  - panel: C.29-6
    cells: [[10, 1], [10, 2], [10, 3], [11, 1]]
    colour: red
    says: hole
  - panel: C.29-7
    cells: [[17, 2], [17, 3], [17, 4], [18, 2]]
    colour: red
    says: hole
  - panel: C.29-8
    cells: [[17, 3], [17, 4], [17, 5], [18, 3]]
    colour: green
    says: LG-TH-i
  - panel: C.29-9
    cells: [[9, 3], [10, 1], [10, 2], [10, 3]]
    colour: green
    says: underflat
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - {at: C.29-8, kind: unfillable}
