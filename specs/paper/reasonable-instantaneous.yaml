# The four conditions, by exhaustive local search.
kind: reasonableness
label: Lemma 5.10
title: Instantaneous rotation is reasonable
caption: >
  The soundness proof asks only four things of a rotation model. Each is checked by finding every
  position that a piece can reach in the setting that most favours it.
statements: [Lemma 5.10]
claimed: true
expect: {reasonable: true}
# The positions whose predecessors the paper draws, and its drawings of them.
entries:
  - name: spurned
    title: How could an LG have entered a spurned notch?
    filled: [[3, 2]]
    piece: LG
    cells: [[3, 3], [3, 4], [3, 5], [4, 3]]
    paper:
      - {panel: 5.10-8, cells: [[3, 3], [3, 4], [3, 5], [4, 3]]}
      - {panel: 5.10-9, cells: [[2, 3], [2, 4], [3, 4], [4, 4]], blocked: true}
      - {panel: 5.10-10, cells: [[2, 4], [3, 4], [4, 4], [4, 5]], blocked: true}
      - {panel: 5.10-11, cells: [[3, 4], [3, 5], [3, 6], [4, 4]], blocked: true}
      - {panel: 5.10-12, cells: [[3, 2], [3, 3], [3, 4], [4, 2]], blocked: true}
      - {panel: 5.10-13, cells: [[4, 3], [4, 4], [4, 5], [5, 3]], blocked: true}
  - name: i-left
    title: How could an I have filled the notch? Centre on the left
    filled: [[2, 2], [2, 3]]
    piece: I
    cells: [[3, 2], [3, 3], [3, 4], [3, 5]]
    centre: [[3, 3]]
    paper:
      - {panel: 5.10-14, cells: [[3, 2], [3, 3], [3, 4], [3, 5]]}
      - {panel: 5.10-15, cells: [[1, 3], [2, 3], [3, 3], [4, 3]], blocked: true}
      - {panel: 5.10-16, cells: [[2, 3], [3, 3], [4, 3], [5, 3]], blocked: true}
      - {panel: 5.10-17, cells: [[3, 1], [3, 2], [3, 3], [3, 4]]}
      - {panel: 5.10-18, cells: [[3, 3], [3, 4], [3, 5], [3, 6]], blocked: true}
      - {panel: 5.10-19, cells: [[4, 2], [4, 3], [4, 4], [4, 5]], blocked: true}
  - name: i-right
    title: How could an I have filled the notch? Centre on the right
    filled: [[2, 2], [2, 3]]
    piece: I
    cells: [[3, 2], [3, 3], [3, 4], [3, 5]]
    centre: [[3, 4]]
    paper:
      - {panel: 5.10-20, cells: [[3, 2], [3, 3], [3, 4], [3, 5]]}
      - {panel: 5.10-21, cells: [[1, 4], [2, 4], [3, 4], [4, 4]], blocked: true}
      - {panel: 5.10-22, cells: [[2, 4], [3, 4], [4, 4], [5, 4]], blocked: true}
      - {panel: 5.10-23, cells: [[3, 1], [3, 2], [3, 3], [3, 4]]}
      - {panel: 5.10-24, cells: [[3, 3], [3, 4], [3, 5], [3, 6]], blocked: true}
      - {panel: 5.10-25, cells: [[4, 2], [4, 3], [4, 4], [4, 5]], blocked: true}
  - name: half-left
    title: How could an I have got halfway in? Centre on the left
    filled: [[2, 2], [2, 3]]
    piece: I
    cells: [[3, 1], [3, 2], [3, 3], [3, 4]]
    centre: [[3, 2]]
    paper:
      - {panel: 5.10-26, cells: [[3, 1], [3, 2], [3, 3], [3, 4]]}
      - {panel: 5.10-27, cells: [[1, 2], [2, 2], [3, 2], [4, 2]], blocked: true}
      - {panel: 5.10-28, cells: [[2, 2], [3, 2], [4, 2], [5, 2]], blocked: true}
      - {panel: 5.10-29, cells: [[3, 0], [3, 1], [3, 2], [3, 3]], blocked: true}
      - {panel: 5.10-30, cells: [[3, 2], [3, 3], [3, 4], [3, 5]]}
      - {panel: 5.10-31, cells: [[4, 1], [4, 2], [4, 3], [4, 4]], blocked: true}
  - name: half-right
    title: How could an I have got halfway in? Centre on the right
    filled: [[2, 2], [2, 3]]
    piece: I
    cells: [[3, 1], [3, 2], [3, 3], [3, 4]]
    centre: [[3, 3]]
    paper:
      - {panel: 5.10-32, cells: [[3, 1], [3, 2], [3, 3], [3, 4]]}
      - {panel: 5.10-33, cells: [[1, 3], [2, 3], [3, 3], [4, 3]], blocked: true}
      - {panel: 5.10-34, cells: [[2, 3], [3, 3], [4, 3], [5, 3]], blocked: true}
      - {panel: 5.10-35, cells: [[3, 0], [3, 1], [3, 2], [3, 3]], blocked: true}
      - {panel: 5.10-36, cells: [[3, 2], [3, 3], [3, 4], [3, 5]]}
      - {panel: 5.10-37, cells: [[4, 1], [4, 2], [4, 3], [4, 4]], blocked: true}
