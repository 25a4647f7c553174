# Proposition C.19. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.19
title: LS in an underflat bucket
caption: >
  The paper says that LS has no valid move in an underflat bucket.
statements: [Proposition C.19]
family: underflat
pieces: LS
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: []
paper:
  - panel: C.19-1
    cells: [[5, 2], [5, 3], [6, 1], [6, 2]]
    colour: red
    says: hole
  - panel: C.19-2
    cells: [[11, 3], [11, 4], [12, 2], [12, 3]]
    colour: red
    says: {always: hole, i>0: balconied 111-floored notch}
  - panel: C.19-3
    cells: [[5, 1], [6, 1], [6, 2], [7, 2]]
    colour: yellow
    says: {}
  - panel: C.19-4
    cells: [[5, 2], [6, 2], [6, 3], [7, 3]]
    colour: red
    says: hole
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: C.19-2
    kind: misprint
    means: >
      Nothing. The text names the second panel twice; the 111-floored notch is in the third.
