kind: valve
label: Not in the paper
gate: RG
load: LS
rules: hard-drop
channel: 3
layers:
  - |
    ....##
    ....##
  - |
    ##....
    ##....
foot:
  channel: 1
  rows: |
    ...
    ..#
statements: [Theorem V.2]
expect: sound
