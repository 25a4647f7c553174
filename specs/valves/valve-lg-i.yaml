kind: valve
label: Not in the paper
caption: >
  That these two kinds are hard with hard drops, and the idea of plugged bottles, are from *Tetris with Few Piece Types*
  (MIT Hardness Group, 2024).
gate: LG
load: I
rules: both
channel: 3
layers:
  - |
    ...
    ##.
statements: [Theorem V.2]
expect: sound
