# Found by a search for LG, RS and Sq. Unlike lg-rs-sq, it has a certificate with an open top.
kind: gadget
agility: hard-drop
open_top: true
initiator: LG LG LG Sq LG LG RS
filler: LG LG RS
terminator: LG LG Sq LG Sq
closer: LG LG
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["...", "...", ".##", ".##"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
