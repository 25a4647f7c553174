kind: instance
label: Not in the paper
title: Three bottles, with squares and I's
caption: >
  The game of the five-minute proof. While a number's I's fall, squares plug every bottle but one.
pieces: Sq I
numbers: [2, 3, 3, 2, 3, 2, 2, 2, 2]
show: deal board sequence filling play
statements: [Theorem V.1]
expect: {answer: yes, gadget: valve-sq-i, verdict: holds}
