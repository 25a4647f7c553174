kind: valve
label: Not in the paper
gate: T
load: LS
rules: hard-drop
channel: 4
layers:
  - |
    ###....#
    ###...##
    ###.....
    ###....#
  - |
    #....###
    ##...###
    .....###
    #....###
foot:
  channel: 2
  rows: |
    ...
    #..
statements: [Theorem V.2]
expect: sound
