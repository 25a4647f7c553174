# Found by a search for LG, LS and T. Its proof has 87 cases.
kind: gadget
agility: hard-drop
open_top: true
initiator: LG LG LS T T LS T
filler: T LS T
terminator: LS T
closer: LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
