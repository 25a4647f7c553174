# Found by a search for LG, RS and Sq. Its proof has 71 cases.
kind: gadget
agility: hard-drop
initiator: Sq LG Sq LG LG RS
filler: LG LG RS
terminator: LG LG Sq LG LG LG
closer: Sq
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", "..#"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
