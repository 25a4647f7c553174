# Proposition C.2. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.2
title: LG in an unprepped bucket
caption: >
  The paper says that a valid play of LG in an unprepped bucket leaves it LG-UP-i.
statements: [Proposition C.2]
family: unprepped
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [LG-UP-i]
paper:
  - panel: C.2-1
    cells: [[5, 1], [5, 2], [6, 2], [7, 2]]
    colour: red
    says: hole
  - panel: C.2-2
    cells: [[5, 2], [5, 3], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.2-3
    cells: [[3, 1], [4, 1], [5, 1], [5, 2]]
    colour: red
    says: hole
  - panel: C.2-4
    cells: [[5, 2], [6, 2], [7, 2], [7, 3]]
    colour: red
    says: hole
  - panel: C.2-5
    cells: [[9, 3], [10, 3], [11, 3], [11, 4]]
    colour: red
    says: hole
  - panel: C.2-6
    cells: [[5, 3], [6, 1], [6, 2], [6, 3]]
    colour: red
    says: hole
  - panel: C.2-7
    cells: [[5, 1], [5, 2], [5, 3], [6, 1]]
    colour: red
    says: hole
  - panel: C.2-8
    cells: [[11, 2], [11, 3], [11, 4], [12, 2]]
    colour: red
    says: hole
  - panel: C.2-9
    cells: [[11, 3], [11, 4], [11, 5], [12, 3]]
    colour: green
    says: LG-UP-i
  - panel: C.2-10
    floor: 2
    cells: [[5, 1], [5, 2], [6, 2], [7, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.2-11
    floor: 2
    cells: [[5, 2], [5, 3], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.2-12
    floor: 2
    cells: [[5, 1], [6, 1], [7, 1], [7, 2]]
    colour: yellow
    says: balconied 110-floored notch
  - panel: C.2-13
    floor: 2
    cells: [[5, 2], [6, 2], [7, 2], [7, 3]]
    colour: red
    says: hole
  - panel: C.2-14
    floor: 2
    cells: [[9, 3], [10, 3], [11, 3], [11, 4]]
    colour: red
    says: hole
  - panel: C.2-15
    floor: 2
    cells: [[4, 3], [5, 1], [5, 2], [5, 3]]
    colour: red
    says: hole
  - panel: C.2-16
    floor: 2
    cells: [[5, 1], [5, 2], [5, 3], [6, 1]]
    colour: red
    says: hole
  - panel: C.2-17
    floor: 2
    cells: [[11, 2], [11, 3], [11, 4], [12, 2]]
    colour: red
    says: hole
  - panel: C.2-18
    floor: 2
    cells: [[11, 3], [11, 4], [11, 5], [12, 3]]
    colour: green
    says: LG-UP-i
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: C.2-18
    kind: unfillable
    means: >
      Nothing. Later propositions notice this hole, though this one does not.
