# One lecture, with the whole proof.
#   tetrisproof render --figure no-i-lecture -o lecture.pptx
kind: deck
label: Lecture
title: Tetris is hard without the long piece, in one lecture
caption: >
  The whole proof, with every case on one slide. `tetrisproof render --figure no-i-lecture -o lecture.pptx` makes it
  into a deck with editable shapes and speaker notes.
pieces: Sq LG T RG
numbers: [3, 3, 4, 3, 3, 4]
slides:
  - title: Tetris is hard without the long piece
    text:
      - After the proof of Demaine, Hohenberger and Liben-Nowell (2002)
      - The gadget was found by tetrisproof's search
    notes: We disguise a hard problem about numbers as a game, show how to win it, and check by eye that nothing else wins.
  - title: The problem
    figure: pieces
    part: sq lg rg t
    text:
      - Given a board and every piece to come, can you clear it?
      - Theorem. With only these four pieces, that is NP-complete.
    notes: The board grows with the input, and does not start empty.
  - title: "A hard problem: 3-Partition"
    figure: instance
    part: partition
    text:
      - Can {numbers} be split into triples that each sum to {T}?
      - The problem is NP-hard even with the numbers in unary.
    notes: Each number is between $T/4$ and $T/2$, so any group with sum $T$ is a triple.
  - title: One bucket for each triple
    figure: instance
    part: board
    text: Each bucket has a step in its floor. Every row has a gap in the lock.
    notes: A bucket whose surface has that step is at rest. Only the {key} fits the keyhole, and no number uses it.
  - title: Each number becomes a run of pieces
    figure: instance
    part: spelling
    text: A number $a$ is a square, $a$ copies of LG, T, T, and then LG, LG.
    notes: That is {pieces} pieces in all, which is polynomial because the numbers are in unary.
  - title: The square levels the step, and a filler adds four rows
    figure: instance
    part: opening
    text: Every piece falls straight.
    notes: After the filler the surface is level again, so the next one goes in the same way.
  - title: The terminator leaves a step again
    figure: instance
    part: closing
    text: The bucket is at rest, and $4(a + 1)$ rows higher.
    notes: So a bucket's height records the sum of its numbers.
  - title: A partition clears the board
    figure: instance
    part: topped-off key first-i last-i
    only: yes
    notes: Give each triple a bucket. One square tops off each, the key opens the lock, and squares clear the shaft.
  - title: Uneven buckets overflow
    figure: instance
    part: overflow
    only: no
    notes: This is one attempt. We still have to show that every other play fails too.
  - title: Nothing else wins
    text:
      - No cell is spare, so no piece may stick out.
      - So only the key fits the lock, and no row clears before it.
      - So each bucket must be filled exactly. One that cannot be is dead.
    notes: What is left to show is that a number cannot be split between buckets.
  - title: Only a square can start a bucket
    figure: instance
    part: cases-01 cases-08 cases-09
    text: An LG or a T kills any bucket at rest, so each must follow its square.
    notes: >
      Crossed cells cannot all be covered. They are sealed off, or nothing fits, or covering one spoils the other, or it
      would take a square, which cannot get in.
  - title: In that bucket, four shapes stay alive
    figure: instance
    part: shapes
    text:
      - "A filler goes from shape 1 to 2, to 4, and back to 1."
      - The terminator goes from shape 1 to 3, and then to rest.
    notes: The next slide has every other landing, and each of those kills the bucket.
  - title: All 50 cases
    figure: instance
    part: soundness
    notes: No shape has an overhang, so there is one landing for each orientation and column. Give each student a panel.
  - title: Full buckets are a partition
    text:
      - Every number is whole in one bucket, and every bucket is full.
      - If one takes $n$ numbers with sum $S$, then $S + n = T + 3$.
      - Each number is between $T/4$ and $T/2$, so $n = 3$ and $S = T$.
    notes: That closes the reduction. It never asked how pieces turn, beyond that they do not go through walls.
