kind: board
label: Example
title: A board of your own
caption: Any rows, with highlights, arrows and labels. A piece's letter gives its cells that piece's colour.
panels:
  - title: Before
    rows: |
      ........
      ........
      OO.....I
      OOJ...ZI
      LLJ#.ZZI
      LJJ#.Z#I
    marks:
      - {arrow: [[6, 5], [4, 5]], label: A T falls here}
      - {cells: [[3, 4], [3, 5], [3, 6], [2, 5]], label: and fills two rows.}
  - title: After
    height: 6
    rows: |
      OO.....I
      LJJ#.Z#I
    marks:
      - {cells: [[1, 5]], label: This gap is left.}
