# Proposition C.33. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.33
title: LG in an LG-TH-i bucket
caption: >
  The paper says that a valid play of LG in an LG-TH-i bucket leaves it LG-UF-i or LG-TH-{i,j}.
statements: [Proposition C.33]
family: LG-TH-i
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [LG-UF-i, "LG-TH-{i,j}"]
paper:
  - panel: C.33-1
    hanging: [2]
    cells: [[10, 1], [10, 2], [11, 2], [12, 2]]
    colour: yellow
    says: {i=1: hole, i>1: spurned notch}
  - panel: C.33-2
    hanging: [2]
    cells: [[10, 2], [10, 3], [11, 3], [12, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.33-3
    hanging: [2]
    cells: [[19, 2], [19, 3], [20, 3], [21, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied unfilled sub-notch rectangle}
  - panel: C.33-4
    hanging: [2]
    cells: [[10, 1], [11, 1], [12, 1], [12, 2]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 2-veranda}
  - panel: C.33-5
    hanging: [2]
    cells: [[10, 2], [11, 2], [12, 2], [12, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.33-6
    hanging: [2]
    cells: [[17, 2], [18, 2], [19, 2], [19, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied unfilled sub-notch rectangle}
  - panel: C.33-7
    hanging: [2]
    cells: [[21, 3], [22, 3], [23, 3], [23, 4]]
    colour: red
    says: hole
  - panel: C.33-8
    hanging: [2]
    cells: [[10, 1], [10, 2], [10, 3], [11, 1]]
    colour: red
    says: hole
  - panel: C.33-9
    hanging: [2]
    cells: [[11, 2], [11, 3], [11, 4], [12, 2]]
    colour: red
    says: hole
  - panel: C.33-10
    hanging: [2]
    cells: [[11, 3], [11, 4], [11, 5], [12, 3]]
    colour: green
    says: "LG-TH-{i,j}"
  - panel: C.33-11
    hanging: [2]
    cells: [[19, 1], [19, 2], [19, 3], [20, 1]]
    colour: red
    says: hole
  - panel: C.33-12
    hanging: [2]
    cells: [[9, 3], [10, 1], [10, 2], [10, 3]]
    colour: green
    says: LG-UF-i
  - panel: C.33-13
    hanging: [2]
    cells: [[19, 3], [20, 1], [20, 2], [20, 3]]
    colour: red
    says: hole
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - {at: C.33-10, kind: unfillable}
