kind: valve
label: Not in the paper
gate: I
load: LS
rules: hard-drop
channel: 2
layers:
  - |
    ....#
  - |
    #....
foot:
  channel: 4
  rows: |
    .....
pilots: false
statements: [Theorem V.2]
expect: sound
