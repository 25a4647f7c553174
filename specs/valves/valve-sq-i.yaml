kind: valve
label: Not in the paper
caption: >
  That these two kinds are hard with hard drops, and the idea of plugged bottles, are from *Tetris with Few Piece Types*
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
