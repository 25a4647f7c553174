# Proposition C.23. The engine enumerates the placements; `paper` is only compared with them.
kind: cases
label: Proposition C.23
title: Sq, Sq in an overflat bucket
caption: >
  The paper says that a valid play of two squares in an overflat bucket leaves it unprepped.
statements: [Proposition C.23]
family: overflat
pieces: Sq Sq
up_to: 4
models: continuous tetris
# The paper's claims: what a valid placement can leave, and each panel's colour and stated reason.
leaves: [unprepped]
paper:
  - panel: C.23-1
    cells: [[7, 1], [7, 2], [8, 1], [8, 2]]
    colour: green
    says: valid
  - panel: C.23-2
    cells: [[7, 2], [7, 3], [8, 2], [8, 3]]
    colour: green
    says: valid
  - panel: C.23-3
    cells: [[9, 1], [9, 2], [10, 1], [10, 2]]
    colour: green
    says: unprepped
  - panel: C.23-4
    cells: [[9, 2], [9, 3], [10, 2], [10, 3]]
    colour: red
    says: hole
  - panel: C.23-5
    floor: 2
    cells: [[9, 2], [9, 3], [10, 2], [10, 3]]
    colour: green
    says: unprepped
  - panel: C.23-6
    floor: 2
    cells: [[9, 1], [9, 2], [10, 1], [10, 2]]
    colour: red
    says: hole
