# Found by a search for LG, RG and T. Its proof has 162 cases.
kind: gadget
agility: hard-drop
open_top: true
initiator: RG LG T T
filler: LG T T LG T T
terminator: LG LG LG LG LG RG T T
closer: RG LG LG LG LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "...", "...", "...", "...", "..."]
  base: ["...", "...", "...", "...", "...", "...", "..#"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
