# The count can be compared with other engines: Kixenon/cobra-movegen gives the same.
kind: game
label: Example
title: Counting moves
caption: >
  On an empty board ten columns wide, under SRS, the pieces I, O, L and J can be placed in as many ways
  as other move generators report.
width: 10
height: 20
pieces: I O L J
rotation: srs
expect: {placements: 17, sequences: 188374}
