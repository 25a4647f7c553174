# Proposition C.9. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.9
title: LS in an LG-UP-i bucket
caption: >
  The paper says that LS has no valid move in an LG-UP-i bucket.
statements: [Proposition C.9]
family: LG-UP-i
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.9-1
    hanging: [2]
    cells: [[4, 1], [5, 1], [5, 2], [6, 2]]
    colour: red
    says: hole
  - panel: C.9-2
    hanging: [2]
    cells: [[5, 2], [6, 2], [6, 3], [7, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.9-3
    hanging: [2]
    cells: [[12, 2], [13, 2], [13, 3], [14, 3]]
    colour: yellow
    says: {i=1: balconied veranda in non-notch rows, i>1: balconied 011-floored notch}
  - panel: C.9-4
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 1], [6, 2]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.9-5
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 1], [14, 2]]
    colour: red
    says: hole
  - panel: C.9-6
    hanging: [2]
    cells: [[17, 3], [17, 4], [18, 2], [18, 3]]
    colour: red
    says: hole
  - panel: C.9-7
    floor: 2
    hanging: [2]
    cells: [[5, 1], [6, 1], [6, 2], [7, 2]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.9-8
    floor: 2
    hanging: [2]
    cells: [[5, 2], [6, 2], [6, 3], [7, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.9-9
    floor: 2
    hanging: [2]
    cells: [[12, 2], [13, 2], [13, 3], [14, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.9-10
    floor: 2
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 1], [6, 2]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.9-11
    floor: 2
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 1], [14, 2]]
    colour: red
    says: hole
  - panel: C.9-12
    floor: 2
    hanging: [2]
    cells: [[17, 3], [17, 4], [18, 2], [18, 3]]
    colour: red
    says: hole
