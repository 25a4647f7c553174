kind: instance
label: Not in the paper
title: Three bottles, with squares and I's
caption: >
  Deal the numbers into the bottles, so that each gets 7. A number falls as that many long pieces.
pieces: Sq I
numbers: [2, 3, 3, 2, 3, 2, 2, 2, 2]
show: deal board sequence filling play
statements: [Theorem V.1]
expect: {answer: yes, gadget: valve-sq-i, verdict: holds}
