kind: buckets
label: Section 4
title: At rest, and between fillers
caption: >
  A bucket is at rest between numbers, in one of two ways, and level between fillers.
plain: true
panels:
  - {name: left, title: At rest, rows: [".##", ".##", ".##", ".##"], says: unprepped}
  - {name: right, title: Also at rest, rows: ["##.", "##.", "##.", "##."], says: unprepped}
  - {name: level, title: Level, rows: ["###", "#####", "###", "###", "###", "###"], says: overflat}
