# Found by a search for LG, Sq and I. Its proof has 42 cases.
kind: gadget
open_top: true
initiator: LG
filler: Sq LG Sq Sq
terminator: Sq I I
closer: LG
shape:  # top row first; # is wall
  repeat: ["..#", "..#", "..#", "..#", "..#", "...", "..."]
  base: ["..#", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
