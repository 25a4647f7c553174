kind: valve
label: Not in the paper
gate: T
load: LG
rules: paper
channel: 4
layers:
  - |
    ###....
    ..#...#
    ......#
    .....##
statements: [Theorem V.2]
expect: sound
