# A gadget with a shape of its own: a plain shaft, two columns wide.
kind: gadget
label: Example
title: Why the notches are there
caption: >
  A plain shaft takes a number of squares perfectly well. So does the shaft next to it, at any moment,
  so nothing keeps a number together.
shape:
  repeat: |
    ..
    ..
floors:
  - rows: []
initiator: I I
filler: Sq
terminator: Sq
closer: Sq
notches: 4
show: counterexample survivors intended floors
expect: {sound: false, complete: true}
