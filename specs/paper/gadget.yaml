# The paper's gadget, as data. The shape and floors are the defaults, written out for copying.
kind: gadget
label: Lemma 5.14
title: The only way to play
caption: >
  A search plays each piece in every possible way in every bucket, and keeps a configuration only while
  all its buckets can still be filled. It does not use the paper's list of cases. Every play that comes
  through puts the whole number into one bucket, and leaves that bucket at rest.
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
# The paper's lemmas: from these disturbed buckets, a valid play of the pieces ends in one of those.
lemmas:
  - {statement: Lemma 5.11, pieces: I LG Sq, only: [[overflat]]}
  - {statement: Lemma C.35, start: [overflat], pieces: LG LS, only: [[trigger-happy]]}
  - {statement: Lemma C.36, start: [trigger-happy], pieces: LG LG Sq, only: [[overflat], [tall-plateau, trigger-happy]]}
  - {statement: Lemma C.37, start: [tall-plateau, trigger-happy], pieces: LG LS}
  - {statement: Lemma 5.12, start: [overflat], pieces: LG LS LG LG Sq, only: [[overflat], [tall-plateau, trigger-happy]]}
  - {statement: Lemma 5.12, start: [tall-plateau, trigger-happy], pieces: LG LS LG LG Sq}
  - {statement: Lemma 5.13, start: [overflat], pieces: Sq Sq, only: [[unprepped]]}
  - {statement: Lemma 5.13, start: [tall-plateau, trigger-happy], pieces: Sq Sq}
# Where the engine corrects the paper or adds to it. The build fails if this list is wrong either way.
errata:
  - at: Lemma C.36
    kind: gap
    means: >
      The lemma lists what the second half of a filler can leave, and its proof misses one outcome: the two
      buckets drawn here, of which one has no name in the paper. The proof drops them on the strength of Proposition C.11,
      though both can be filled. But neither another filler nor the terminator can be played into them, so they are part
      of no winning play, and the lemma stands.
  - at: Lemma 5.12
    kind: gap
    means: >
      The proof inherits the missing branch from Lemma C.36. One more case closes it, and the lemma stands.
