kind: board
label: Not in the paper
title: Nothing gets to a lower hole's side cells
panels:
  - title: An I is too long
    height: 6
    rows: |
      ##I.#
      ##I.#
      #.I##
      #.I##
      ##..#
      ##..#
    marks:
      - {cells: [[3, 2], [4, 2]], label: side cells}
  - title: A square is too wide
    height: 6
    rows: |
      ##OO#
      ##OO#
      #..##
      #..##
      ##..#
      ##..#
    marks:
      - {cells: [[3, 2], [4, 2]]}
