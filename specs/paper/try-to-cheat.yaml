# The paper's gadget again, to be played by hand in the browser.
kind: gadget
label: Hands on
title: Try to cheat
caption: >
  If the pieces of one number could be shared between buckets, a player could level the buckets without
  solving 3-Partition. See how far you get.
initiator: I LG Sq
filler: LG LS LG LG Sq
terminator: Sq Sq
explorer: true
show: cheat
