kind: instance
label: Overview
title: The winning play
caption: >
  Can 3, 3, 4, 3, 3, 4 be dealt into two piles of equal sum? Each number is a run of pieces in one colour, and the board
  clears only if the piles come out level.
numbers: [3, 3, 4, 3, 3, 4]
show: play
expect: yes
