kind: inapproximability
label: Not in the paper
title: "Without the I: the gaps"
caption: >
  The game of squares, guns and T's has a reservoir too, and so the same gaps as the paper's.
pieces: Sq LG T RG
numbers: [3, 3, 4, 3, 3, 4]
epsilon: 1/8
statements: [Theorem G.3]
show: replayed depth placed-pieces
expect: holds
