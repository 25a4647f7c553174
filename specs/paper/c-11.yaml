# Proposition C.11. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.11
title: "Sq in an LG-UP-{i,j} bucket"
caption: >
  The paper says that Sq has no valid move in an LG-UP-{i,j} bucket.
statements: [Proposition C.11]
family: "LG-UP-{i,j}"
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.11-1
    hanging: [2, 4]
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: red
    says: hole
  - panel: C.11-2
    hanging: [2, 4]
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: {i=1: blocked, i>1: hole}
  - panel: C.11-3
    hanging: [2, 4]
    cells: [[13, 2], [13, 3], [14, 2], [14, 3]]
    colour: yellow
    says: {i=1: balconied 2-veranda, i>1: balconied 011-floored notch}
  - panel: C.11-4
    hanging: [2, 4]
    cells: [[25, 2], [25, 3], [26, 2], [26, 3]]
    colour: yellow
    says: {j=2: balconied veranda in non-notch rows, "i=1, j>2": balconied notch-spanning 2/3-ceiling discrepancy, i>1: balconied 011-floored notch}
  - panel: C.11-5
    floor: 2
    hanging: [2, 4]
    cells: [[5, 1], [5, 2], [6, 1], [6, 2]]
    colour: yellow
    says: {i=1: hole, i>1: spurned notch}
  - panel: C.11-6
    floor: 2
    hanging: [2, 4]
    cells: [[5, 2], [5, 3], [6, 2], [6, 3]]
    colour: red
    says: hole
  - panel: C.11-7
    floor: 2
    hanging: [2, 4]
    cells: [[13, 2], [13, 3], [14, 2], [14, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
  - panel: C.11-8
    floor: 2
    hanging: [2, 4]
    cells: [[25, 2], [25, 3], [26, 2], [26, 3]]
    colour: yellow
    says: {i=1: hole, i>1: balconied 110-floored notch}
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: C.11-4
    kind: gap
    means: >
      The proof's reason is wrong for these indices, which the paper does not draw: the covered run between
      the two LG's is four cells long, not five, so an I fills it. The proposition says only that the move
      is not valid. That is still so, because the branch dies within two more pieces.
