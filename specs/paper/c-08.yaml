# Proposition C.8. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.8
title: Sq in an LG-UP-i bucket
caption: >
  The paper says that Sq has no valid move in an LG-UP-i bucket.
statements: [Proposition C.8]
family: LG-UP-i
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.8-1
    hanging: [2]
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: red
    says: hole
  - panel: C.8-2
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.8-3
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 2], [14, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied 011-floored notch}
  - panel: C.8-4
    floor: 2
    hanging: [2]
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: yellow
    says: {i=1: hole, i>1: spurned notch}
  - panel: C.8-5
    floor: 2
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.8-6
    floor: 2
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 2], [14, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
