# A lecture on the proof. Reorder, cut or add slides, and put your own numbers here.
#   tetrisproof render lecture.yaml -o lecture.pptx
# `figure` is `instance` for these numbers, or the name in a figure's URL; `part` picks parts or panels.
kind: deck
label: Lecture
title: Tetris is hard, in one lecture
caption: >
  A lecture deck with editable shapes and speaker notes. Copy its spec to reorder the slides or to use your own numbers.
numbers: [3, 3, 4, 3, 3, 4]
slides:
  - title: Tetris is hard, even to approximate
    text:
      - A result of Erik Demaine, Susan Hohenberger and David Liben-Nowell (2002)
      - Figures computed and checked by tetrisproof
    notes: We disguise a hard problem about numbers as a game, show how to win it, and show that nothing else wins.
  - title: The problem
    figure: pieces
    text:
      - Given a board, every piece to come, and a number $k$, can a play clear $k$ rows?
      - Theorem. This is NP-complete.
    notes: >
      It is in NP because the play is a short certificate. The board grows with the input and does not start empty, so
      this says nothing about the 10 by 20 game.
  - title: Pieces slide and turn as they fall
    figure: puzzle-tuck
    text: A piece can land first and then slide under a ledge.
    notes: The player has all the time they want. That makes winning easier, and so makes our job harder.
  - title: "A hard problem: 3-Partition"
    figure: instance
    part: partition
    text:
      - Can {numbers} be split into triples that each sum to {T}?
      - "Here the answer is {answer}."
      - The problem is NP-hard even with the numbers in unary.
    notes: >
      We turn numbers into a game, not a game into numbers. Unary matters because we spend pieces on every unit. Each
      number is between $T/4$ and $T/2$, so any group with sum $T$ is a triple.
  - title: "First attempt: a shaft for each triple"
    figure: gadget-plain-bucket
    part: counterexample
    text: Nothing stops the player from splitting a number.
    notes: We need buckets so awkward that a number which has begun in one must stay there.
  - title: "Second attempt: no lock"
    gadgets: paper other
    figure: no-lock
    text: A cleared row undoes a mistake.
    notes: So every row gets a gap at the side, sealed by a lock that only one late piece can open.
  - title: One bucket for each triple
    gadgets: paper other
    figure: instance
    part: board
    text: "{rows} rows by {columns} columns, and not one cell to spare."
    notes: There is one bucket for each of the {s} triples. The key is the {key}, and no earlier piece can get into the lock.
  - title: Each number becomes a run of pieces
    gadgets: paper other
    figure: instance
    part: spelling
    text: "{pieces} pieces in all: polynomial, because the numbers are in unary."
    notes: A number $a$ is an initiator, $a$ fillers, and a terminator.
  - title: Opening a bucket, and one filler
    gadgets: paper other
    figure: instance
    part: opening
    text: "The first number is {first}. It brings that many fillers, and each raises the bucket by the same amount."
    notes: After the filler the surface has the shape that it had before, so the next filler goes in the same way.
  - title: The terminator closes the number
    gadgets: paper other
    figure: instance
    part: closing
    text: The bucket is at rest again, ready for another number.
    notes: So a bucket's height records the sum of its numbers.
  - title: "Completeness: a partition clears the board"
    gadgets: paper other
    figure: instance
    part: topped-off key first-i last-i
    only: yes
    notes: Give each triple a bucket. They end level, the key opens the lock, and the I's clear the rest.
  - title: Uneven buckets overflow
    gadgets: paper other
    figure: instance
    part: overflow
    only: no
    text: No cell is spare, so a piece above the dashed line leaves a gap below it.
    notes: This is one attempt. We still have to show that every other play fails too.
  - title: "Soundness: nothing else wins"
    gadgets: paper other
    text:
      - Theorem. If the board can be cleared, the numbers have a partition.
      - No cell is spare, so no piece may stick out.
      - No earlier piece can take the key's place, so each bucket must be filled exactly.
      - What is left to show is that a number cannot be split.
    notes: Each step takes away some of the player's freedom. After these we can look at one bucket at a time.
  - title: Only the key fits the lock
    gadgets: paper
    figure: lock
    part: key pick-01 pick-06 pick-14 pick-19
    text: Every other piece sticks out above the board.
    notes: There are only finitely many ways to take a cell of the keyhole, and the engine lists them all.
  - title: Four ways to kill a bucket
    gadgets: paper
    figure: ways-to-die
    text: A bucket is dead if no supply of our pieces can fill it. One dead bucket loses the game.
    notes: A notch can be filled only from the side, which is why buckets die so easily.
  - title: A square kills any bucket at rest
    gadgets: paper
    figure: cheat-first-lg
    part: at-rest-1 at-rest-2 at-rest-3 at-rest-4
    text: So a square can never start a bucket.
    notes: Ask the class to find a placement that works before you show this.
  - title: "A tempting cheat: split off the LG"
    gadgets: paper
    figure: cheat-first-lg
    part: steps
    text: A number begins I, LG, Sq. The LG hangs in the notch of any bucket, and nothing is dead yet.
    notes: The I has no choice but the slot of some bucket. Ask where the square should go now.
  - title: The square finds it out
    gadgets: paper
    figure: cheat-first-lg
    part: bucket-1-1 bucket-1-2 bucket-2-1 bucket-2-2
    text: Bucket 1 lacks the LG, and bucket 2 lacks the I. The square needs both.
    notes: It cannot go to a third bucket either, because a square kills any bucket at rest.
  - title: Every LG has an inspector
    gadgets: paper
    figure: honest-square
    part: bucket-1-1 bucket-1-2
    text:
      - An LG can stray. But a square or a snake soon follows, and needs the surface that the LG should have made.
      - After each inspector the story starts afresh, so the length of the number does not matter.
    notes: >
      One cheat fools an inspector: two LG's in the lowest notches of another bucket, with the square on top. It dies
      at the next snake, or at the terminator's second square.
  - title: "Lemma: a number stays in one bucket"
    gadgets: paper
    figure: gadget
    part: opening
    text:
      - Play each piece in every way. A circle counts what is still alive.
      - The tree swells at each LG, and is cut back at each inspector. Only the blue line can go on to the end.
    notes: >
      The picture is of a bounded search. A certificate of dead patterns, checked by a short program, covers any number
      in any buckets of any height.
  - title: "Lemma: a number stays in one bucket"
    gadgets: other
    figure: instance
    part: soundness
    notes: >
      Crossed cells can never be covered. Follow the landings that survive: they all go into the bucket that took the
      first piece.
  - title: Full buckets are a partition
    gadgets: paper other
    text:
      - Every number is whole in one bucket, and every bucket is full.
      - Each number is between $T/4$ and $T/2$, so two leave room and four overflow.
      - So each bucket holds three numbers, and they sum to $T$.
      - Clearing rows is NP-complete.
    notes: That closes the reduction. The rest of the lecture makes the gap between yes and no as large as it can be.
  - title: One bottle for each triple
    gadgets: valve
    figure: instance
    part: board
    text: "{rows} rows by {columns} columns, and not one cell to spare."
    notes: One kind of piece, the gate, plugs the necks. The other, the load, fills the bodies.
  - title: Each number is some plugs, and a run of loads
    gadgets: valve
    figure: instance
    part: spelling
    text: "{pieces} pieces in all: polynomial, because the numbers are in unary."
    notes: There is one plug too few before the run, and the last one comes after it.
  - title: All the bottles but one are plugged
    gadgets: valve
    figure: instance
    part: filling
    text: The player picks which one stays open. A partition fills every body exactly.
    notes: Once the last plug is in, the layer clears, and the next one is on top.
  - title: "Soundness: a number cannot be split"
    gadgets: valve
    figure: instance
    part: valve
    text:
      - No cell is spare, and the layers clear from the top down.
      - A program checks every way to fill one layer. None saves a gate, or leaves two bottles open.
      - So each number goes into one bottle, and full bottles are a partition.
    notes: That closes the reduction. The rest of the lecture is about the paper's game, which has a lock.
  - title: With other numbers, the game is lost
    gadgets: paper
    figure: no-instance
    part: stacks first-overflow
    only: yes
    text: No three of 5, 5, 5, 5, 5, 7 sum to 16.
    notes: However these are dealt, one bucket overflows.
  - title: With other numbers, the board clears
    gadgets: paper
    figure: finishing
    part: topped-off key first-i last-i
    only: no
    text: 3, 3, 4, 3, 3, 4 do split evenly, so their buckets end level.
    notes: This is completeness. Give each triple a bucket, open the lock, and let the I's clear the rest.
  - title: A reservoir raises the stakes
    gadgets: paper
    figure: instance
    part: reservoir
    text: Only a cleared board lets the second key in, and the squares after it.
    notes: The width is odd, so squares that are shut out cannot clear rows of their own. They pile up and lose.
  - title: A reservoir raises the stakes
    gadgets: other valve
    figure: survival-board
    part: board
    text: This is the paper's board. Only clearing it lets the second key in, and the squares after it.
    notes: The width is odd, so squares that are shut out cannot clear rows of their own. They pile up and lose.
  - title: A no-instance is shut out
    figure: inapproximability
    part: shut-out
    text: With $H$ rows above the reservoir, at most $2H$ ever clear, however deep it is.
    notes: >
      Before the squares there are cells for only $H$ rows. A square adds two cells to a row, so it cannot complete a
      fresh row of odd width, and at most $H$ rows were started before.
  - title: So even approximation is hard
    gadgets: paper
    figure: instance
    part: cleared-rows-by-depth placed-pieces-by-depth
    text: &theorem
      - Deepen the reservoir. One line rises and the other does not, so even a rough estimate tells yes from no.
      - Theorem. For any $\varepsilon > 0$, with $p$ pieces, it is NP-hard to get within a factor $p^{1-\varepsilon}$ of the best.
    notes: &gap The depth may be any fixed power of the instance's size, and then nearly all the pieces are squares.
  - title: So even approximation is hard
    gadgets: other valve
    figure: inapproximability
    part: cleared-rows-by-depth placed-pieces-by-depth
    text: *theorem
    notes: *gap
  - title: For height, the gap is 2
    figure: inapproximability
    part: pile
    text: Theorem. It is NP-hard to get within a factor $2 - \varepsilon$ of the least height.
    notes: >
      $B$ counts the cells of everything but the squares, and does not depend on the depth $r$. The same squares fill the
      reservoir, or stand on top of it.
  - title: The result survives most changes of rule
    gadgets: paper
    figure: variants
    text: Replayed with the smaller example 3, 3, 4, 3, 3, 4.
    notes: The winning play asks little of the rules, and soundness allows the player a great deal.
  - title: The machine finds a gap in the paper's proof
    gadgets: paper
    figure: c-11
    part: c-11-4 c-11-4-filled
    text: [The proof calls this bucket unfillable. It can be filled., "The branch dies before its number ends, so the theorem is unharmed."]
    notes: One drawing stood for every pair of notches, and the argument is wrong for the lowest pair.
