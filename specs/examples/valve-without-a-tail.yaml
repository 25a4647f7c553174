kind: valve
label: Not in the paper
title: A valve that lacks its tail
caption: The valve of T and I, without the layer for 0. The checker rejects it.
gate: T
load: I
channel: 2
layers:
  - |
    ...
    #.#
tail: false
show: witness design
expect: {sound: no, condition: forced}
