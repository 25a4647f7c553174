# Found by a search for LG, LS and Sq. Unlike lg-ls-sq, it has a certificate with an open top.
kind: gadget
agility: hard-drop
rotation: instantaneous
models: continuous tetris
open_top: true
initiator: LG LG LG LS LG LG LS
filler: LG LG LS
terminator: LG Sq
closer: LG LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["...", "...", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
