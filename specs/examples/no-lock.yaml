# Why the reduction needs a lock: a cleared row can uncover a hole.
kind: game
label: Example
title: Without a lock
caption: >
  The lower gap is sealed in, but only until the rows above it clear.
height: 8
rows: |
  #..####
  #..####
  ####..#
  ####..#
pieces: Sq Sq
objective: cleared-rows
expect: 4
