kind: instance
label: Section 8
title: "Hard drops: a yes-instance"
caption: >
  The numbers 3, 3, 4, 3, 3, 4 with the hard-drop gadget. The board, the lock and the play are all worked out from
  the gadget.
gadget: hard-drop
numbers: [3, 3, 4, 3, 3, 4]
show: play board sequence filling finishing
expect: {answer: yes, replays: true, verdict: holds}
