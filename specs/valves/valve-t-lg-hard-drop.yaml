kind: valve
label: Not in the paper
gate: T
load: LG
rules: hard-drop
channel: 3
layers:
  - |
    ##...##
    ....###
    #......
    #.....#
    ##..###
statements: [Theorem V.2]
expect: sound
