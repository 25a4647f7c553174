# Found by a search for LG, LS and Sq. Its proof has 68 cases.
kind: gadget
agility: hard-drop
rotation: instantaneous
initiator: Sq LG LS LG
filler: LG LS LG
terminator: LG LG
closer: Sq
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", "..#"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
