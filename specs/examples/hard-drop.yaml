# `gadget: hard-drop` in an instance stands for this gadget.
kind: gadget
label: Section 8
title: The hard-drop gadget
caption: >
  A plain shaft, three columns wide. The honest play drops every piece straight down, and no slide or turn helps a
  cheat.
credit: A reconstruction after Temprano, from a third party's summary; not compared with the published figures.
agility: hard-drop
initiator: LG
filler: T T RG
terminator: RG LS
closer: LG
shape:
  repeat: ["...", "...", "...", "..."]
floors:
  - rows: ["..#", ".##", ".##", "###"]
explorer: true
show: intended cheat survivors windows floors
expect: {sound: true, complete: true, certified: true}
