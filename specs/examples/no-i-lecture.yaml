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
      - It is NP-hard even in unary, and with each number between $T/4$ and $T/2$.
    notes: With those bounds, any group with sum $T$ is a triple.
  - title: One bucket for each triple
    figure: instance
    part: board
    text:
      - A bucket whose surface has this step is at rest.
      - Every row has a gap in the lock.
    notes: Only the {key} fits the keyhole, and no number uses it.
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
  - title: Four ways to see that a bucket is dead
    figure: instance
    part: cases-08
    text:
      - "Sealed: the cells are cut off. No fit: no piece has room there."
      - "Clash: covering one spoils the other. Too narrow: only a square would do, and it cannot get in."
    notes: The crossed cells cannot all be covered. Work through the first and the last with the class.
  - title: Only a square can start a bucket
    figure: instance
    part: cases-01 cases-09
    text: Like the LG, the T kills any bucket at rest. So both must follow their square.
    notes: The square itself has one live landing, which makes shape 1.
  - title: In that bucket, four shapes stay alive
    figure: instance
    part: shapes
    text:
      - "A filler goes from shape 1 to 2, to 4, and back to 1."
      - The terminator goes from shape 1 to 3, and then to rest.
    notes: The next slides have every other landing, and each of those kills the bucket.
  - title: The filler has one way through
    figure: instance
    part: cases-02 cases-03 cases-04 cases-05
    notes: The LG has two live landings, but a T kills shape 3.
  - title: So has the terminator
    figure: instance
    part: cases-06 cases-07
    notes: Its first LG has the same two landings, and its second kills shape 2.
  - title: The harder cases, worked out
    figure: instance
    part: worked
    text: Cover the dotted cell in every way. Then no piece can cover the crossed one.
    notes: These are all the cases with more than one crossed cell that are not simply sealed.
  - title: All 50 cases
    figure: instance
    part: soundness
    notes: No shape has an overhang, so there is one landing for each orientation and column. This slide is for a handout.
  - title: Full buckets are a partition
    text:
      - Every number is whole in one bucket, and every bucket is full.
      - If one takes $n$ numbers with sum $S$, then $S + n = T + 3$.
      - Each number is between $T/4$ and $T/2$, so $n = 3$ and $S = T$.
    notes: >
      That closes the reduction. Against a cheat it assumed only that a turn passes no wall or corner, and that turning a
      square does not move it. The winner needs only to turn pieces in the empty rows on top.
