# A whole page for one instance. Copy this file and change the numbers; T follows from them.
kind: instance
label: Theorem 4.1
title: A yes-instance, played out
caption: >
  The numbers 3, 3, 4, 3, 3, 4 split into two triples that sum to 10. Giving each triple a bucket fills
  both to the brim, and the whole board clears.
statements: [Theorem 4.1]
numbers: [3, 3, 4, 3, 3, 4]
search: true   # also look for a play without knowing the partition
show: partition play board sequence filling finishing search
expect: yes
