# A puzzle whose answer depends on the rotation model.
kind: game
label: Puzzle
title: A turn in a tight spot
caption: >
  How many rows can one T clear? The answer depends on the rotation model.
height: 9
rows: |   # top row first
  ###..##
  ##...##
  ###.###
pieces: T
objective: cleared-rows
models: continuous tetris srs
expect: {optimum: 2}
