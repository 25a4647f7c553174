# Proposition C.32. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.32
title: LS in an LG-TH-i bucket
caption: >
  The paper says that LS has no valid move in an LG-TH-i bucket.
statements: [Proposition C.32]
family: LG-TH-i
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.32-1
    hanging: [2]
    cells: [[10, 2], [10, 3], [11, 1], [11, 2]]
    colour: red
    says: hole
  - panel: C.32-2
    hanging: [2]
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: hole
  - panel: C.32-3
    hanging: [2]
    cells: [[19, 2], [19, 3], [20, 1], [20, 2]]
    colour: red
    says: hole
  - panel: C.32-4
    hanging: [2]
    cells: [[10, 1], [11, 1], [11, 2], [12, 2]]
    colour: yellow
    says: {i=1: hole, i>1: spurned notch}
  - panel: C.32-5
    hanging: [2]
    cells: [[10, 2], [11, 2], [11, 3], [12, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.32-6
    hanging: [2]
    cells: [[18, 2], [19, 2], [19, 3], [20, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied unfilled sub-notch rectangle}
