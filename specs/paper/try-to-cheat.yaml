# The paper's gadget again, to be played by hand in the browser.
kind: gadget
label: Hands on
title: Try to cheat, with the paper's pieces
caption: >
  If the pieces of one number could be shared between buckets, a player could level the buckets without
  solving 3-Partition. These buckets have notches, so pieces must slide; [an easier game](figures/split-a-number.html) has none.
initiator: I LG Sq
filler: LG LS LG LG Sq
terminator: Sq Sq
explorer: true
show: cheat
