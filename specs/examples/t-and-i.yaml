kind: instance
label: Not in the paper
title: Bottles with pilots, for the T and the I
pieces: T I
numbers: [2, 2, 3, 2, 3, 2]
show: play board sequence filling
expect: {answer: yes, gadget: valve-t-i, verdict: holds}
