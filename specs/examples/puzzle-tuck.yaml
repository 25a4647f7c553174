# A puzzle that needs a tuck. Add `agility: hard-drop` and the answer falls.
kind: game
label: Puzzle
title: Under the ledge
caption: >
  Clear both rows with two T's. No piece can drop straight into the cell under the ledge.
height: 8
rows: |   # top row first
  ##....#
  #....##
pieces: T T
objective: cleared-rows
expect: {optimum: 2}
