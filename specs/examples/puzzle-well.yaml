# A puzzle about patience.
kind: game
label: Puzzle
title: Keep the well open
caption: >
  Make a tetris with I, Sq, I. Knowing the whole sequence is what makes this the offline game.
height: 10
rows: |   # top row first
  ##..#.
  ##..#.
  #####.
  #####.
pieces: I Sq I
objective: tetrises
expect: {optimum: 1}
