kind: valve
label: Not in the paper
gate: T
load: Sq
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
statements: [Theorem V.2]
expect: sound
