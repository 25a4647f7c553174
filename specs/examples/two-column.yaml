# `gadget: two-column` in an instance stands for this gadget.
kind: gadget
label: Section 8
title: The two-column gadget
caption: >
  Buckets two columns wide, with notches one cell deep. After each piece only one configuration is alive, so the whole
  proof that a number stays in one bucket fits on this page.
credit: A reconstruction in the manner of Breukelaar, Hoogeboom and Kosters; not compared with their figures.
initiator: RG
filler: Sq LG Sq
terminator: Sq I
closer: RG
shape:
  base: ["..#", "..#", "..#"]
  repeat: ["..#", "..#", "..#", "...", "..."]
floors:
  - rows: ["#.", "#."]
explorer: true
show: analysis cheat intended survivors windows floors
expect: {sound: true, complete: true, certified: true}
