# A puzzle about patience.
kind: game
label: Puzzle
title: Keep the well open
caption: >
  Make a tetris with I, Sq, I. The first I would clear two rows at once, and that would spoil it.
  Knowing the whole sequence is what makes this the offline game.
height: 10
rows: |   # top row first
  ##..#.
  ##..#.
  #####.
  #####.
pieces: I Sq I
objective: tetrises
expect: {optimum: 1}
