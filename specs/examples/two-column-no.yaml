kind: instance
label: Section 8
title: "Two columns: a no-instance"
caption: >
  The numbers 5, 5, 5, 5, 5, 7 have no partition, so with the two-column gadget too, one bucket must overflow.
gadget: two-column
numbers: [5, 5, 5, 5, 5, 7]
show: overflow attempt partition
expect: no
