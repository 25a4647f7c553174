# Found by a search for LG, RG and Sq. Its proof has 60 cases.
kind: gadget
agility: hard-drop
open_top: true
initiator: LG LG Sq
filler: RG RG Sq
terminator: RG RG RG RG RG RG
closer: LG LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["...", "...", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
