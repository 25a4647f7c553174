# Proposition C.5. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.5
title: LG in an I-UP bucket
caption: >
  The paper says that a valid play of LG in an I-UP bucket leaves it I-UP-LG-i.
statements: [Proposition C.5]
family: I-UP
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [I-UP-LG-i]
paper:
  - panel: C.5-1
    cells: [[9, 1], [9, 2], [10, 2], [11, 2]]
    colour: yellow
    says: balconied 110-floored notch
  - panel: C.5-2
    cells: [[5, 2], [5, 3], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.5-3
    cells: [[9, 1], [10, 1], [11, 1], [11, 2]]
    colour: yellow
    says: balconied 110-floored notch
  - panel: C.5-4
    cells: [[5, 2], [6, 2], [7, 2], [7, 3]]
    colour: red
    says: hole
  - panel: C.5-5
    cells: [[9, 3], [10, 3], [11, 3], [11, 4]]
    colour: red
    says: hole
  - panel: C.5-6
    cells: [[8, 3], [9, 1], [9, 2], [9, 3]]
    colour: red
    says: hole
  - panel: C.5-7
    cells: [[9, 1], [9, 2], [9, 3], [10, 1]]
    colour: red
    says: hole
  - panel: C.5-8
    cells: [[11, 2], [11, 3], [11, 4], [12, 2]]
    colour: red
    says: hole
  - panel: C.5-9
    cells: [[11, 3], [11, 4], [11, 5], [12, 3]]
    colour: green
    says: {i=1: hole, i>1: I-UP-LG-i}
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - {at: C.5-9, kind: unfillable}
