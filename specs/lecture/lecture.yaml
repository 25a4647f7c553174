# A lecture on the proof. Reorder, cut or add slides, and put your own numbers here.
#   tetrisproof render lecture.yaml -o lecture.pptx
# `figure` is `instance` for these numbers, or the name in a figure's URL; `part` picks parts or panels.
kind: deck
label: Lecture
title: Tetris is hard, in twenty slides
caption: >
  A lecture deck with editable shapes. Copy its spec to reorder the slides or to use your own numbers.
numbers: [3, 3, 4, 3, 3, 4]
slides:
  - title: Tetris is hard, even to approximate
    text:
      - A result of Erik Demaine, Susan Hohenberger and David Liben-Nowell (2002)
      - Figures computed and checked by tetrisproof
  - title: The offline game
    figure: pieces
    text: You see the board and every piece to come. How many rows can you clear?
  - title: Pieces slide and turn as they fall
    figure: puzzle-tuck
    text: A piece can land first and then slide under a ledge. The proof depends on that.
  - title: "A hard problem: 3-Partition"
    figure: instance
    part: partition
    text:
      - Can {numbers} be split into triples that each sum to {T}?
      - "Here the answer is {answer}."
      - The problem is NP-hard even with the numbers in unary.
  - title: One bucket for each triple
    figure: instance
    part: board
    text: "{rows} rows by {columns} columns, and not one cell to spare."
  - title: Each number becomes a run of pieces
    figure: instance
    part: spelling
    text: "{pieces} pieces in all: polynomial, because the numbers are in unary."
  - title: Opening a bucket, and one filler
    figure: instance
    part: opening
    text: "The first number is {first}. It brings that many fillers; each adds six rows and plugs one notch."
  - title: Two squares close the number
    figure: instance
    part: closing
    text: [The bucket is back in the shape that it began in., It is higher by six rows for each filler and six more.]
  - title: Level buckets let the board clear
    figure: instance
    part: topped-off key first-i last-i
    only: yes
  - title: Uneven buckets overflow
    figure: instance
    part: overflow
    only: no
    text: No cell is spare, so a piece above the dashed line leaves a gap below it.
  - title: Could a player cheat?
    text:
      - No cell is spare, so every bucket must be filled exactly.
      - No row clears before the key, so a mistake is never undone.
      - What is left to show is that a number cannot be split.
  - title: Only the key fits the lock
    figure: lock
    part: key pick-01 pick-06 pick-14 pick-19
    text: Every other piece sticks out above the board.
  - title: Ways to ruin a bucket
    figure: unfillable-buckets
    part: a b c g h
    text: Below a balcony only I's can enter, and they cannot fill these shapes.
  - title: A square cannot start a bucket
    figure: c-03
    text: All four placements are fatal. The paper has 34 such case analyses.
  - title: An LS must follow its LG
    figure: c-26
    text: One placement keeps the bucket alive, and it is the intended one.
  - title: Every way to play one number
    figure: gadget
    text: Searched in any number of buckets, with pieces landing up to six notches high.
  - title: With other numbers, the game is lost
    figure: no-instance
    part: stacks first-overflow
    only: yes
    text: No three of 5, 5, 5, 5, 5, 7 sum to 16.
  - title: With other numbers, the board clears
    figure: finishing
    part: topped-off key first-i last-i
    only: no
    text: 3, 3, 4, 3, 3, 4 do split evenly, so their buckets end level.
  - title: The machine finds a gap in the proof
    figure: c-11
    part: c-11-4 c-11-4-filled
    text: [The proof calls this bucket unfillable. It can be filled., "The branch dies within two more pieces, so the theorem is unharmed."]
  - title: A reservoir raises the stakes
    figure: instance
    part: reservoir
    text: Only a cleared board lets the second key in, and the squares after it.
  - title: So even approximation is hard
    figure: instance
    part: gap
    text: A deeper reservoir widens the gap between yes and no.
  - title: The result survives most changes of rule
    figure: variants
    text: Replayed with the smaller example 3, 3, 4, 3, 3, 4.
