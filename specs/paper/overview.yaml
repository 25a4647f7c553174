# The picture in the README.
kind: instance
label: Overview
title: Six numbers become a game
caption: >
  The numbers 3, 3, 4, 3, 3, 4 as a game of Tetris. The pieces of each number can only be stacked in one
  bucket, so the board clears exactly when the numbers can be dealt into buckets of equal sum.
numbers: [3, 3, 4, 3, 3, 4]
show: board partition
expect: yes
