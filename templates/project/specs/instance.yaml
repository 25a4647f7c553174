# A 3-Partition instance: 3s numbers, each strictly between T/4 and T/2, that sum to sT.
kind: instance
title: My instance
numbers: [4, 5, 5, 6, 4, 4]   # T follows from the numbers
objective: cleared-rows       # or tetrises, placed-pieces, height
rotation: instantaneous       # or continuous, tetris, srs
# expect: yes                 # the build then fails if the engine disagrees
