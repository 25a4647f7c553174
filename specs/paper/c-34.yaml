# Proposition C.34. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.34
title: "Sq in an LG-TH-{i,j} bucket"
caption: >
  The paper says that Sq has no valid move in an LG-TH-{i,j} bucket.
statements: [Proposition C.34]
family: "LG-TH-{i,j}"
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.34-1
    hanging: [2, 3]
    cells: [[10, 1], [10, 2], [11, 1], [11, 2]]
    colour: yellow
    says: {i=1: hole, i>1: spurned notch}
  - panel: C.34-2
    hanging: [2, 3]
    cells: [[10, 2], [10, 3], [11, 2], [11, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.34-3
    hanging: [2, 3]
    cells: [[19, 2], [19, 3], [20, 2], [20, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied unfilled sub-notch rectangle}
  - panel: C.34-4
    hanging: [2, 3]
    cells: [[25, 2], [25, 3], [26, 2], [26, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied unfilled sub-notch rectangle}
