# Found by a search for LG, RG and LS. Its proof has 70 cases.
kind: gadget
agility: hard-drop
open_top: true
initiator: LG
filler: RG RG LS
terminator: LG LG LS LS RG
closer: LG LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["...", "...", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
