# The paper's gadget, as data. The shape and floors are the defaults, written out for copying.
kind: gadget
label: Lemma 5.14
title: The only way to play
caption: >
  A search plays each piece in every possible way in every bucket, and keeps a configuration only while
  all its buckets can still be filled. It does not use the paper's list of cases. One line of play comes
  through.
statements: [Lemma 5.11, Lemma 5.12, Lemma 5.13, Lemma 5.14, Lemma C.35, Lemma C.36, Lemma C.37]
initiator: I LG Sq
filler: LG LS LG LG Sq
terminator: Sq Sq
shape:           # top row first; # is wall
  repeat: |
    ...##
    ...##
    ...##
    ...##
    ...##
    .....
  base: |
    ...##
    ...##
    ...##
    ...##
floors:          # a bucket between numbers
  - rows: ["##.", "##.", "##.", "##."]
  - rows: [".##", ".##", ".##", ".##"]
notches: 6
models: continuous tetris
expect: {sound: true, complete: true}
# The paper's lemmas: from these disturbed buckets, the pieces can lead only to those.
lemmas:
  - {statement: Lemma 5.11, pieces: I LG Sq, only: [[overflat]]}
  - {statement: Lemma C.35, start: [overflat], pieces: LG LS, only: [[trigger-happy]]}
  - {statement: Lemma C.36, start: [trigger-happy], pieces: LG LG Sq, only: [[overflat], [tall-plateau, trigger-happy]]}
  - {statement: Lemma C.37, start: [tall-plateau, trigger-happy], pieces: LG LS}
  - {statement: Lemma 5.12, start: [overflat], pieces: LG LS LG LG Sq, only: [[overflat], [tall-plateau, trigger-happy]]}
  - {statement: Lemma 5.12, start: [tall-plateau, trigger-happy], pieces: LG LS LG LG Sq}
  - {statement: Lemma 5.13, start: [overflat], pieces: Sq Sq, only: [[unprepped]]}
  - {statement: Lemma 5.13, start: [tall-plateau, trigger-happy], pieces: Sq Sq}
# Where the engine and the paper disagree. The build fails if this list is wrong either way.
errata:
  - at: Lemma C.36
    kind: argument
    means: >
      This is the branch that Proposition C.11 cuts wrongly. It leaves every bucket fillable, so the
      lemma's list is incomplete. Neither another filler nor the terminator can be played from it, so
      Lemma 5.14 is unharmed in the buckets searched.
  - at: Lemma 5.12
    kind: argument
    means: >
      The lemma inherits the missing branch from Lemma C.36. With that configuration in place of the
      tall-plateau one, the induction in Lemma 5.14 goes through in the buckets searched.
