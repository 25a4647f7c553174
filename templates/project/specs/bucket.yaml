# One bucket. Rows are drawn top first: 3 wide, or 5 in a notch row (rows 5, 11, 17, ...).
kind: bucket
title: Where can a square go?
caption: Every placement is drawn and judged. Captions take *Markdown*.
rows: |
  ###
  #####
  ###
  ###
  ###
  ###
piece: Sq   # leave this out to judge the bucket alone
