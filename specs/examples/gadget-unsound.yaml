# A gadget that fails: two I's fill the same cells as two squares, but they also fit elsewhere.
kind: gadget
label: Example
title: An unsound gadget
caption: >
  Ending a number with two I's instead of two squares looks harmless. But an I also fits a bucket at
  rest, so a number can be split.
initiator: I LG Sq
filler: LG LS LG LG Sq
terminator: I I
explorer: true
expect: {sound: false, complete: true}
