kind: game
label: Not in the paper
title: The top row clears early
caption: >
  The top of a bucket, and the last empty pit. The bucket's top row seals in a gap. But a square in the pit clears that row,
  and the next square drops into the gap.
rows: ["####..#", "..##..#", "..#####"]
height: 7
pieces: Sq Sq
objective: cleared-rows
expect: 3
