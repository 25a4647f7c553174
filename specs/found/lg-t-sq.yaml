# Found by a search for LG, T and Sq. Its proof has 50 cases.
kind: gadget
agility: hard-drop
open_top: true
initiator: Sq
filler: LG T T
terminator: LG LG
closer: Sq
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", "..#"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
