# The five-minute proof. In a copy, put your own numbers here.
#   tetrisproof render five-minutes.yaml -o five-minutes.pptx
kind: deck
label: Lecture
title: Tetris is hard, in five minutes
caption: >
  The whole proof in eight slides. `tetrisproof render --figure five-minute-lecture -o five-minutes.pptx` makes it into a
  deck with editable shapes and speaker notes.
pieces: Sq I
numbers: [2, 3, 3, 2, 3, 2, 2, 2, 2]
slides:
  - title: Tetris is hard, in five minutes
    text:
      - First proved by Demaine, Hohenberger and Liben-Nowell (2002)
      - Bottles after *Tetris with Few Piece Types* (MIT Hardness Group, 2024)
    notes: We hide a hard puzzle about numbers in a game, show how to win it, and show that nothing else wins.
  - title: Can you clear the board?
    figure: pieces
    part: sq i
    text:
      - You see the board, and every piece that will come.
      - Theorem. That is NP-complete, even with only these two pieces.
    notes: The board grows with the input, and does not start empty.
  - title: "A hard puzzle: 3-Partition"
    figure: instance
    part: partition
    text:
      - Can {numbers} be dealt into {s} groups that each add up to {T}?
      - That is NP-hard, even with the numbers in tally marks.
    notes: So our game may spend a piece on each mark.
  - title: A bottle for each group
    figure: instance
    part: board
    text:
      - A body has room for $T$ upright I's.
      - Each layer of a neck is a square hole, to the left and right in turn.
    notes: The pieces will have just enough cells to fill the bottles.
  - title: The number $a$ is $s - 1$ squares, $a$ I's, and a square
    figure: instance
    part: filling
    text: Plug every bottle but the one that you chose. So if the numbers can be dealt, the board clears.
    notes: The last square clears the top two rows, and the next holes are on top. Each body ends with $T$ I's.
  - title: "Nothing else wins: the holes clear from the top down"
    figure: holes
    text:
      - No cell is spare, so nothing may stick out.
      - Under a higher hole, nothing gets to a hole's side cells.
    notes: >
      Think of the first hole to lose a row too soon. Its side cells have wall above and below, so no I fits there, and no
      square gets in. We assume that a turn passes no wall, and does not move a square.
  - title: So a number cannot be split
    figure: instance
    part: plugged loaded
    text:
      - Each hole takes one square, while it is on top. That uses up the squares.
      - So a number's first squares plug all the bottles but one.
    notes: An I in the side cells of a top hole would stick out. The I's have only the bodies.
  - title: Clearing the board deals the numbers
    text:
      - Each number goes whole into one bottle, and each body takes $T$ I's.
      - So the board can be cleared just when the numbers can be dealt.
      - A play is quick to check. So clearing the board is NP-complete.
    notes: The proof of 2002 works harder, and shows that other goals are hard too, even to approximate.
