kind: instance
label: Not in the paper
title: A game of three kinds
caption: >
  Only Sq, LG and T. The numbers use the key's kind too, so the lock has a timer. In a winning play, the lock stays
  covered until they are over.
numbers: [3, 3, 4, 3, 3, 4]
pieces: Sq LG T
statements: [Theorem G.4]
show: board early sequence play finishing
expect: {answer: yes, pits: 7, verdict: holds}
