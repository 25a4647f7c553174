# The gadget without the I, to be played by hand. The site's header leads here.
kind: gadget
label: Hands on
title: Try to cheat, with three kinds of piece
caption: >
  The proof hides a hard puzzle in Tetris: each number becomes a run of pieces, and the board clears only if the runs fill these
  buckets equally. If you can share one run between buckets and ruin none of them, then you can level the buckets without
  solving the puzzle, and the proof is wrong. [When you give up, see why you had to.](without-the-i.html)
agility: hard-drop
initiator: Sq
filler: LG T T
terminator: LG LG
closer: Sq
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", "..#"]
floors: [{rows: []}]
explorer: true
show: cheat
