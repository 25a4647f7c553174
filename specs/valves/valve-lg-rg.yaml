kind: valve
label: Not in the paper
gate: LG
load: RG
rules: paper
channel: 3
layers:
  - |
    ....###
    ##..#..
    .......
    ##.....
statements: [Theorem V.2]
expect: sound
