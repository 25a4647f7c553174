# Found by a search for LG, RS and T. Its proof has 69 cases.
kind: gadget
agility: hard-drop
open_top: true
initiator: LG LG T RS
filler: T RS T
terminator: RS T
closer: LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
