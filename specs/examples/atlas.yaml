# The standings are computed from specs/found and specs/valves. Only the literature is data.
kind: atlas
label: Not in the paper
title: Which pieces make Tetris hard?
caption: >
  All 127 sets of pieces, without kicks. A set is certified if a game of its pieces alone is a reduction from
  3-Partition, by a gadget or a valve that a checker has accepted. *Open* means only that we know of no result.
literature:
  - sets: [I LG, I RG, I Sq, I T]
    rules: hard-drop
    source: Tetris with Few Piece Types (MIT Hardness Group, 2024)
statements: [Theorem G.2]
expect: holds
