# The game of no-lock.yaml, with a column that no square can fill.
kind: game
label: Example
title: With a gap in every row
caption: >
  No square fits the last column, so no row clears and the lower gap stays sealed.
height: 8
rows: |
  #..####.
  #..####.
  ####..#.
  ####..#.
pieces: Sq Sq
objective: cleared-rows
expect: 0
