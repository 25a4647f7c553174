kind: instance
label: Section 8
title: "Two columns: a yes-instance"
caption: >
  The numbers 3, 3, 4, 3, 3, 4 with the two-column gadget. The board, the lock and the play are all worked out from
  the gadget.
gadget: two-column
numbers: [3, 3, 4, 3, 3, 4]
show: play board sequence filling finishing
expect: {answer: yes, replays: true, verdict: holds}
