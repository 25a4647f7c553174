# Figure 9(b). The reservoir is the smallest that Theorem 6.3 allows.
kind: instance
label: Figure 9(b)
title: The board for survival
caption: >
  A second lock guards a reservoir, and the sequence ends in enough squares to fill it. The board has an
  odd width, so squares that cannot get in must pile up.
statements: [Figure 9, Theorem 6.3]
numbers: [3, 3, 4, 3, 3, 4]
objective: placed-pieces
show: board sequence finishing play
expect: yes
