# Proposition C.12. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.12
title: Sq in a short-plateau bucket
caption: >
  The paper says that a valid play of Sq in a short-plateau bucket leaves it tall-plateau.
statements: [Proposition C.12]
family: short-plateau
pieces: Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [tall-plateau]
paper:
  - panel: C.12-1
    cells: [[8, 1], [8, 2], [9, 1], [9, 2]]
    colour: red
    says: hole
  - panel: C.12-2
    cells: [[8, 2], [8, 3], [9, 2], [9, 3]]
    colour: green
    says: tall-plateau
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: C.12-2
    kind: unfillable
    means: >
      Nothing. The detour that Lemma 5.12 allows through a tall-plateau bucket is already lost.
