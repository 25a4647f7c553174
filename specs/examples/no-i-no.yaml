kind: instance
label: A losing play
title: "Without the I: a no-instance"
caption: >
  The numbers 5, 5, 5, 5, 5, 7 have no partition, so one bucket must overflow.
pieces: Sq LG T RG
numbers: [5, 5, 5, 5, 5, 7]
show: overflow partition
expect: no
