# Found by a search for LG, RG and I. Its proof has 85 cases.
kind: gadget
open_top: true
initiator: RG
filler: RG RG I LG LG LG I I I LG
terminator: RG RG I I
closer: RG
shape:  # top row first; # is wall
  repeat: ["..#", "..#", "..#", "..#", "..#", "...", "..#", "..#", "..."]
  base: ["..#", "#.#", "#.#"]
floors: [{rows: []}]
expect: {complete: true, certified: true}
