# The play that opens the front page.
kind: instance
label: Overview
title: The winning play
caption: >
  The numbers 3, 3, 4, 3, 3, 4 as a game of Tetris, with a colour for each. Press Play to watch it being won.
numbers: [3, 3, 4, 3, 3, 4]
show: play
expect: yes
