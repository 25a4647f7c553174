# Proposition C.10. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.10
title: LG in an LG-UP-i bucket
caption: >
  The paper says that a valid play of LG in an LG-UP-i bucket leaves it short-plateau or LG-UP-{i,j}.
statements: [Proposition C.10]
family: LG-UP-i
pieces: LG
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [short-plateau, "LG-UP-{i,j}"]
paper:
  - panel: C.10-1
    hanging: [2]
    cells: [[5, 1], [5, 2], [6, 2], [7, 2]]
    colour: red
    says: hole
  - panel: C.10-2
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 3], [7, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.10-3
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 3], [15, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied 011-floored notch}
  - panel: C.10-4
    hanging: [2]
    cells: [[3, 1], [4, 1], [5, 1], [5, 2]]
    colour: red
    says: hole
  - panel: C.10-5
    hanging: [2]
    cells: [[5, 2], [6, 2], [7, 2], [7, 3]]
    colour: green
    says: {i=1: short-plateau, i>1: hole}
  - panel: C.10-6
    hanging: [2]
    cells: [[11, 2], [12, 2], [13, 2], [13, 3]]
    colour: green
    says: {i=1: short-plateau, i>1: balconied 011-floored notch}
  - panel: C.10-7
    hanging: [2]
    cells: [[15, 3], [16, 3], [17, 3], [17, 4]]
    colour: red
    says: hole
  - panel: C.10-8
    hanging: [2]
    cells: [[5, 3], [6, 1], [6, 2], [6, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.10-9
    hanging: [2]
    cells: [[13, 3], [14, 1], [14, 2], [14, 3]]
    colour: red
    says: hole
  - panel: C.10-10
    hanging: [2]
    cells: [[5, 1], [5, 2], [5, 3], [6, 1]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.10-11
    hanging: [2]
    cells: [[13, 1], [13, 2], [13, 3], [14, 1]]
    colour: red
    says: hole
  - panel: C.10-12
    hanging: [2]
    cells: [[23, 2], [23, 3], [23, 4], [24, 2]]
    colour: red
    says: hole
  - panel: C.10-13
    hanging: [2]
    cells: [[23, 3], [23, 4], [23, 5], [24, 3]]
    colour: green
    says: "LG-UP-{i,j}"
  - panel: C.10-14
    floor: 2
    hanging: [2]
    cells: [[5, 1], [5, 2], [6, 2], [7, 2]]
    colour: yellow
    says: {i=1: hole, i>1: spurned notch}
  - panel: C.10-15
    floor: 2
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 3], [7, 3]]
    colour: red
    says: hole
  - panel: C.10-16
    floor: 2
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 3], [15, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.10-17
    floor: 2
    hanging: [2]
    cells: [[5, 1], [6, 1], [7, 1], [7, 2]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.10-18
    floor: 2
    hanging: [2]
    cells: [[5, 2], [6, 2], [7, 2], [7, 3]]
    colour: red
    says: hole
  - panel: C.10-19
    floor: 2
    hanging: [2]
    cells: [[11, 2], [12, 2], [13, 2], [13, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.10-20
    floor: 2
    hanging: [2]
    cells: [[15, 3], [16, 3], [17, 3], [17, 4]]
    colour: red
    says: hole
  - panel: C.10-21
    floor: 2
    hanging: [2]
    cells: [[4, 3], [5, 1], [5, 2], [5, 3]]
    colour: red
    says: hole
  - panel: C.10-22
    floor: 2
    hanging: [2]
    cells: [[13, 3], [14, 1], [14, 2], [14, 3]]
    colour: red
    says: hole
  - panel: C.10-23
    floor: 2
    hanging: [2]
    cells: [[5, 1], [5, 2], [5, 3], [6, 1]]
    colour: red
    says: hole
  - panel: C.10-24
    floor: 2
    hanging: [2]
    cells: [[13, 1], [13, 2], [13, 3], [14, 1]]
    colour: red
    says: hole
  - panel: C.10-25
    floor: 2
    hanging: [2]
    cells: [[23, 2], [23, 3], [23, 4], [24, 2]]
    colour: red
    says: hole
  - panel: C.10-26
    floor: 2
    hanging: [2]
    cells: [[23, 3], [23, 4], [23, 5], [24, 3]]
    colour: green
    says: {i=1: hole, i>1: "LG-UP-{i,j}"}
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - {at: C.10-26, kind: unfillable}
