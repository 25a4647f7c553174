kind: instance
label: Not in the paper
title: "Without the I: a yes-instance"
caption: >
  The numbers 3, 3, 4, 3, 3, 4 as a game of squares, guns and T's. Every piece falls straight.
pieces: Sq LG T RG
numbers: [3, 3, 4, 3, 3, 4]
show: play board sequence filling finishing
expect: {answer: yes, gadget: lg-t-sq, moves: straight drops, verdict: holds}
