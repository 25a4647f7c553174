# Proposition C.17. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.17
title: LG in an underflat bucket
caption: >
  The paper says that a valid play of LG in an underflat bucket leaves it LG-UF-i.
statements: [Proposition C.17]
family: underflat
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [LG-UF-i]
paper:
  - panel: C.17-1
    cells: [[5, 1], [5, 2], [6, 2], [7, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.17-2
    cells: [[5, 2], [5, 3], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.17-3
    cells: [[5, 1], [6, 1], [7, 1], [7, 2]]
    colour: yellow
    says: balconied 111-floored notch
  - panel: C.17-4
    cells: [[5, 2], [6, 2], [7, 2], [7, 3]]
    colour: red
    says: hole
  - panel: C.17-5
    cells: [[9, 3], [10, 3], [11, 3], [11, 4]]
    colour: red
    says: hole
  - panel: C.17-6
    cells: [[5, 3], [6, 1], [6, 2], [6, 3]]
    colour: red
    says: hole
  - panel: C.17-7
    cells: [[5, 1], [5, 2], [5, 3], [6, 1]]
    colour: red
    says: hole
  - panel: C.17-8
    cells: [[11, 2], [11, 3], [11, 4], [12, 2]]
    colour: red
    says: hole
  - panel: C.17-9
    cells: [[11, 3], [11, 4], [11, 5], [12, 3]]
    colour: green
    says: LG-UF-i
