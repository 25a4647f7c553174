# The end of the refereed play.
kind: instance
label: Figure 5
title: Finishing the game
caption: >
  If the buckets are level, one I tops off each. The RG then completes the top two rows and uncovers the
  shaft, and every I after it clears four rows.
statements: [Figure 5]
numbers: [3, 3, 4, 3, 3, 4]
show: finishing
expect: {cleared_rows: 82}
