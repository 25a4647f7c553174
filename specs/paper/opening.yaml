# The play that opens the front page.
kind: instance
label: Overview
title: The winning play
caption: >
  Can 3, 3, 4, 3, 3, 4 be dealt into two piles of equal sum? Each number has become a run of pieces, in one colour, and
  the run cannot be split. So the board clears only if the piles are level. Left: the bottom of the board. Right: all of it.
numbers: [3, 3, 4, 3, 3, 4]
show: play
expect: yes
