# Proposition C.1. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.1
title: I in an unprepped bucket
caption: >
  The paper says that a valid play of I in an unprepped bucket leaves it underflat or I-UP.
statements: [Proposition C.1]
family: unprepped
pieces: I
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [underflat, I-UP]
paper:
  - panel: C.1-1
    cells: [[11, 1], [11, 2], [11, 3], [11, 4]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.1-2
    cells: [[11, 2], [11, 3], [11, 4], [11, 5]]
    colour: yellow
    says: {i=1: blocked, i>1: balconied 011-floored notch}
  - panel: C.1-3
    cells: [[1, 1], [2, 1], [3, 1], [4, 1]]
    colour: green
    says: underflat
  - panel: C.1-4
    cells: [[5, 2], [6, 2], [7, 2], [8, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.1-5
    cells: [[5, 3], [6, 3], [7, 3], [8, 3]]
    colour: red
    says: hole
  - panel: C.1-6
    floor: 2
    cells: [[11, 1], [11, 2], [11, 3], [11, 4]]
    colour: red
    says: hole
  - panel: C.1-7
    floor: 2
    cells: [[11, 2], [11, 3], [11, 4], [11, 5]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.1-8
    floor: 2
    cells: [[1, 3], [2, 3], [3, 3], [4, 3]]
    colour: green
    says: underflat
  - panel: C.1-9
    floor: 2
    cells: [[5, 2], [6, 2], [7, 2], [8, 2]]
    colour: yellow
    says: spurned notch
  - panel: C.1-10
    floor: 2
    cells: [[5, 1], [6, 1], [7, 1], [8, 1]]
    colour: green
    says: I-UP
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - {at: C.1-10, kind: unfillable}
