kind: valve
label: Not in the paper
gate: LG
load: LS
rules: both
channel: 2
layers:
  - |
    .....
    #..#.
foot:
  channel: 3
  rows: |
    .....
    #....
statements: [Theorem V.2]
expect: sound
