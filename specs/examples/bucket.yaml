# One bucket, and every placement of a piece in it.
kind: bucket
label: Example
title: A bucket of your own
caption: >
  Draw a bucket, name a piece, and every placement is drawn and judged.
rows: |   # top row first; 3 wide, or 5 in a notch row
  ..#
  ..###
  .##
  .##
  .##
  .##
piece: LG
expect: fillable
