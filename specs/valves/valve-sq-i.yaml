kind: valve
label: Not in the paper
caption: >
  These two kinds were shown to be hard with hard drops, by plugged bottles, in *Tetris with Few Piece Types*
  (MIT Hardness Group, 2024).
gate: Sq
load: I
rules: both
channel: 2
layers:
  - |
    ..#
    ..#
  - |
    #..
    #..
pilots: false
tail: false
statements: [Theorem V.1, Theorem V.2]
expect: sound
