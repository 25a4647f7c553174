# Proposition C.20. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.20
title: Sq in an LG-UF-i bucket
caption: >
  The paper says that a valid play of Sq in an LG-UF-i bucket leaves it overflat.
statements: [Proposition C.20]
family: LG-UF-i
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [overflat]
paper:
  - panel: C.20-1
    hanging: [2]
    cells: [[13, 2], [13, 3], [14, 2], [14, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied 111-floored notch}
  - panel: C.20-2
    hanging: [2]
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: green
    says: {i=1: overflat, i>1: spurned notch}
  - panel: C.20-3
    hanging: [2]
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
