# What `tetrisproof search --pieces "Sq LG T"` finds.
kind: gadget
label: Not in the paper
title: The gadget without the I
caption: >
  A plain shaft, three kinds of piece, and straight drops. No slide or turn helps a cheat.
statements: [Lemma N.2]
agility: hard-drop
initiator: Sq
filler: LG T T
terminator: LG LG
closer: Sq
shape:  # top row first; # is wall
  repeat: ["...", "...", "...", "..."]
  base: ["..#", "..#"]
floors: [{rows: []}]
models: continuous tetris srs
explorer: true
show: intended shapes analysis worked cheat windows floors
expect: {sound: true, complete: true, certified: true}
