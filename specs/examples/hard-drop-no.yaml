kind: instance
label: Section 8
title: "Hard drops: a no-instance"
caption: >
  The numbers 5, 5, 5, 5, 5, 7 have no partition, so with the hard-drop gadget too, one bucket must overflow.
gadget: hard-drop
numbers: [5, 5, 5, 5, 5, 7]
show: overflow attempt partition
expect: no
